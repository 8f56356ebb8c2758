/** Each redraw of a growing list takes CPU time from the workers that fill it. Four a second look smooth enough. */
const PAUSE_MS = 250;

/** Calls `redraw` at once the first time, and after that at most once in each pause. */
export function throttled(redraw: () => void): () => void {
  let [isPausing, isDue] = [false, false];
  function ask(): void {
    isDue = isPausing;
    if (isPausing) return;
    isPausing = true;
    redraw();
    setTimeout(() => {
      isPausing = false;
      if (isDue) ask();
    }, PAUSE_MS);
  }
  return ask;
}
