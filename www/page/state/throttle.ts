/** Each redraw of a filling list takes time from the workers that fill it, and an eye needs no more than this. */
const PAUSE_MS = 250;

/** Calls `redraw` at once, but after that only once in each pause, at its end. */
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
