// A pool of workers, one for each core at most, that run the functions of functions.ts.
import { proxy, wrap } from "comlink";
import PQueue from "p-queue";
import { startWorker, wasm } from "../assets.js";
import type * as functions from "./functions.js";
import type { WorkerApi } from "./main.js";
import type { Source } from "./source.js";

type Functions = typeof functions;
type ResultOf<Name extends keyof Functions> = Awaited<ReturnType<Functions[Name]>>;

/** Each worker has a wasm memory of its own, and the page could not take in the results of more. */
const MOST_WORKERS = 16;
/** A wasm memory never shrinks, so a worker with nothing to do is ended. */
const IDLE_MS = 5000;

export const POOL_SIZE = Math.min(navigator.hardwareConcurrency || 1, MOST_WORKERS);

/** A file that can no longer be read stays a Blob, so that the worker reports the failure for that file alone. */
async function withBytes({ path, content }: Source): Promise<Source> {
  return { path, content: content instanceof Blob ? await content.arrayBuffer().catch(() => content) : content };
}

class PoolWorker {
  idleTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #worker = startWorker();
  readonly #remote = wrap<WorkerApi>(this.#worker);
  readonly #started = wasm().then((module) => this.#remote.start(module));
  #fail: (error: unknown) => void = () => {};

  constructor() {
    this.#worker.onerror = () => this.terminate(new Error("The background work could not run. Reload the page."));
  }

  call(name: keyof Functions, [sources, ...rest]: [Source[], ...unknown[]]): Promise<unknown> {
    const send = async () => {
      const { readsBlobs } = await this.#started;
      const readable = readsBlobs ? sources : await Promise.all(sources.map(withBytes));
      const remoteFunction = this.#remote[name] as (...args: unknown[]) => Promise<unknown>;
      return remoteFunction(readable, ...rest.map((value) => (typeof value === "function" ? proxy(value) : value)));
    };
    return new Promise((resolve, reject) => {
      this.#fail = reject;
      send().then(resolve, reject);
    });
  }

  /** The call that is under way fails with `reason`. */
  terminate(reason?: unknown): void {
    this.#worker.terminate();
    this.#fail(reason);
  }
}

const queue = new PQueue({ concurrency: POOL_SIZE });
const idle = new Set<PoolWorker>();

function takeWorker(): PoolWorker {
  const [worker = new PoolWorker()] = idle;
  idle.delete(worker);
  clearTimeout(worker.idleTimer);
  return worker;
}

function giveBack(worker: PoolWorker): void {
  idle.add(worker);
  worker.idleTimer = setTimeout(() => idle.delete(worker) && worker.terminate(), IDLE_MS);
}

/**
 * Calls a function in the next free worker. A call of a higher `priority` goes before others that wait. `signal` drops
 * a call that waits, and ends the worker of one that runs.
 */
export function inWorker<Name extends keyof Functions>(
  name: Name,
  args: Parameters<Functions[Name]>,
  { signal, priority = 0 }: { signal?: AbortSignal; priority?: number } = {},
): Promise<ResultOf<Name>> {
  async function run() {
    const worker = takeWorker();
    const cancel = () => worker.terminate(signal?.reason);
    signal?.addEventListener("abort", cancel);
    try {
      const result = await worker.call(name, args);
      giveBack(worker);
      return result;
    } catch (error) {
      worker.terminate();
      throw error;
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }
  return queue.add(run, { signal, priority }) as Promise<ResultOf<Name>>;
}
