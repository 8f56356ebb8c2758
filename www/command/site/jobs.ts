// What the command asks of its workers, and what they answer.
import type { InputFile } from "../input/files.js";
import type { Medium } from "./catalogue.js";

export interface WorkerSettings {
  wasm: WebAssembly.Module;
  output: string;
  /** Differs between releases, which may draw differently. */
  release: string;
}

export interface SourceFile extends InputFile {
  /** Tells files apart even if their names are no UTF-8, and does not depend on where their folder lies. */
  identity: string;
}

/** The first media of a job are done by one worker. Only if there are more is it worth reading the file in all. */
export const FIRST_MEDIA = 8;

export interface Job {
  /** As `Medium.source`. */
  source: string;
  /** One file, or for `isForSets` all of a folder's files that hold parts. */
  files: SourceFile[];
  isForSets: boolean;
  /** The fingerprints, by ID, of this source's media whose files are in the site already. */
  known: Record<string, string>;
  /** Of the media after the first ones, do every `of`th, starting with this `number`. */
  share?: { number: number; of: number };
}

export type Result =
  | { kind: "drawn"; medium: Medium }
  | { kind: "unchanged"; id: string }
  | { kind: "failed"; path: string; code: string; message: string };

/** The last message for a job. */
export interface Done {
  kind: "done";
  /** It stopped after the first media. */
  hasMore: boolean;
  /** The file holds parts of sets. */
  hasParts: boolean;
}
