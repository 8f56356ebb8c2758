// The command line's options: one table, for parsing and for the help.
import { parseArgs } from "node:util";
import { UsageError } from "./errors.js";

interface Option {
  type: "string" | "boolean";
  short?: string;
  /** What the help calls its value. */
  value?: string;
  help: string;
}

export const OPTIONS = {
  to: { type: "string", short: "t", value: "FORMAT", help: "The format to write" },
  view: {
    type: "string",
    value: "VIEW",
    help: "listing (the default), screenshot, preview, or a picture such as disc or tape",
  },
  file: { type: "string", value: "NAME", help: "Only this file, by its file name or a LOAD pattern" },
  as: { type: "string", value: "KIND", help: "The kind of preview, such as koala or sprites" },
  size: { type: "string", value: "WxH", help: "The size of a picture; 1024x1024 by default" },
  side: { type: "string", value: "N", help: "The side of a disk in a picture: 1 or 2" },
  seconds: { type: "string", value: "N", help: "The moment of a screenshot, or the length of a sound" },
  song: { type: "string", value: "N", help: "Which song of a tune to play, from 1" },
  codes: { type: "boolean", help: "Show a text's colours and other control codes, in braces" },
  unpack: { type: "boolean", help: "Also write crunched programs unpacked" },
  "lower-case": { type: "boolean", help: "List in the lower-case set" },
  title: { type: "string", value: "TEXT", help: "The name of a site; that of its folder by default" },
  url: { type: "string", value: "URL", help: "Where a site will be hosted, for link previews" },
  emulator: {
    type: "string",
    value: "URL",
    help: "EmulatorJS's data folder or vc64web's page, for a site's Run button",
  },
  jobs: { type: "string", value: "N", help: "How many threads build a site; one for each core by default" },
  label: { type: "string", value: "NAME", help: "The name of a new disk; that of its file by default" },
  id: { type: "string", value: "ID", help: "The ID of a new disk; 01 by default" },
  name: { type: "string", value: "NAME", help: "The name to give the one file that is added" },
  type: { type: "string", value: "TYPE", help: "The type to give the files that are added: prg, seq, usr or del" },
  raw: { type: "boolean", help: "Add each file's bytes as they are, whatever its format" },
  unprotect: { type: "boolean", help: "Lift a disk's soft write protection first" },
  stdout: { type: "boolean", help: "Write the one result to standard output" },
  output: { type: "string", short: "o", value: "FOLDER", help: "Where to write; the current folder by default" },
  force: {
    type: "boolean",
    short: "f",
    help: "Replace files that exist; in an edit, allow a loss and delete locked files",
  },
  strict: { type: "boolean", help: "Write nothing that loses something; in check, fail on warnings too" },
  json: { type: "boolean", help: "Print an array with one record for each medium" },
  help: { type: "boolean", short: "h", help: "Show this" },
  version: { type: "boolean", help: "Show the version" },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;
export type Options = { [Name in OptionName]?: (typeof OPTIONS)[Name]["type"] extends "string" ? string : boolean };

export const COMMON_OPTIONS: OptionName[] = ["json", "help", "version"];
export const WRITING_OPTIONS: OptionName[] = ["output", "stdout", "force"];

export function parse(args: string[]): { options: Options; words: string[] } {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    return { options: values, words: positionals };
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

const NUMBERS = {
  seconds: { form: /^\d*\.?\d+$/, wanted: "a number, such as 30" },
  song: { form: /^[1-9]\d{0,3}$/, wanted: "a whole number from 1" },
  jobs: { form: /^[1-9]\d{0,2}$/, wanted: "a whole number from 1" },
};

export function numberIn(options: Options, name: keyof typeof NUMBERS): number | undefined {
  const [given, { form, wanted }] = [options[name], NUMBERS[name]];
  if (given === undefined) return undefined;
  if (form.test(given)) return Number(given);
  throw new UsageError(`--${name} takes ${wanted}, not "${given}".`);
}

export function describeOption(name: OptionName): [usage: string, help: string] {
  const { short, value, help }: Option = OPTIONS[name];
  return [`${short ? `-${short},` : "   "} --${name} ${value ?? ""}`, help];
}
