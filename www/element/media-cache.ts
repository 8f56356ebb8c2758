import type { Edit, Entry, Finding, Media, Recovered } from "../api/index.js";
import { type Content, contentsOf, type Outline, outlineOf } from "../api/outline.js";
import { canStart, type Screenshot, screenshotInSlices } from "../api/slices.js";
import { programToRun } from "../shared/entries.js";

/** So many screenshots are kept, at 400 KB each. */
const KEPT_SCREENSHOTS = 32;

/** What is known of one state of a medium. Each change brings a new one, which is what redraws the parts. */
export class MediaCache {
  readonly media: Media;
  #outline: Outline | undefined;
  #contents: Content[] | undefined;
  #edits: Edit[] | undefined;
  #findings: Finding[] | undefined;
  #otherPrograms: Entry[] | undefined;
  #scratched: Recovered[] | undefined;
  /** By entry, and under `undefined` that of the medium. */
  readonly #screenshots = new Map<number | undefined, Screenshot>();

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

  /** The entry that the medium would start. A cartridge has none. */
  get firstProgram(): Entry | undefined {
    return programToRun(this.media, undefined);
  }

  /** The other programs in machine code, which may each have a picture. */
  get otherPrograms(): Entry[] {
    const isProgram = ({ index }: Entry) => this.contents[index] === "program" && canStart(this.media, index);
    // The later files of such a tape all start from its first.
    const entries = () => (this.media.tape?.needsOwnLoader ? [] : this.media.entries);
    this.#otherPrograms ??= entries().filter((entry) => isProgram(entry) && entry !== this.firstProgram);
    return this.#otherPrograms;
  }

  /** Whether the medium is known to have a title picture. `screenshot` finds that out. */
  get hasTitle(): boolean {
    return this.#screenshots.get(undefined)?.pixels !== undefined;
  }

  async screenshot(entry: number | undefined, signal: AbortSignal): Promise<Screenshot> {
    const key = entry === this.firstProgram?.index ? undefined : entry;
    const taken = this.#screenshots.get(key) ?? (await screenshotInSlices(this.media, entry, undefined, signal));
    if (key === undefined || this.#screenshots.size < KEPT_SCREENSHOTS) this.#screenshots.set(key, taken);
    return taken;
  }

  get paintings(): Entry[] {
    return this.media.entries.filter(({ index }) => this.contents[index] === "picture");
  }
}
