import { writableFormats } from "./formats.js";
import { COMMON_OPTIONS, describeOption, OPTIONS, type OptionName } from "./options.js";
import { EXIT } from "./output/report.js";
import type { Verb } from "./verb.js";
import { VERBS } from "./verbs/index.js";

const EXIT_MEANINGS: Record<keyof typeof EXIT, string> = {
  done: "All was done",
  failed: "Some file could not be read or written, or was refused",
  misused: "The command line is wrong",
  faulty: "All was read, and check found faults",
};

function section(heading: string, rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return ["", `${heading}:`, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)];
}

const usageLines = (ways: string[]) => ways.map((way, at) => `${at === 0 ? "Usage:" : "      "} halftrack ${way}`);

function reference(options: OptionName[]): string[] {
  const formats = writableFormats().map(({ format, purpose }): [string, string] => [format, purpose]);
  const exits = Object.entries(EXIT).map(([key, code]): [string, string] => [
    `${code}`,
    EXIT_MEANINGS[key as keyof typeof EXIT],
  ]);
  return [
    ...section("Options", options.map(describeOption)),
    ...(options.includes("to") ? section("Formats", formats) : []),
    ...section("Exit codes", exits),
  ];
}

export const helpFor = (name: string, { usage, summary, notes, options }: Verb): string[] => [
  ...usageLines(usage.map((way) => `${name} ${way}`)),
  "",
  `${summary}.`,
  ...notes,
  ...reference([...options, ...COMMON_OPTIONS]),
];

export function generalHelp(): string[] {
  const commands = Array.from(VERBS, ([name, { summary }]): [string, string] => [name, summary]);
  return [
    ...usageLines(["COMMAND [OPTION...] PATH...", "PATH...", "help COMMAND"]),
    "",
    "Read, check, draw, edit and convert Commodore 64 disks, tapes and cartridges.",
    "Without a command, it lists.",
    ...section("Commands", commands),
    ...reference(Object.keys(OPTIONS) as OptionName[]),
  ];
}
