// What the page remembers of each medium. The bytes stay in the user's files until they are looked at.

import type { DecodedMedium } from "../../api/decoded.js";
import type { Format, TuneInfo } from "../../api/index.js";
import type { Origin } from "../../api/scan.js";
import type { Draft } from "../../element/editing/draft.js";

/** A file as it was dropped, with its path in a dropped folder. */
export interface Dropped {
  path: string;
  file: File;
  /** The address that it was fetched from. */
  url?: string | undefined;
}

/** A dropped file, or one member of a dropped zip. */
export type Piece = Dropped & Omit<Origin, "input">;

export interface Listed {
  name: string;
  readableName?: string;
  fileName: string;
  type: string;
  blocks: number;
  size: number;
  geos: boolean;
  cruncher?: string | undefined;
  /** Missing where there is no data to compare. */
  digest: string | undefined;
}

export interface Item {
  /** Its path, through any archives. */
  name: string;
  pieces: Piece[];
  /** Where it stands among the others. Workers finish in any order, so the list is sorted by this. */
  position: [drop: number, task: number, row: number];
  /** An archive may hold several media of one name. This many of them come before this one in its pieces. */
  namesakesBefore?: number;
  /** Why it cannot be opened. */
  error?: string;
  /** It is a set that lacks parts, which a later drop may bring. */
  incomplete?: boolean | undefined;
  format?: Format;
  label?: string;
  /** The label with its letters spelt out, which is the one that is shown. */
  readableLabel?: string;
  blocksFree?: number | undefined;
  /** It is one plain file, and no archive in disguise. */
  isLoose?: boolean;
  tune?: TuneInfo | undefined;
  digest?: string | undefined;
  /** Such as "1541 disk, 12 files" or "EasyFlash cartridge, 4 chips in 2 banks". */
  phrase?: string;
  /** The names of its copy protections, or of a tape's loaders. */
  schemes?: string[];
  /** The titles of its kinds of warning and error, but for those that a protection explains. */
  problems?: string[];
  files: Listed[];
  /** Without directory art. Missing where there is no standard directory. */
  fileCount?: number | undefined;
  /** The user's edits, once it has been opened here. */
  draft?: Draft | undefined;
  /** What the viewer opens in place of a file that is slow to read. */
  decoded?: DecodedMedium | undefined;
}

/** A member of a zip becomes a zip of its own, so that the rest of a large zip is never read again. */
export function asFile({ path, file, range, head, tail }: Piece): File {
  return new File(range ? [head, file.slice(...range), tail] : [file], path);
}

/** Gives each piece a number. Pieces that are the same bytes, as the members of one LHA are, get the same number. */
export class PieceList {
  readonly pieces: Piece[] = [];
  readonly #numbers = new Map<File, Map<string, number>>();

  numberOf(piece: Piece): number {
    const byRange = this.#numbers.get(piece.file) ?? new Map<string, number>();
    const number = byRange.get(`${piece.range}`) ?? this.pieces.push(piece) - 1;
    this.#numbers.set(piece.file, byRange.set(`${piece.range}`, number));
    return number;
  }
}

export function distinct(pieces: Piece[]): Piece[] {
  const list = new PieceList();
  for (const piece of pieces) list.numberOf(piece);
  return list.pieces;
}

export const byPosition = (a: Item, b: Item) =>
  a.position.map((number, at) => number - (b.position[at] ?? 0)).find((difference) => difference !== 0) ?? 0;
