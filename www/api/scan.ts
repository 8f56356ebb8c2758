// Walks many inputs for the media in them. `openAll` and the page's workers share it.
import { type Handle, Scanner, watchDecoding } from "../generated/halftrack.js";
import { HalftrackError } from "./error.js";
import { type Media, wrap } from "./media.js";
import { call, generation, release, toError } from "./runtime.js";
import type { Bytes } from "./types/common.js";

export interface Input {
  name: string;
  size: number;
  /** Up to `length` bytes from `at`. A large zip is read through this, a member at a time. */
  read(at: number, length: number): Uint8Array;
  /** It came in a folder, so it is passed over if it is no Commodore file. */
  amongOthers?: boolean;
}

/** Where a medium lies: in which input, and for a member of a zip, what to put around its range to make a zip of it alone. */
export interface Origin {
  input: number;
  /** The number of the zip's member, or 0. */
  piece?: number;
  range?: [number, number];
  head: Bytes;
  tail: Bytes;
}

export interface Scanned {
  name: string;
  media?: Media;
  error?: HalftrackError;
  origins: Origin[];
  /** It is a set that lacks parts. Scanning its files again with others may complete it. */
  incomplete?: boolean;
}

/** From now on, `listener` gets the share that is done while a flux dump is decoded. It must not call the wasm. */
export function onDecoding(listener: (share: number) => void): void {
  call(() => watchDecoding(listener));
}

/** One scanner of the core. It ends with the wasm instance, at a trap. */
export class Walk {
  readonly #scanner = call(() => new Scanner());
  readonly #born = generation;
  readonly #first: number;

  /** `first` is the number of the first input that it will be fed. */
  constructor(first: number) {
    this.#first = first;
  }

  get isAlive(): boolean {
    return this.#born === generation;
  }

  /** From now on reads only the pieces that `isWanted` names: the members of a zip, or any other input as one piece. */
  restrict(isWanted: (piece: number, count: number) => boolean): void {
    call(() => this.#scanner.restrict(isWanted));
  }

  /** Where the parts lie that wait for their sets. */
  get waiting(): Origin[] {
    const origins: Origin[] = call(() => this.#scanner.waiting());
    return origins.map((origin) => this.#renumbered(origin));
  }

  #renumbered(origin: Origin): Origin {
    return { ...origin, input: this.#first + origin.input };
  }

  /** Feeds an input and gives its media; without one, gives the sets of parts. */
  *take(input?: Input): Generator<Scanned> {
    if (input) call(() => this.#scanner.feed(input.name, input.size, input.read, Boolean(input.amongOthers)));
    for (;;) {
      if (!this.isAlive)
        throw new HalftrackError("crashed", "halftrack restarted before the end of this archive. Open it again.");
      const item = call(() => this.#scanner.take(!input)) as [string, Handle | string[], Origin[], boolean] | undefined;
      if (!item) return;
      const [name, outcome, , incomplete] = item;
      const origins = item[2].map((origin) => this.#renumbered(origin));
      yield Array.isArray(outcome)
        ? { name, error: toError(outcome), origins, incomplete }
        : { name, media: wrap(outcome), origins, incomplete };
    }
  }

  free(): void {
    release(this.#scanner, this.#born);
  }
}

export function* scan(inputs: Iterable<Input>): Generator<Scanned> {
  let count = 0;
  let walk = new Walk(count);
  try {
    for (const input of inputs) {
      if (!walk.isAlive) walk = new Walk(count);
      try {
        yield* walk.take(input);
      } catch (error) {
        if (!(error instanceof HalftrackError)) throw error;
        yield { name: input.name, error, origins: [{ input: count, head: new Uint8Array(), tail: new Uint8Array() }] };
      }
      count++;
    }
    if (walk.isAlive) yield* walk.take();
  } finally {
    walk.free();
  }
}
