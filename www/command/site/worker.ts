// A worker thread of `halftrack site`. It opens the media of each job, and publishes those that have changed.
import { parentPort, workerData } from "node:worker_threads";
import { HalftrackError, init, type Media } from "../../api/index.js";
import { type Scanned, Walk } from "../../api/scan.js";
import { baseName, messageOf, withoutExtension } from "../../shared/words.js";
import { Reader } from "../input/reader.js";
import { chunksOf, downloadOf, measure } from "./download.js";
import { type Done, FIRST_MEDIA, type Job, type Result, type SourceFile, type WorkerSettings } from "./jobs.js";
import { idFor } from "./names.js";
import { publish } from "./publish.js";

const { wasm, output, release } = workerData as WorkerSettings;
const send = (message: Result | Done) => parentPort?.postMessage(message);

function failure(path: string, error: unknown): Result {
  return {
    kind: "failed",
    path,
    code: error instanceof HalftrackError ? error.code : "crashed",
    message: messageOf(error),
  };
}

/** The ID of a file's only medium, if the file is as it was. That spares opening it, which is slow for flux and sound. */
function unchangedMedium({ files: [file], known, isForSets }: Job): string | undefined {
  const [only, ...others] = Object.entries(known);
  if (!file || !only || others.length > 0 || isForSets) return undefined;
  const [id, fingerprint] = only;
  return measure(chunksOf(file), release).fingerprint === fingerprint ? id : undefined;
}

/** The media of a file, or the sets that the parts in several files make. */
function* scanned({ files, isForSets }: Job, walk: Walk): Generator<Scanned> {
  for (const file of files) {
    const reader = new Reader({ ...file, path: file.path.slice(file.base.length) });
    try {
      for (const item of walk.take(reader)) {
        if (!isForSets && !reader.failure) yield item;
        else item.media?.free();
      }
      if (reader.failure) throw reader.failure;
    } finally {
      reader.close();
    }
  }
  if (isForSets) yield* walk.take();
}

/** `repeat` counts the media of the same path that came before it, as they can in a zip. */
async function resultFor(job: Job, { name: path, origins }: Scanned, media: Media, repeat: number): Promise<Result> {
  const { identity } = job.files[origins[0]?.input ?? 0] as SourceFile;
  const download = await downloadOf(media, path, origins, job.files);
  // A set goes by the name of the whole, and not by that of its first part.
  const name = job.isForSets ? download.name : baseName(path);
  const id = idFor(name, path, identity, repeat);
  const { fingerprint, size } = measure(download.chunks(), release);
  if (job.known[id] === fingerprint) return { kind: "unchanged", id };
  return {
    kind: "drawn",
    medium: publish(
      output,
      media,
      { id, path, title: withoutExtension(name) || name, source: job.source, fingerprint },
      download,
      size,
    ),
  };
}

async function work(job: Job, walk: Walk): Promise<Partial<Done>> {
  const unchanged = job.share ? undefined : unchangedMedium(job);
  if (unchanged) {
    send({ kind: "unchanged", id: unchanged });
    return {};
  }
  const isMine = (number: number) =>
    !job.share || (number >= FIRST_MEDIA && number % job.share.of === job.share.number);
  const repeats = new Map<string, number>();
  let number = 0;
  for (const item of scanned(job, walk)) {
    const { name, media, error } = item;
    const repeat = repeats.get(name) ?? 0;
    repeats.set(name, repeat + 1);
    try {
      if (!job.share && number === FIRST_MEDIA) return { hasMore: true };
      if (isMine(number++)) send(media ? await resultFor(job, item, media, repeat) : failure(name, error));
    } catch (error) {
      send(failure(name, error));
    } finally {
      media?.free();
    }
  }
  return { hasParts: !job.isForSets && walk.waiting.length > 0 };
}

await init(wasm);
parentPort?.on("message", async (job: Job) => {
  const walk = new Walk(0);
  const done = await work(job, walk).catch((error) => send(failure(job.source, error)));
  walk.free();
  send({ kind: "done", hasMore: false, hasParts: false, ...done });
});
