#!/usr/bin/env node
// The `halftrack` command.
import { createRequire } from "node:module";
import { init } from "../api/index.js";
import { messageOf } from "../shared/words.js";
import { help } from "./help.js";
import { COMMON_OPTIONS, type OptionName, parse, UsageError } from "./options.js";
import { EXIT } from "./report.js";
import { runTask } from "./run.js";
import { TASKS } from "./tasks/index.js";
import { complain, print } from "./terminal.js";

const version = (): string => createRequire(import.meta.url)("halftrack/package.json").version;

async function main(args: string[]): Promise<number> {
  const { options, words } = parse(args);
  const [name, ...paths] = words;
  const task = TASKS.get(name ?? "");
  await init();
  if (options.version || options.help) {
    print(options.version ? [version()] : help(task && name, task));
    return EXIT.done;
  }
  if (!task) {
    const problem = name === undefined ? "Name a command" : `"${name}" is no command`;
    throw new UsageError(`${problem}. The commands are: ${[...TASKS.keys()].join(", ")}.`);
  }
  const allowed = [...task.options, ...COMMON_OPTIONS];
  const stray = Object.keys(options).find((option) => !allowed.includes(option as OptionName));
  if (stray) throw new UsageError(`${name} takes no --${stray}.`);
  if (paths.length === 0) throw new UsageError(`${name} needs a file or a folder.`);
  return runTask(task, paths, options);
}

// The reader has closed the pipe, as `head` does. The command stops without a message.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") complain([`halftrack: ${error.message}`]);
  process.exit(EXIT.failed);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  const isMisuse = error instanceof UsageError;
  complain([`halftrack: ${messageOf(error)}`, ...(isMisuse ? ["See halftrack --help."] : [])]);
  process.exitCode = isMisuse ? EXIT.misused : EXIT.failed;
}
