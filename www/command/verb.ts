import type { OptionName, Options } from "./options.js";

/** One of the command's verbs, such as `list`. */
export interface Verb {
  summary: string;
  /** Each way to call it, without its name. */
  usage: string[];
  /** What its help says below the summary. */
  notes: string[];
  options: OptionName[];
  /** How many words it takes, and what it asks for when it gets fewer or more. */
  words: { least: number; most?: number; wanted: string };
  /** Gives the exit code. */
  run(words: string[], options: Options): Promise<number>;
}
