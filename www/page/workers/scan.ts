// Opens what was dropped, one medium at a time, and keeps only each one's description and where its bytes lie.

import { decodedOf } from "../../api/decoded.js";
import { type Origin, onDecoding, type Scanned, Walk } from "../../api/scan.js";
import { messageOf } from "../../shared/words.js";
import { type Description, describe } from "../state/describe.js";
import { canReadBlobs, inputOf, type Source, UNREADABLE } from "./source.js";
import { ALL_PIECES, isTrap, type PieceRange, walkInput, wholeInput } from "./walk.js";

/** A medium, or a file that does not open, and where it lies among the sources of the call. */
export type Found = Description & { name: string; origins: Origin[] };

/** `bytesRead` counts from the start of the call. */
export type OnProgress = (bytesRead: number, found: Found[]) => unknown;

export interface ScanOptions {
  /** Only these members of a zip. */
  range?: PieceRange | undefined;
  /** No other call has parts that could belong with those in this source, so its sets are joined at once. */
  joinsSets?: boolean;
}

const REPORT_EVERY_MS = 100;

/** Sends what is found to the page in batches. */
class Reporter {
  readonly #onProgress: OnProgress;
  readonly #reportedInputs = new Set<number>();
  #bytesRead = 0;
  /** How many bytes had been read when the last medium was done. */
  #bytesDone = 0;
  /** A flux dump is read long before it is decoded, so meanwhile its bytes count only by this share. */
  #decodedShare = 1;
  #unsent: Found[] = [];
  #lastReport = performance.now();

  constructor(onProgress: OnProgress) {
    this.#onProgress = onProgress;
  }

  /** A trap ends this with the wasm instance, so it is asked for again before each file. */
  followDecoding(): void {
    onDecoding((share) => {
      this.#decodedShare = share;
      this.#reportIfDue();
    });
  }

  readonly onRead = (length: number): void => {
    this.#bytesRead += length;
    this.#reportIfDue();
  };

  add({ name, media, error, origins, incomplete }: Scanned, isUnreadable = false): void {
    let description: Description;
    try {
      if (!media) throw isUnreadable ? UNREADABLE : error;
      description = { ...describe(media), decoded: decodedOf(media) };
    } catch (error) {
      description = { files: [], error: messageOf(error) };
    }
    [this.#bytesDone, this.#decodedShare] = [this.#bytesRead, 1];
    this.#unsent.push({ name, origins, incomplete, ...description });
    for (const { input } of origins) this.#reportedInputs.add(input);
    this.#reportIfDue();
  }

  hasReported(input: number): boolean {
    return this.#reportedInputs.has(input);
  }

  /** Settles once the page has taken this report, and so all before it. */
  async flush(): Promise<void> {
    this.#lastReport = performance.now();
    const bytes = this.#bytesDone + this.#decodedShare * (this.#bytesRead - this.#bytesDone);
    await this.#onProgress(bytes, this.#unsent.splice(0));
  }

  #reportIfDue(): void {
    if (performance.now() - this.#lastReport >= REPORT_EVERY_MS) void this.flush();
  }
}

function reportSets(walk: Walk, reporter: Reporter): void {
  for (const set of walk.take()) {
    reporter.add(set);
    set.media?.free();
  }
}

/** How many pieces a source can be split into: the members of a zip, or else one. */
export function countPieces([source]: Source[]): number {
  // Each worker would need a copy of the whole zip.
  if (!source || !canReadBlobs()) return 1;
  const walk = new Walk(0);
  let pieces = 1;
  try {
    walk.restrict((_, count) => {
      pieces = count;
      return false;
    });
    Array.from(walk.take(inputOf(source)));
  } catch (error) {
    // The scan itself meets the trap again, and reports it.
    if (!isTrap(error)) throw error;
  }
  walk.free();
  return pieces;
}

/** Reports the media in `sources`. Gives where the parts of sets lie, for `joinSets`. */
export async function scanFiles(sources: Source[], options: ScanOptions, onProgress: OnProgress): Promise<Origin[]> {
  const [reporter, parts] = [new Reporter(onProgress), [] as Origin[][]];
  // In Firefox a busy worker's reports are held back until the channel has been used once.
  await reporter.flush();
  for (const [number, source] of sources.entries()) {
    const input = inputOf(source, reporter.onRead);
    reporter.followDecoding();
    let joinsSets = options.joinsSets;
    walkInput(input, number, options.range ?? ALL_PIECES, {
      onMedium: (scanned) => reporter.add(scanned, input.failed),
      onEnd(walk, isWholeFile) {
        if (!joinsSets || !isWholeFile) return void parts.push(walk.waiting);
        // If a set traps, the walk that follows leaves the parts to `joinSets`.
        joinsSets = false;
        reportSets(walk, reporter);
      },
    });
  }
  await reporter.flush();
  return parts.flat();
}

/** Reports the sets that the parts in `sources` make. Other media in them were reported by `scanFiles` already. */
export async function joinSets(sources: Source[], onProgress: OnProgress): Promise<void> {
  const [reporter, walk] = [new Reporter(onProgress), new Walk(0)];
  await reporter.flush();
  reporter.followDecoding();
  try {
    for (const source of sources) {
      for (const scanned of walk.take(inputOf(source, reporter.onRead))) {
        if (scanned.error?.code === "too-large") reporter.add(scanned);
        scanned.media?.free();
      }
    }
    reportSets(walk, reporter);
  } catch (error) {
    if (!isTrap(error)) throw error;
    for (const [number, { path }] of sources.entries())
      if (!reporter.hasReported(number)) reporter.add({ name: path, error, origins: [wholeInput(number)] });
  }
  walk.free();
  await reporter.flush();
}
