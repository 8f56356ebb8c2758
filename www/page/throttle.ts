/** Each redraw of a filling list takes time from the workers that fill it, and an eye needs no more than this. */
const PAUSE_MS = 250;

/** Calls `redraw` at once, but after that only once in each pause, at its end. */
export function throttled(redraw: () => void): () => void {
  let state: "idle" | "pausing" | "due" = "idle";
  function run(): void {
    state = "pausing";
    redraw();
    setTimeout(() => (state === "due" ? run() : (state = "idle")), PAUSE_MS);
  }
  return () => (state === "idle" ? run() : (state = "due"));
}
