import type { Place } from "./common.js";
import type { Entry, Finding } from "./files.js";

/**
 * A kind of change. `"order"` is moving and sorting. `"directory"` is what only a disk has: locks, directory art,
 * scratched files, an ID and a BAM to validate. `"unprotect"` is offered while a soft write protection bars the others.
 * `"text"` is `setText` on a bare file; media that take `"rename"` take that too. Later releases may add kinds.
 */
export type Edit =
  | "add"
  | "rename"
  | "type"
  | "delete"
  | "order"
  | "label"
  | "directory"
  | "sector"
  | "unprotect"
  | "text"
  | (string & {});

/** A file that was copied from another medium. */
export interface Copied {
  entry: Entry;
  /** What it had there that it has not here, such as a name that was taken. */
  losses: Finding[];
}

/** What validating a disk changes. */
export interface Validation {
  /** The sectors that become free. A loader of the disk's own may keep data in them. */
  freed: Place[];
  /** The sectors that become used, since a file has them. */
  claimed: Place[];
  /** The tracks whose count of free sectors is wrong. */
  miscounted: number[];
}
