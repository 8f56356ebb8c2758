// Runs long work one job after another, with progress and cancel.
import { startWorker, wasm } from "./host.js";
import type { BatchResult, Found, Job, Report, Source } from "./worker/protocol.js";

/** A file that has gone keeps its Blob, so that the worker fails on it alone. */
async function withBytes(source: Source): Promise<Source> {
  const { path, content } = source;
  return content instanceof Blob ? { path, content: await content.arrayBuffer().catch(() => content) } : source;
}

export class Jobs {
  /** What is running, and the share of it that is done. */
  current: { title: string; share: number | undefined } | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #cancel = new AbortController();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Ends the running job and drops the waiting ones. They settle with nothing. */
  cancel(): void {
    this.#cancel.abort();
    this.#cancel = new AbortController();
  }

  run<T>(
    title: string,
    work: (signal: AbortSignal, progress: (share: number | undefined) => void) => Promise<T>,
  ): Promise<T | undefined> {
    const { signal } = this.#cancel;
    const show = (current: Jobs["current"]) => {
      this.current = current;
      this.#onChange();
    };
    const result = this.#queue.then(async () => {
      try {
        signal.throwIfAborted();
        show({ title, share: undefined });
        return await work(signal, (share) => show({ title, share }));
      } catch (error) {
        if (signal.aborted) return undefined;
        throw error;
      } finally {
        show(undefined);
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  inWorker(
    title: string,
    makeJob: () => Job,
    onFound?: (found: Found[], isLast: boolean) => void,
  ): Promise<BatchResult | undefined> {
    return this.run(title, async (signal, progress) => {
      const module = await wasm();
      signal.throwIfAborted();
      const [worker, job] = [startWorker(), makeJob()];
      const send = (sources: Source[]) => {
        const buffers = sources.flatMap(({ content }) => (content instanceof Blob ? [] : [content]));
        worker.postMessage({ wasm: module, job: { ...job, sources } }, buffers);
      };
      return new Promise<BatchResult | undefined>((resolve, reject) => {
        signal.onabort = reject;
        worker.onerror = () => reject(new Error("The background work could not run. Reload the page to try again."));
        worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
          if (report.kind === "failed") return reject(new Error(report.message));
          if (report.kind === "done") return resolve(report.result);
          if (report.kind === "needs-bytes") return Promise.all(job.sources.map(withBytes)).then(send).catch(reject);
          onFound?.(report.found, report.share === 1);
          progress(report.share);
        };
        send(job.sources);
      }).finally(() => worker.terminate());
    });
  }
}
