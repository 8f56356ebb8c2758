// Gets the viewer's medium, holds it, and opens it again after a trap.
import { HalftrackError, init } from "../api/index.js";
import { outlineOf } from "../api/outline.js";
import { fetchFile, nameIn, urlOnPage } from "../shared/fetch.js";
import { save } from "../shared/save.js";
import { messageOf } from "../shared/words.js";
import { Draft } from "./editing/draft.js";
import { type Loaded, openMember, readFiles } from "./source.js";

/** A file that traps the wasm again and again is given up on. */
const MOST_CRASHES = 2;

/** What a loader needs of its element. */
export interface LoaderHost {
  wanted(): { src: string | undefined; member: string | undefined; draft: Draft | undefined };
  onChange(): void;
  onLoad(loaded: Loaded): void;
  onError(error: HalftrackError): void;
  /** The wasm trapped on this medium, and what was chosen may be why. */
  onCrash(): void;
}

const asHalftrackError = (cause: unknown) =>
  cause instanceof HalftrackError ? cause : new HalftrackError("crashed", messageOf(cause), { cause });

export class Loader {
  loaded: Loaded | undefined;
  /** Of the file that is loading, or that failed to. */
  name = "";
  /** Why nothing is loaded. */
  failure = "";
  /** A failure that left the medium open. */
  notice = "";
  progress: number | undefined;
  /** The member that the user picked, over the host's. */
  picked: string | undefined;
  /** The files came from `load`, not from `src`. */
  isGiven = false;
  /** They are kept, to open again after a restart or for another member. */
  #files: readonly File[] | undefined;
  #pending: AbortController | undefined;
  #crashes = 0;
  /** The edits of each medium in the files that has been shown. */
  readonly #drafts = new Map<string, Draft>();
  readonly #host: LoaderHost;

  constructor(host: LoaderHost) {
    this.#host = host;
  }

  get isLoading(): boolean {
    return this.#pending !== undefined;
  }

  get hasFiles(): boolean {
    return this.#files !== undefined;
  }

  get isUntried(): boolean {
    return !this.hasFiles && !this.isLoading && !this.failure;
  }

  get hasUnsaved(): boolean {
    return [...this.#drafts.values()].some(({ isUnsaved }) => isUnsaved);
  }

  cancel(): void {
    this.#pending?.abort();
    this.#pending = undefined;
  }

  clear(): void {
    this.#forget();
    this.#show(undefined);
  }

  /** What is shown stays until these are open. */
  give(files: readonly File[]): Promise<void> {
    this.#forget();
    this.#files = files;
    this.isGiven = true;
    return this.open();
  }

  pick(member: string): void {
    this.picked = member;
    void this.open();
  }

  async open(): Promise<void> {
    this.cancel();
    this.#pending = new AbortController();
    const { signal } = this.#pending;
    this.#setProgress(undefined);
    try {
      const [files] = await Promise.all([this.#files ?? this.#fetch(signal), init()]);
      this.name = files[0]?.name ?? "";
      const contents = await readFiles(files);
      if (signal.aborted) return;
      this.#files = files;
      const loaded = openMember(contents, this.#member, this.#draftOf);
      this.failure = "";
      this.#pending = undefined;
      this.#show(loaded);
      this.#host.onLoad(loaded);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  /** Saves the edits of a medium that can no longer be shown. */
  async rescue(): Promise<void> {
    try {
      const { media, draft } = openMember(await readFiles(this.#files ?? []), this.#member, this.#draftOf);
      const { name, bytes } = media.convert(outlineOf(media).savesAs ?? media.format);
      media.free();
      save(name, bytes);
      draft.markSaved();
      this.#host.onChange();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Tells of a failure that leaves the medium open. */
  report(error: unknown): void {
    this.notice = messageOf(error);
    this.#host.onChange();
    this.#host.onError(asHalftrackError(error));
  }

  dismiss(): void {
    this.notice = "";
    this.#host.onChange();
  }

  /** Takes what a call on the medium threw, and opens the medium again if it is gone. */
  recover(error: unknown): void {
    if (this.isLoading || !this.loaded) return;
    const isGone = error instanceof HalftrackError && (error.code === "crashed" || error.code === "freed");
    if (!isGone) return void this.report(error);
    // The error has a cause if this viewer's own call trapped. If another viewer's did, this one just opens again.
    if (error.cause) {
      if (++this.#crashes > MOST_CRASHES) return void this.#fail(error);
      this.#host.onCrash();
      const message = "halftrack hit a fault of its own and has restarted. Your files are still open.";
      this.report(new HalftrackError("crashed", message, { cause: error }));
    }
    void this.open();
  }

  get #member(): string | undefined {
    return this.picked ?? this.#host.wanted().member;
  }

  readonly #draftOf = (name: string): Draft => {
    const draft = this.#host.wanted().draft ?? this.#drafts.get(name) ?? new Draft();
    this.#drafts.set(name, draft);
    return draft;
  };

  async #fetch(signal: AbortSignal): Promise<File[]> {
    const url = urlOnPage(this.#host.wanted().src ?? "");
    this.name = nameIn(url);
    return [await fetchFile(url, { signal, onProgress: (share) => this.#setProgress(share) })];
  }

  #setProgress(share: number | undefined): void {
    this.progress = share;
    this.#host.onChange();
  }

  #forget(): void {
    this.cancel();
    this.#files = this.picked = undefined;
    this.failure = this.notice = "";
    this.#crashes = 0;
    this.#drafts.clear();
    this.isGiven = false;
  }

  #show(loaded: Loaded | undefined): void {
    this.loaded?.media.free();
    this.loaded = loaded;
    this.#host.onChange();
  }

  #fail(error: unknown): void {
    this.cancel();
    this.failure = messageOf(error);
    this.#show(undefined);
    this.#host.onError(asHalftrackError(error));
  }
}
