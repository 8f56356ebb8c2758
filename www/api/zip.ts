// A zip that grows a member at a time, for the page's batch jobs. It is not part of the package's API.
import { deflate as deflateInCore, Zip } from "../generated/halftrack.js";
import { HalftrackError } from "./error.js";
import { call, generation } from "./runtime.js";
import type { Bytes } from "./types/common.js";

declare const opaque: unique symbol;

/** A compressed file, as plain data that a worker can post. Only the core looks inside. */
export type Deflated = { readonly [opaque]: true };

export const deflate = (bytes: Uint8Array): Deflated => call(() => deflateInCore(bytes));

export class ZipBuilder {
  readonly #zip = call(() => new Zip());
  readonly #born = generation;
  /** As Blobs, which a browser may keep on disk. */
  readonly #parts: Blob[] = [];

  /** False once a trap has taken the zip's directory with it. */
  get isAlive(): boolean {
    return this.#born === generation;
  }

  #use<T>(work: (zip: Zip) => T): T {
    if (!this.isAlive) throw new HalftrackError("crashed", "halftrack restarted while it was writing the zip.");
    return call(() => work(this.#zip));
  }

  add(path: string, file: Deflated): void {
    this.#parts.push(new Blob([this.#use((zip) => zip.add(path, file)) as Bytes]));
  }

  /** Adds all of `files` or none, in a folder that nothing else has. */
  addFolder(folder: string, files: [name: string, file: Deflated][]): void {
    this.#parts.push(new Blob([this.#use((zip) => zip.addFolder(folder, files)) as Bytes]));
  }

  finish(): Blob {
    return new Blob([...this.#parts, this.#use((zip) => zip.finish()) as Bytes]);
  }
}
