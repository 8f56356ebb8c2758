// The verbs that work on every medium at some paths have this in common.
import { type Entry, HalftrackError, type Media } from "../api/index.js";
import type { OptionName, Options } from "./options.js";
import type { Told, Totals } from "./output/report.js";
import type { OutputFile } from "./output/write.js";

/** What a task makes of one medium. */
export interface Outcome extends Told {
  files?: OutputFile[];
  /** The files go into a folder that is named after the medium. */
  inOwnFolder?: boolean;
  /** For standard error, where they do not get among the paths or the bytes. */
  notes?: string[];
  /** Why it has nothing of what was asked for. That is a failure only if the medium was named by itself. */
  lack?: HalftrackError;
}

export interface Task {
  summary: string;
  options: OptionName[];
  /** Checks the options before any file is read, and gives the work to do on each medium. */
  prepare(options: Options): (media: Media, name: string, isOnlyInput: boolean) => Outcome;
  /** The lines that end its output. */
  total?(totals: Totals): string[];
}

/** The entry with this file name or listed name, or the first that matches it as a LOAD pattern. */
export function entryNamed(media: Media, name: string): Entry {
  const { entries } = media;
  const entry =
    entries.find(({ fileName }) => fileName === name) ??
    entries.find((entry) => entry.name === name.toUpperCase() && !entry.separator) ??
    media.find(name);
  if (entry) return entry;
  throw new HalftrackError("not-found", `It holds no file "${name}".`);
}
