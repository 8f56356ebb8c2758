#!/usr/bin/env node
// The `halftrack` command.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { init } from "../api/index.js";
import { messageOf } from "../shared/words.js";
import { UsageError } from "./errors.js";
import { generalHelp, helpFor } from "./help.js";
import { isPattern, STANDARD_INPUT } from "./input/paths.js";
import { COMMON_OPTIONS, type OptionName, type Options, parse } from "./options.js";
import { EXIT } from "./output/report.js";
import { complain, print, watchStreams } from "./output/terminal.js";
import type { Verb } from "./verb.js";
import { VERBS } from "./verbs/index.js";

const version = (): string => createRequire(import.meta.url)("halftrack/package.json").version;

const namesFiles = (word: string) => word === STANDARD_INPUT || existsSync(word) || isPattern(word);

function verbNamed(name: string | undefined, wanted: string): Verb {
  const verb = VERBS.get(name ?? "");
  if (verb) return verb;
  const problem = name === undefined ? "Name a command" : `"${name}" is no ${wanted}`;
  throw new UsageError(`${problem}. The commands are: ${[...VERBS.keys()].join(", ")}.`);
}

function helpOn([first = "", topic]: string[]): string[] {
  if (first === "help" && topic !== undefined && topic !== "help") return helpFor(topic, verbNamed(topic, "command"));
  const verb = VERBS.get(first);
  return verb ? helpFor(first, verb) : generalHelp();
}

function run([name, ...words]: string[], options: Options): Promise<number> {
  const verb = verbNamed(name, "command and no file");
  const allowed = [...verb.options, ...COMMON_OPTIONS];
  const stray = Object.keys(options).find((option) => !allowed.includes(option as OptionName));
  if (stray) throw new UsageError(`${name} takes no --${stray}.`);
  const { least, most = Number.POSITIVE_INFINITY, wanted } = verb.words;
  if (words.length < least || words.length > most) throw new UsageError(`${name} needs ${wanted}.`);
  return verb.run(words, options);
}

async function main(args: string[]): Promise<number> {
  const { options, words } = parse(args);
  const [first = ""] = words;
  await init();
  if (options.version || options.help || first === "help") {
    print(options.version ? [version()] : helpOn(words));
    return EXIT.done;
  }
  return run(!VERBS.has(first) && namesFiles(first) ? ["list", ...words] : words, options);
}

watchStreams((error) => {
  complain([`halftrack: ${error.message}`]);
  process.exit(EXIT.failed);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  const isMisuse = error instanceof UsageError;
  complain([`halftrack: ${messageOf(error)}`, ...(isMisuse ? ["See halftrack --help."] : [])]);
  process.exitCode = isMisuse ? EXIT.misused : EXIT.failed;
}
