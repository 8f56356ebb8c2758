// Deals the sources of a survey out to workers, and puts what they find back into the order of one worker alone.
import type { Found, Progress, Share, Source, Spot, Standing } from "./protocol.js";
import { sizeOf } from "./read.js";

/** A source is split among all workers if it is more than this much of what each has to do. */
const LARGE = 1 / 4;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const compare = (a: Spot, b: Spot) => (a[0] === b[0] ? a[1] - b[1] : a[0] - b[0]);
const spotOf = ({ origins: [first] }: Found): Spot => [first?.input ?? 0, first?.piece ?? 0];

export const bytesIn = (sources: Source[]) => sum(sources.map(sizeOf));

/** What one worker is given, and what it has told of it. It numbers its own sources, and this numbers them among all. */
export class Hand {
  readonly job: Share = { kind: "share", sources: [] };
  readonly #numbers: number[] = [];
  #standing: Standing = { reached: [0, 0], used: new Map(), held: 0, parts: [] };
  #size = 0;
  bytesRead = 0;

  give(number: number, source: Share["sources"][number]): void {
    this.#numbers.push(number);
    this.job.sources.push(source);
    this.#size += sizeOf(source);
  }

  /** Takes note of a report, and gives what was found. */
  hear({ share, found, standing }: Progress): Found[] {
    this.#standing = standing ?? this.#standing;
    // The last report says 1, however little of a split source was this worker's to read.
    if (share < 1) this.bytesRead = share * this.#size;
    return found.map((one) => ({
      ...one,
      origins: one.origins.map((origin) => ({ ...origin, input: this.#numberOf(origin.input) })),
    }));
  }

  #numberOf(own: number): number {
    return this.#numbers[own] ?? Number.POSITIVE_INFINITY;
  }

  get reached(): Spot {
    const [source, piece] = this.#standing.reached;
    return [this.#numberOf(source), piece];
  }

  get parts(): Spot[] {
    return this.#standing.parts.map(([source, piece]) => [this.#numberOf(source), piece]);
  }

  /** The fraction used of each limit that is shared with other workers. */
  get usage(): [limit: number | "parts", fraction: number][] {
    const { used, held } = this.#standing;
    return [["parts", held], ...Array.from(used, ([own, share]): [number, number] => [this.#numberOf(own), share])];
  }
}

export function deal(sources: Source[], workers: number): Hand[] {
  const hands = Array.from({ length: workers }, () => new Hand());
  const large = (bytesIn(sources) / workers) * LARGE;
  for (const [number, source] of sources.entries()) {
    for (const [seat, hand] of hands.entries()) {
      // The first turn goes round, since only a zip has more than one.
      const turn = (seat + number) % workers;
      if (sizeOf(source) > large) hand.give(number, { ...source, pieces: { turn, of: workers } });
      else if (turn === 0) hand.give(number, source);
    }
  }
  return hands;
}

/** One hand with just the pieces in which these hands found parts of sets. */
export function gatherParts(sources: Source[], hands: Hand[]): Hand {
  const bySource = new Map<number, Set<number>>();
  for (const [source, piece] of hands.flatMap(({ parts }) => parts).sort(compare))
    bySource.set(source, (bySource.get(source) ?? new Set<number>()).add(piece));
  const hand = new Hand();
  for (const [number, pieces] of bySource) hand.give(number, { ...(sources[number] as Source), pieces });
  return hand;
}

/** Whether the hands together have reached a limit that holds for all of them. */
export function isPastLimit(hands: Hand[]): boolean {
  const totals = new Map<number | "parts", number>();
  for (const [limit, fraction] of hands.flatMap(({ usage }) => usage))
    totals.set(limit, (totals.get(limit) ?? 0) + fraction);
  return [...totals.values()].some((total) => total >= 1);
}

/** Takes from `waiting`, in order, all that no hand can still find anything before. */
export function takeDue(waiting: Found[], hands: Hand[]): Found[] {
  const [slowest = [0, 0]] = hands.map(({ reached }) => reached).sort(compare);
  waiting.sort((a, b) => compare(spotOf(a), spotOf(b)));
  return waiting.splice(0, waiting.findLastIndex((one) => compare(spotOf(one), slowest) <= 0) + 1);
}

export const shareRead = (hands: Hand[], total: number) =>
  Math.min(1, sum(hands.map(({ bytesRead }) => bytesRead)) / total);
