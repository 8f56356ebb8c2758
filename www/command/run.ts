// Does one task on every medium at some paths, and goes on past any that fails.
import { posix } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { HalftrackError } from "../api/index.js";
import { withoutExtension } from "../shared/words.js";
import { Destination } from "./destination.js";
import { findFiles, type OnFailure } from "./inputs.js";
import { type Found, mediaIn } from "./media.js";
import type { Options } from "./options.js";
import { Report } from "./report.js";
import type { Outcome, Task } from "./task.js";

function save(
  destination: Destination,
  { relativeName }: Found,
  { files, inOwnFolder }: Outcome,
): string[] | undefined {
  const folder = inOwnFolder
    ? destination.reserve(withoutExtension(relativeName), "folder")
    : posix.dirname(relativeName);
  return files && destination.write(files.map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes })));
}

/** Gives the exit code. */
export async function runTask(task: Task, paths: string[], options: Options): Promise<number> {
  const work = task.prepare(options);
  const destination = new Destination(options.output ?? ".", Boolean(options.force));
  const report = new Report(Boolean(options.json));
  const onFailure: OnFailure = (name, error) => report.failure(name, error);

  function handle(found: Found): void {
    const { name, media } = found;
    const outcome = work(media, name);
    const { losses = [] } = outcome;
    report.losses(name, losses);
    if (options.strict && losses.length > 0) {
      report.failure(name, new HalftrackError("lossy", "Nothing was written, since --strict allows no loss."), losses);
    } else {
      report.success({ name, format: media.format }, outcome, save(destination, found, outcome));
    }
  }

  for (const found of mediaIn(findFiles(paths, onFailure), onFailure)) {
    try {
      handle(found);
    } catch (error) {
      report.failure(found.name, error);
    }
    // Node writes its output, and notices a closed pipe, only between turns of the event loop.
    await nextTurn();
  }
  if (report.count === 0) onFailure(paths.join(", "), new HalftrackError("not-found", "No Commodore files are there."));
  return report.finish();
}
