// A zip that grows a member at a time, for the page's batch jobs. It is not part of the package's API.
import { Zip } from "../generated/halftrack.js";
import { HalftrackError } from "./error.js";
import { handleOf, type Media } from "./media.js";
import { call, generation } from "./runtime.js";
import type { Bytes } from "./types/common.js";
import type { Finding, Output } from "./types/files.js";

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

  add(path: string, bytes: Uint8Array): void {
    this.#parts.push(new Blob([this.#use((zip) => zip.add(path, bytes)) as Bytes]));
  }

  /** Adds every file of `media` under `folder`, and gives what that loses. */
  addFiles(folder: string, media: Media): Finding[] {
    const { bytes, losses }: Output = this.#use((zip) => zip.addFiles(folder, handleOf(media)));
    this.#parts.push(new Blob([bytes]));
    return losses;
  }

  finish(): Blob {
    return new Blob([...this.#parts, this.#use((zip) => zip.finish()) as Bytes]);
  }
}
