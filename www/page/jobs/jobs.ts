// Runs long work one job after another, with progress and cancel.

import { throttled } from "./throttle.js";

/** What a job is given. */
export interface JobControl {
  /** It is aborted when the user cancels, and when the job ends, so that a failure stops the job's other calls too. */
  signal: AbortSignal;
  /** Takes the share that is done, if that is known. */
  progress(share: number | undefined): void;
}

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

  run<T>(title: string, work: (control: JobControl) => Promise<T>): Promise<T | undefined> {
    const [cancelled, ended] = [this.#cancel.signal, new AbortController()];
    const signal = AbortSignal.any([cancelled, ended.signal]);
    const show = (current: Jobs["current"]) => {
      this.current = current;
      this.#onChange();
    };
    const progress = (share: number | undefined) => {
      if (signal.aborted) return;
      this.current = { title, share };
      this.#onProgress();
    };
    const result = this.#queue.then(async () => {
      try {
        signal.throwIfAborted();
        show({ title, share: undefined });
        return await work({ signal, progress });
      } catch (error) {
        if (cancelled.aborted) return undefined;
        throw error;
      } finally {
        ended.abort();
        show(undefined);
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }
}
