import { COMMON_OPTIONS, describeOption, OPTIONS, type OptionName } from "./options.js";
import { EXIT } from "./report.js";
import type { Task } from "./task.js";
import { writableFormats } from "./tasks/convert.js";
import { TASKS } from "./tasks/index.js";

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

/** The help for one command, or for all. */
export function help(name = "COMMAND", task?: Task): string[] {
  const options = task ? [...task.options, ...COMMON_OPTIONS] : (Object.keys(OPTIONS) as OptionName[]);
  const commands = Array.from(TASKS, ([name, { summary }]): [string, string] => [name, summary]);
  const formats = writableFormats().map(({ format, purpose }): [string, string] => [format, purpose]);
  const exits = Object.entries(EXIT).map(([key, code]): [string, string] => [
    `${code}`,
    EXIT_MEANINGS[key as keyof typeof EXIT],
  ]);
  return [
    `Usage: halftrack ${name} [OPTION...] PATH...`,
    "",
    `${task?.summary ?? "Read, check, draw and convert Commodore 64 disks, tapes and cartridges"}.`,
    "A PATH is a file, an archive, or a folder with all that is under it.",
    ...(task ? [] : section("Commands", commands)),
    ...section("Options", options.map(describeOption)),
    ...(options.includes("to") ? section("Formats", formats) : []),
    ...section("Exit codes", exits),
  ];
}
