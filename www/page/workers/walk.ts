// Goes through the media in one file, and goes on after a trap, so that a trap costs only the medium that caused it.
import { HalftrackError } from "../../api/index.js";
import { type Input, type Scanned, Walk } from "../../api/scan.js";

/** Some members of a zip, by their numbers. Any other file is one piece, number 0. `to` is not included. */
export interface PieceRange {
  from: number;
  to: number;
}

export const ALL_PIECES: PieceRange = { from: 0, to: Number.POSITIVE_INFINITY };

export interface Visitor {
  /** Gets each medium or failure once. The medium is freed afterwards. */
  onMedium(scanned: Scanned): void;
  /** Gets a walk that has reached its end, and still holds the parts of sets that it met. */
  onEnd?(walk: Walk, isWholeFile: boolean): void;
}

export const isTrap = (error: unknown): error is HalftrackError =>
  error instanceof HalftrackError && error.code === "crashed";

export const wholeInput = (input: number) => ({ input, head: new Uint8Array(), tail: new Uint8Array() });

/** `number` is the input's number in the origins of its media. */
export function walkInput(input: Input, number: number, range: PieceRange, visitor: Visitor): void {
  /** For each piece, how many of its media the visitor has had. A walk after a trap passes over those. */
  const visited = new Map<number, number>();
  let [visits, pieceCount] = [0, 0];

  function walkOnce({ from, to }: PieceRange): void {
    const [walk, met] = [new Walk(number), new Map<number, number>()];
    try {
      walk.restrict((piece, count) => {
        pieceCount = count;
        return piece >= from && piece < to;
      });
      for (const scanned of walk.take(input)) {
        const piece = scanned.origins[0]?.piece ?? 0;
        const place = (met.get(piece) ?? 0) + 1;
        met.set(piece, place);
        if (place > (visited.get(piece) ?? 0)) {
          visited.set(piece, place);
          visits++;
          visitor.onMedium(scanned);
        }
        scanned.media?.free();
      }
      visitor.onEnd?.(walk, from === 0 && to >= pieceCount);
    } finally {
      walk.free();
    }
  }

  /** Tries again as long as that gets further. Gives the trap that it could not get past, if there is one. */
  function walkUntilStuck(pieces: PieceRange): HalftrackError | undefined {
    for (;;) {
      const visitsBefore = visits;
      try {
        walkOnce(pieces);
        return undefined;
      } catch (error) {
        if (!isTrap(error)) throw error;
        if (visits === visitsBefore) return error;
      }
    }
  }

  /** Where a walk gets stuck, halves the range until one piece is left to blame. */
  function walkRange({ from, to }: PieceRange): void {
    const error = walkUntilStuck({ from, to });
    if (!error) return;
    const end = Math.min(to, pieceCount);
    const middle = Math.floor((from + end) / 2);
    if (end - from <= 1) visitor.onMedium({ name: input.name, error, origins: [wholeInput(number)] });
    else {
      walkRange({ from, to: middle });
      walkRange({ from: middle, to: end });
    }
  }

  walkRange(range);
}
