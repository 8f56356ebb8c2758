// Worker threads, each started when it is first needed.
import { on } from "node:events";
import { Worker } from "node:worker_threads";
import type { Done, Job, Result, WorkerSettings } from "./jobs.js";

/** A small nursery has the bytes of finished media collected soon, which keeps the memory level. */
const LIMITS = { maxYoungGenerationSizeMb: 4 };

export class Pool {
  readonly #idle: Worker[] = [];
  readonly #settings: WorkerSettings;

  constructor(settings: WorkerSettings) {
    this.#settings = settings;
  }

  #spawn(): Worker {
    const script = new URL("./command-worker.js", import.meta.url);
    return new Worker(script, { workerData: this.#settings, resourceLimits: LIMITS });
  }

  /** Rejects if the worker dies. The caller limits how many jobs run at once. */
  async run(job: Job, onResult: (result: Result) => void): Promise<Done> {
    const worker = this.#idle.pop() ?? this.#spawn();
    worker.postMessage(job);
    try {
      for await (const [message] of on(worker, "message") as AsyncIterable<[Result | Done]>) {
        if (message.kind === "done") {
          this.#idle.push(worker);
          return message;
        }
        onResult(message);
      }
      throw new Error("The worker has stopped answering.");
    } catch (error) {
      await worker.terminate();
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#idle.splice(0).map((worker) => worker.terminate()));
  }
}
