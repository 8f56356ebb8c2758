// From dropped files to catalogue items. Sets that lack parts are tried again with each drop.

import type { Found, Survey } from "../workers/protocol.js";
import { asFile, type Dropped, distinct, type Item, type Piece } from "./catalogue.js";

export class Import {
  /** The incomplete sets whose parts are scanned again, and that the outcome replaces. */
  readonly replaced: Item[];
  /** The earlier parts, and then the new files. */
  readonly #inputs: Dropped[];
  readonly #firstNew: number;

  constructor(files: Dropped[], opened: Item[]) {
    this.replaced = opened.filter((item) => item.incomplete);
    const newPaths = new Set(files.map(({ path }) => path));
    const pieces = this.replaced.flatMap((item) => item.pieces).filter(({ path }) => !newPaths.has(path));
    const earlier = distinct(pieces).map((piece) => ({ path: piece.path, url: piece.url, file: asFile(piece) }));
    this.#inputs = [...earlier, ...files];
    this.#firstNew = earlier.length;
  }

  get job(): Survey {
    return { kind: "survey", sources: this.#inputs.map(({ path, file }) => ({ path, content: file })) };
  }

  /** Sorts what was found. Other media that share an archive with an earlier part are listed already, and are left out. */
  sort(found: Found[]): { fresh: Item[]; stillIncomplete: Item[] } {
    const isFresh = ({ origins }: Found) => origins.some(({ input }) => input >= this.#firstNew);
    return {
      fresh: found.filter(isFresh).map((one) => this.#itemOf(one)),
      stillIncomplete: found.filter((one) => one.incomplete && !isFresh(one)).map((one) => this.#itemOf(one)),
    };
  }

  #itemOf({ origins, ...item }: Found): Item {
    const pieces = origins.map(({ input, ...origin }): Piece => ({ ...(this.#inputs[input] as Dropped), ...origin }));
    return { ...item, pieces: distinct(pieces) };
  }
}
