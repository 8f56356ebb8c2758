// Runs long work one job after another, with progress and cancel.

import { surveyInPool } from "../workers/pool.js";
import type { Batch, BatchResult, Found, Survey } from "../workers/protocol.js";
import { hire } from "../workers/spawn.js";
import { throttled } from "./throttle.js";

export class Jobs {
  /** What is running, and the share of it that is done. */
  current: { title: string; share: number | undefined } | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #cancel = new AbortController();
  readonly #onChange: () => void;
  readonly #onProgress: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.#onProgress = throttled(onChange);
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
    const progress = (share: number | undefined) => {
      this.current = { title, share };
      this.#onProgress();
    };
    const result = this.#queue.then(async () => {
      try {
        signal.throwIfAborted();
        show({ title, share: undefined });
        return await work(signal, progress);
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
    makeJob: () => Survey | Batch,
    onFound: (found: Found[], isLast: boolean) => void = () => {},
  ): Promise<BatchResult | undefined> {
    return this.run(title, async (signal, progress) => {
      const job = makeJob();
      if (job.kind === "survey") return void (await surveyInPool(job.sources, { signal, progress, onFound }));
      const worker = hire(signal);
      return worker.run(job, ({ share }) => progress(share)).finally(worker.dismiss);
    });
  }
}
