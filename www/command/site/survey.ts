// Deals a folder's files out to the workers, and gathers their results.
import PQueue from "p-queue";
import { messageOf } from "../../shared/words.js";
import type { Job, Result, SourceFile, WorkerSettings } from "./jobs.js";
import { folderOf } from "./names.js";
import { Pool } from "./pool.js";

export interface SurveyHost {
  /** What `Job.known` is for a source. */
  known(source: string): Record<string, string>;
  onResult(result: Result): void;
  /** `share` is that of the files that are done. */
  onProgress(share: number, path: string): void;
}

const sourceOf = ({ path, base }: SourceFile) => path.slice(base.length);

export async function survey(files: SourceFile[], threads: number, settings: WorkerSettings, host: SurveyHost) {
  const [pool, queue] = [new Pool(settings), new PQueue({ concurrency: threads })];
  const withParts = new Set<SourceFile>();
  let filesDone = 0;

  /** A job's first media are reported together, so that an interrupted run never takes one for a file's only medium. */
  async function run(job: Job): Promise<void> {
    const first: Result[] = [];
    try {
      const { hasMore, hasParts } = await pool.run(job, (result) => {
        if (job.share) host.onResult(result);
        else first.push(result);
        host.onProgress(filesDone / files.length, job.source);
      });
      if (hasParts) for (const file of job.files) withParts.add(file);
      if (hasMore) for (let number = 0; number < threads; number++) add({ ...job, share: { number, of: threads } });
      else if (!job.isForSets) filesDone += 1 / (job.share?.of ?? 1);
    } catch (error) {
      first.push({ kind: "failed", path: job.source, code: "crashed", message: messageOf(error) });
    }
    for (const result of first) host.onResult(result);
  }

  let fault: unknown;
  function add(job: Job): void {
    queue.add(() => run(job)).catch((error) => (fault ??= error));
  }

  async function addInTurn(source: string, files: SourceFile[], isForSets: boolean): Promise<void> {
    await queue.onSizeLessThan(threads);
    if (!fault) add({ source, files, isForSets, known: host.known(source) });
  }

  for (const file of files) await addInTurn(sourceOf(file), [file], false);
  await queue.onIdle();

  const folders = new Map<string, SourceFile[]>();
  for (const file of files.filter((file) => withParts.has(file))) {
    const folder = `${folderOf(sourceOf(file))}/`;
    if (!folders.get(folder)?.push(file)) folders.set(folder, [file]);
  }
  for (const [folder, parts] of folders) await addInTurn(folder, parts, true);
  await queue.onIdle();
  await pool.close();
  if (fault) throw fault;
}
