import type { Bytes } from "./common.js";
import type { Entry } from "./files.js";

/** A program with one cruncher's work undone. */
export interface Layer {
  /** The cruncher's name, if it is a common one. */
  cruncher?: string;
  /** The address to jump to. */
  start: number;
  /** A PRG of all the memory that the depacker wrote. Nothing marks the program's end, so leftovers may follow it. */
  bytes: Bytes;
}

/** How `play` plays. */
export interface PlayOptions {
  /** From 1. Without it, the one that the tune starts with. */
  song?: number;
  /** From 8,000 to 192,000. Without it, 44,100. */
  sampleRate?: number;
}

/** What the exports `"sound"` and `"csv"` take. */
export interface ExportOptions {
  /** Without it, the medium as a whole. */
  entry?: Entry | number;
  /** From 1. Without it, the one that the tune starts with. */
  song?: number;
  /** Up to 3,600. Without it, all of a recording or a tape, and three minutes of anything else. */
  seconds?: number;
}
