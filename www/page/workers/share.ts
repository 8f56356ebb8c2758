// Scans one worker's share of the sources, and keeps the account that lets the page put all shares together.
import { type Input, type Scanned, Walk } from "../../api/scan.js";
import type { Share, Standing } from "./protocol.js";

type Pieces = Share["sources"][number]["pieces"];

/** Neighbours in a zip go to one worker, which reads them in one go. Each still gets many turns, so all end together. */
const LONGEST_RUN = 64;
const TURNS_EACH = 16;

function isAmong(pieces: Pieces, piece: number, count: number): boolean {
  if (!pieces || pieces instanceof Set) return pieces?.has(piece) ?? true;
  const run = Math.min(LONGEST_RUN, Math.ceil(count / (pieces.of * TURNS_EACH)));
  return Math.floor(piece / run) % pieces.of === pieces.turn;
}

/** A trap is thrown and not recovered from: the page then starts again with one worker. */
export class ShareScan {
  readonly standing: Standing = { reached: [0, 0], used: new Map(), held: 0, parts: [] };
  readonly #walk = new Walk(0);
  readonly #sources: Share["sources"];
  #source = 0;

  constructor(sources: Share["sources"]) {
    this.#sources = sources;
    this.#walk.restrict((piece, count) => isAmong(this.#pieces, piece, count));
  }

  get #pieces(): Pieces {
    return this.#sources[this.#source]?.pieces;
  }

  *media(inputs: Iterable<Input>): Generator<Scanned> {
    for (const input of inputs) {
      for (const scanned of this.#walk.take(input)) {
        const piece = scanned.origins[0]?.piece ?? 0;
        this.#takeStock();
        this.standing.reached = [this.#source, piece];
        // Every worker finds that a zip does not open, and one says so.
        if (piece > 0 || isAmong(this.#pieces, 0, 1)) yield scanned;
      }
      this.#takeStock();
      this.standing.reached = [++this.#source, 0];
    }
    this.standing.parts = this.#walk.waiting.map(({ input, piece = 0 }) => [input, piece]);
  }

  sets(): Generator<Scanned> {
    return this.#walk.take();
  }

  #takeStock(): void {
    if (!this.#walk.isAlive) throw new Error("halftrack restarted.");
    const { input, parts } = this.#walk.usage;
    if (this.#pieces) this.standing.used.set(this.#source, input);
    this.standing.held = parts;
  }
}
