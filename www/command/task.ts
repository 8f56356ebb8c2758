// What each of the commands has in common.
import { type Entry, type Finding, HalftrackError, type Media } from "../api/index.js";
import type { OptionName, Options } from "./options.js";

export interface OutputFile {
  /** It may have folders in it, with slashes between. */
  name: string;
  bytes: Uint8Array;
}

/** What a task makes of one medium. */
export interface Outcome {
  /** For people. */
  lines?: string[];
  /** For --json. */
  record?: object;
  files?: OutputFile[];
  /** The files go into a folder that is named after the medium. */
  inOwnFolder?: boolean;
  losses?: Finding[];
  /** The medium failed its check. */
  isFaulty?: boolean;
}

export interface Task {
  summary: string;
  options: OptionName[];
  /** Checks the options before any file is read, and gives the work to do on each medium. */
  prepare(options: Options): (media: Media, name: string) => Outcome;
}

/** The entry that --file names. */
export function entryNamed(media: Media, name: string): Entry {
  const entry = media.entries.find(({ fileName }) => fileName === name) ?? media.find(name);
  if (entry) return entry;
  throw new HalftrackError("not-found", `It holds no file "${name}".`);
}
