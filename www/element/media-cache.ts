import type { Edit, Entry, Finding, Media, Recovered } from "../api/index.js";
import { type Content, contentsOf, type Outline, outlineOf } from "../api/outline.js";

/** What is known of one state of a medium. Each change brings a new one, which is what redraws the parts. */
export class MediaCache {
  readonly media: Media;
  #outline: Outline | undefined;
  #contents: Content[] | undefined;
  #edits: Edit[] | undefined;
  #findings: Finding[] | undefined;
  #scratched: Recovered[] | undefined;

  constructor(media: Media) {
    this.media = media;
  }

  get outline(): Outline {
    this.#outline ??= outlineOf(this.media);
    return this.#outline;
  }

  get contents(): Content[] {
    this.#contents ??= this.outline.hasDirectory ? contentsOf(this.media) : [];
    return this.#contents;
  }

  /** An edit that cannot be saved is not offered. */
  get edits(): Edit[] {
    this.#edits ??= this.outline.savesAs ? this.media.edits() : [];
    return this.#edits;
  }

  get findings(): Finding[] {
    this.#findings ??= this.media.findings();
    return this.#findings;
  }

  get scratched(): Recovered[] {
    this.#scratched ??= this.outline.hasDirectory ? this.media.recoverable() : [];
    return this.#scratched;
  }

  get paintings(): Entry[] {
    return this.media.entries.filter(({ index }) => this.contents[index] === "picture");
  }
}
