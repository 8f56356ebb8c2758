// One worker, as the page sees it.
import { startWorker, wasm } from "../assets.js";
import type { BatchResult, Job, Progress, Report, Source } from "./protocol.js";

export interface Hired {
  run(job: Job, onProgress: (progress: Progress) => void): Promise<BatchResult | undefined>;
  dismiss(): void;
}

/** A file that has gone keeps its Blob, so that the worker fails on it alone. */
async function withBytes(source: Source): Promise<Source> {
  const { path, content } = source;
  return content instanceof Blob ? { path, content: await content.arrayBuffer().catch(() => content) } : source;
}

/** Starts a worker at once, so that its script loads beside the wasm. `signal` fails the job that it is running. */
export function hire(signal: AbortSignal): Hired {
  const worker = startWorker();
  const broken = new Promise<never>((_, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = () => reject(new Error("The background work could not run. Reload the page to try again."));
  });

  async function ask(job: Job, onProgress: (progress: Progress) => void): Promise<BatchResult | undefined> {
    const module = await wasm();
    signal.throwIfAborted();
    const send = (sources: Source[]) => {
      const buffers = sources.flatMap(({ content }) => (content instanceof Blob ? [] : [content]));
      worker.postMessage({ wasm: module, job: { ...job, sources } }, buffers);
    };
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
        if (report.kind === "progress") onProgress(report);
        else if (report.kind === "done") resolve(report.result);
        else if (report.kind === "failed") reject(new Error(report.message));
        else if (job.kind === "share") reject(new Error("Each worker would need its own copy of the files."));
        else Promise.all(job.sources.map(withBytes)).then(send).catch(reject);
      };
      send(job.sources);
    });
  }

  return {
    run: (job, onProgress) => Promise.race([broken, ask(job, onProgress)]),
    dismiss() {
      worker.onmessage = null;
      worker.terminate();
    },
  };
}
