// Tells the unsaved work of a tab that is still open from that of one that has gone. Each tab holds a lock of its own
// name, which the browser releases when the tab closes or crashes.

export const THIS_TAB = crypto.getRandomValues(new Uint32Array(4)).join("-");

/** After a reload, the page that went before may take a moment to lose its lock. */
const RELEASE_MS = 1000;

const lockOf = (tab: string) => `halftrack tab ${tab}`;

let isHolding = false;

/** A page with a lock is not kept for Back, so it takes one only once it has work to guard. */
export function holdLock(): void {
  if (isHolding) return;
  isHolding = true;
  navigator.locks?.request(lockOf(THIS_TAB), () => new Promise(() => {})).catch(() => {});
}

/** Without locks, as over plain http, every tab counts as gone. If it is not, it goes on with a copy of its own. */
export async function hasGone(tab: string): Promise<boolean> {
  const timeout = AbortSignal.timeout(RELEASE_MS);
  try {
    return await navigator.locks.request(lockOf(tab), { signal: timeout }, () => true);
  } catch {
    return !timeout.aborted;
  }
}
