// Surveys what was dropped with a worker for each core. The outcome is that of one worker, row for row: at a limit or
// a trap, where that is hard to keep up, one worker starts again and goes on from the rows that are already out.

import type { Found, Source } from "./protocol.js";
import { bytesIn, deal, gatherParts, type Hand, isPastLimit, shareRead, takeDue } from "./shares.js";
import { type Hired, hire } from "./spawn.js";

/** Less than this is read in the time that a worker takes to start. */
const BYTES_FOR_A_WORKER = 2 ** 19;
/** Each has a wasm memory of its own, and the page cannot take in rows from more. */
const MOST_WORKERS = 16;

interface Listener {
  signal: AbortSignal;
  progress(share: number): void;
  onFound(found: Found[], isLast: boolean): void;
}

class Pool {
  readonly #sources: Source[];
  readonly #listener: Listener;
  /** The sources in which something was found. */
  readonly #fruitful = new Set<number>();
  #rowsOut = 0;
  #hired: Hired[] = [];

  constructor(sources: Source[], listener: Listener) {
    this.#sources = sources;
    this.#listener = listener;
  }

  /** Gives the last rows, which are not out yet. */
  async alone(): Promise<Found[]> {
    let toSkip = this.#rowsOut;
    let last: Found[] = [];
    const job = this.#hire().run({ kind: "survey", sources: this.#sources }, ({ share, found }) => {
      toSkip -= found.splice(0, toSkip).length;
      if (share === 1) last = found;
      else this.#tell(found, share);
    });
    await job.catch((error: unknown) => {
      if (last.length > 0) this.#tell(last, 1);
      throw error;
    });
    return last;
  }

  /** Gives the sets of parts, which come last. */
  async together(workers: number): Promise<Found[]> {
    const [hands, total] = [deal(this.#sources, workers), bytesIn(this.#sources)];
    const waiting: Found[] = [];
    const play = (hand: Hand) =>
      new Promise<{ hand: Hand; worker: Hired }>((resolve, reject) => {
        const worker = this.#hire();
        const job = worker.run(hand.job, (report) => {
          for (const one of hand.hear(report)) waiting.push(one);
          if (isPastLimit(hands)) reject(new Error("A limit is reached."));
          else this.#tell(takeDue(waiting, hands), shareRead(hands, total));
        });
        job.then(() => resolve({ hand, worker }), reject);
      });
    const [holder, another] = (await Promise.all(hands.map(play))).filter(({ hand }) => hand.parts.length > 0);
    if (!another) return holder ? this.#join(holder.hand, holder.worker) : [];

    // The parts lie with several workers, so one reads them again.
    this.dismiss();
    const [hand, worker] = [gatherParts(this.#sources, hands), this.#hire()];
    await worker.run(hand.job, () => {});
    return this.#join(hand, worker);
  }

  async #join(hand: Hand, worker: Hired): Promise<Found[]> {
    const sets: Found[][] = [];
    await worker.run({ kind: "join", sources: [] }, (report) => sets.push(hand.hear(report)));
    return sets.flat();
  }

  /** A file that was dropped by itself gets a row even if nothing is in it. */
  finish(last: Found[]): void {
    this.#count(last);
    const barren = this.#sources.flatMap(({ path }, input): Found[] => {
      if (this.#fruitful.has(input) || path.includes("/")) return [];
      const origins = [{ input, head: new Uint8Array(), tail: new Uint8Array() }];
      return [{ name: path, origins, files: [], error: "The archive holds no Commodore files." }];
    });
    this.#listener.onFound([...last, ...barren], true);
  }

  dismiss(): void {
    for (const worker of this.#hired.splice(0)) worker.dismiss();
  }

  #hire(): Hired {
    const worker = hire(this.#listener.signal);
    this.#hired.push(worker);
    return worker;
  }

  #count(found: Found[]): void {
    this.#rowsOut += found.length;
    for (const { input } of found.flatMap(({ origins }) => origins)) this.#fruitful.add(input);
  }

  #tell(found: Found[], share: number): void {
    this.#count(found);
    if (found.length > 0) this.#listener.onFound(found, false);
    this.#listener.progress(share);
  }
}

export async function surveyInPool(sources: Source[], listener: Listener): Promise<void> {
  const worthwhile = Math.floor(bytesIn(sources) / BYTES_FOR_A_WORKER);
  const workers = Math.min(navigator.hardwareConcurrency, worthwhile, MOST_WORKERS);
  const pool = new Pool(sources, listener);
  const startAgain = () => {
    pool.dismiss();
    listener.signal.throwIfAborted();
    return pool.alone();
  };
  try {
    pool.finish(await (workers > 1 ? pool.together(workers).catch(startAgain) : pool.alone()));
  } finally {
    pool.dismiss();
  }
}
