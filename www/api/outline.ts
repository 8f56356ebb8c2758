// What the viewer shows of a medium at a glance. It is no part of the package's entry.
import * as core from "../generated/halftrack.js";
import { handleOf, type Media, wrap } from "./media.js";
import { call } from "./runtime.js";
import type { Output } from "./types/files.js";
import type { Format } from "./types/formats.js";
import type { Screen } from "./types/pictures.js";

export interface Outline {
  /** Such as "1541 disk, 12 files, RapidLok". */
  phrase: string;
  /** A safe start for the names of files that are made from it. */
  stem: string;
  hasDirectory: boolean;
  /** The names of a disk's copy protections. One that is not certain starts with "Looks like". */
  protections: string[];
  /** Which entries are only there to be looked at. */
  art: boolean[];
  /** The conversion that most people want, unless it would not run. */
  best: Format | undefined;
  /** The format that keeps a changed medium. */
  savesAs: Format | undefined;
  /** The same, in one piece. */
  packsAs: Format | undefined;
  /** The usual format that holds all of a disk or a tape, which is far smaller than its flux or its sound. */
  fullest: Format | undefined;
}

/** What a file is. A `"program"` is machine code behind a `SYS` line. */
export type Content =
  | "picture"
  | "basic"
  | "program"
  | "text"
  | "archive"
  | "folder"
  | "tune"
  | "sprites"
  | "charset"
  | "records"
  | "geos"
  | "other";

export const outlineOf = (media: Media): Outline => call(() => core.outlineOf(handleOf(media)));

/** The file that it was read from, out of any wrappers, or a zip of its parts. What is read in pieces keeps none. */
export const originalOf = (media: Media): Output | undefined => call(() => core.originalOf(handleOf(media)));

/** For each entry. A medium whose files add up to too much to read has none. */
export const contentsOf = (media: Media): Content[] => call(() => core.contentsOf(handleOf(media)));

/** Like `media.screen`, with GEOS's names readable, and if wanted with a row for each of `media.recoverable()`. */
export const readableListing = (media: Media, lowerCase: boolean, withScratched: boolean): Screen =>
  call(() => core.readableListing(handleOf(media), lowerCase, withScratched));

/** The medium's name and a disk's ID, in PETSCII. */
export const rawTitle = (media: Media): { label: Uint8Array; id: Uint8Array } =>
  call(() => ({ label: core.rawTitle(handleOf(media), false), id: core.rawTitle(handleOf(media), true) }));

/** Every byte of PETSCII as a name shows it, in one row. */
export const alphabet = (lowerCase: boolean): Screen => call(() => core.alphabet(lowerCase));

/** A medium of its own in the present state of `media`, which outlives it. */
export const twinOf = (media: Media): Media => call(() => wrap(handleOf(media).twin()));
