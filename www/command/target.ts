// Where the outcomes of a task go: to the terminal, into a folder, or into one file.
import { existsSync } from "node:fs";
import { extname, posix } from "node:path";
import { type Format, HalftrackError } from "../api/index.js";
import { withoutExtension } from "../shared/words.js";
import { UsageError } from "./errors.js";
import { looksLikeImage } from "./formats.js";
import type { Found } from "./input/media.js";
import type { Options } from "./options.js";
import { Destination } from "./output/destination.js";
import type { Report } from "./output/report.js";
import { complain, isClosed } from "./output/terminal.js";
import { type OutputFile, refuseToReplace, writeWhole } from "./output/write.js";
import type { Outcome, Task } from "./task.js";

export interface Target {
  take(found: Found, outcome: Outcome, report: Report): void;
  wantsNoMore(): boolean;
  finish?(report: Report): void;
}

const terminal: Target = {
  take: ({ name, media }, outcome, report) => report.success({ name, format: media.format }, outcome),
  wantsNoMore: () => isClosed(process.stdout),
};

function folder({ output = ".", force }: Options): Target {
  const destination = new Destination(output, Boolean(force));
  if (looksLikeImage(output) && !existsSync(output)) {
    const hint = `To write one file of that name, use "halftrack convert IMAGE ${output}", or --stdout.`;
    complain([`halftrack: hint: --output names a folder, so ${output} becomes one. ${hint}`]);
  }
  return {
    take({ name, relativeName, media }, outcome, report) {
      const folder = outcome.inOwnFolder
        ? destination.reserve(withoutExtension(relativeName), "folder")
        : posix.dirname(relativeName);
      const files = outcome.files?.map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes }));
      report.success({ name, format: media.format }, outcome, files && destination.write(files));
    },
    // The files are wanted even when nobody reads their names.
    wantsNoMore: () => false,
  };
}

/** Holds the first file back, and has `write` write it only once it is certain that there is no second. */
function oneResult(place: string, write: (file: OutputFile) => string[]): Target {
  const results: { name: string; format: Format; outcome: Outcome; file: OutputFile }[] = [];
  let lastName: string | undefined;
  return {
    take({ name, media: { format } }, outcome) {
      lastName = name;
      for (const file of outcome.files ?? []) results.push({ name, format, outcome, file });
    },
    wantsNoMore: () => results.length > 1,
    finish(report) {
      const [first, second] = results;
      if (lastName === undefined) return;
      try {
        if (!first) throw new HalftrackError("not-found", `It gives nothing to write to ${place}.`);
        if (second) {
          const found = `there are more: ${first.file.name} and ${second.file.name}`;
          throw new HalftrackError("several-media", `Only one result can go to ${place}, and ${found}.`);
        }
        report.success({ name: first.name, format: first.format }, first.outcome, write(first.file));
      } catch (error) {
        report.failure(first?.name ?? lastName, error);
      }
    },
  };
}

function standardOutput({ json, output, force }: Options): Target {
  if (json || output !== undefined) throw new UsageError(`--stdout does not go with --${json ? "json" : "output"}.`);
  if (process.stdout.isTTY && !force)
    throw new UsageError("--stdout would write bytes to the terminal. Send them to a file or a pipe, or use --force.");
  return oneResult("standard output", ({ bytes }) => {
    process.stdout.write(bytes);
    return [];
  });
}

export const oneFile = (path: string, { force }: Options): Target =>
  oneResult(path, ({ name, bytes }) => {
    if (extname(name) === ".zip")
      throw new HalftrackError("unsupported", `It becomes several files, not one ${path}. With --to they are zipped.`);
    refuseToReplace(path, Boolean(force));
    writeWhole(path, bytes);
    return [path];
  });

export function targetFor(task: Task, options: Options): Target {
  if (options.stdout) return standardOutput(options);
  return task.options.includes("output") ? folder(options) : terminal;
}
