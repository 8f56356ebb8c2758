// What is chosen, kept in the address. It goes after the #, which is never sent to a server.

export interface Address {
  /** The medium, by its path. */
  member?: string | undefined;
  /** The subdirectory or container that was entered. */
  inside?: string | undefined;
  /** The entry, by its file name. */
  file?: string | undefined;
  view?: string | undefined;
}

/** The `view` of all opened media at once. */
export const OVERVIEW = "overview";

/** An address that names nothing within a medium asks for the overview, where there are several. */
export const wantsOverview = ({ member, file, view = OVERVIEW }: Address) => !member && !file && view === OVERVIEW;

/** Steps closer than this, as with a held arrow key, are one step for Back. */
const ONE_STEP_MS = 250;
let lastStep = Number.NEGATIVE_INFINITY;

export function readAddress(): Address {
  const { member, inside, file, view } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return { member, inside, file, view };
}

/** `item` tells apart media of one name, for as long as the page lives. */
export function writeAddress(address: Address, item: number, step: "new" | "same" | "key"): void {
  const hash = `#${new URLSearchParams(Object.entries(address).filter(([, value]) => value))}`;
  if (hash === location.hash && history.state === item) return;
  const isSame = step === "same" || (step === "key" && performance.now() - lastStep < ONE_STEP_MS);
  lastStep = step === "key" ? performance.now() : Number.NEGATIVE_INFINITY;
  try {
    history[isSame ? "replaceState" : "pushState"](item, "", hash);
  } catch {
    // Safari limits how often a page may do this, and the address is only a convenience.
  }
}
