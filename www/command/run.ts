// Does one task on every medium at some paths, and goes on past any that fails.
import { setImmediate as nextTurn } from "node:timers/promises";
import { HalftrackError } from "../api/index.js";
import { findFiles, type OnFailure } from "./input/files.js";
import { type Found, mediaIn } from "./input/media.js";
import type { Options } from "./options.js";
import { Report } from "./output/report.js";
import { complain } from "./output/terminal.js";
import { type Target, targetFor } from "./target.js";
import type { Task } from "./task.js";
import type { Verb } from "./verb.js";

/** Gives the exit code. */
export async function runTask(task: Task, paths: string[], options: Options, target: Target): Promise<number> {
  const work = task.prepare(options);
  const report = new Report(Boolean(options.json));
  const onFailure: OnFailure = (name, error) => report.failure(name, error);

  const files = await findFiles(paths, onFailure);

  function handle(found: Found): void {
    const outcome = work(found.media, found.name, files.length === 1 && !found.isAmongOthers);
    const { losses = [], notes = [], lack } = outcome;
    if (lack && !found.isAmongOthers) throw lack;
    complain(lack ? [`${found.name}: ${lack.message}`] : notes);
    report.losses(found.name, losses);
    if (options.strict && losses.length > 0) {
      const refusal = new HalftrackError("lossy", "Nothing was written, since --strict allows no loss.");
      report.failure(found.name, refusal, losses);
    } else target.take(found, outcome, report);
  }

  for (const found of mediaIn(files, onFailure)) {
    try {
      handle(found);
    } catch (error) {
      report.failure(found.name, error);
    }
    // Node writes its output, and notices a closed pipe, only between turns of the event loop.
    await nextTurn();
    if (target.wantsNoMore()) break;
  }
  target.finish?.(report);
  if (report.isEmpty) onFailure(paths.join(", "), new HalftrackError("not-found", "No Commodore files are there."));
  return report.finish(task.total?.(report.totals));
}

export const forEachMedium = (task: Task): Verb => ({
  summary: task.summary,
  usage: ["[OPTION...] PATH..."],
  notes: ["A PATH is a file, an archive, a folder with all that is under it, a pattern, or - for standard input."],
  options: task.options,
  words: { least: 1, wanted: "a file or a folder" },
  run: (paths, options) => runTask(task, paths, options, targetFor(task, options)),
});
