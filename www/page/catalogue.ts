// What the page remembers of each medium. The bytes stay in the user's files until they are looked at.
import type { Format } from "../api/index.js";
import type { Origin } from "../api/scan.js";

/** A file as it was dropped, with its path in a dropped folder. */
export interface Dropped {
  path: string;
  file: File;
  /** The address that it was fetched from. */
  url?: string;
}

/** A dropped file, or one member of a dropped zip. */
export type Piece = Dropped & Omit<Origin, "input">;

export interface Listed {
  name: string;
  fileName: string;
  type: string;
  blocks: number;
  size: number;
  /** Missing where there is no data to compare. */
  digest: string | undefined;
}

export interface Item {
  /** Its path, through any archives. */
  name: string;
  pieces: Piece[];
  /** Why it cannot be opened. */
  error?: string;
  format?: Format;
  label?: string;
  blocksFree?: number | undefined;
  digest?: string | undefined;
  /** Kinds of warning and error. */
  warnings?: number;
  files: Listed[];
}

/** A member becomes a zip of its own, so that the rest of a large one is never read again. */
export function asFile({ path, file, range, head, tail }: Piece): File {
  return new File(range ? [head, file.slice(...range), tail] : [file], path);
}

/** What the parts of one ZipCode set share: their path, without the part's number. */
const zipCodeSet = (path: string) =>
  /(^|\/)[1-5]![^/]*$/.test(path) ? path.replace(/[1-5](![^/]*)$/, "$1").toLowerCase() : undefined;

/** Whether `item` is a ZipCode set that did not open, and `files` bring parts of it. */
export function awaits(item: Item, files: Dropped[]): boolean {
  const set = item.error && zipCodeSet(item.name);
  return Boolean(set) && files.some(({ path }) => zipCodeSet(path) === set);
}

export const isDisk = (item: Item) => item.blocksFree !== undefined;
export const isLoose = (item: Item) => item.format === "prg" || item.format === "p00";
