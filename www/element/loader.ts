// Gets the viewer's medium, holds it, and opens it again after a trap.
import { HalftrackError, init } from "../api/index.js";
import { fetchFile, nameIn, urlOnPage } from "../shared/fetch.js";
import { messageOf } from "../shared/words.js";
import { type Loaded, openMember, readFiles } from "./source.js";

/** A file that traps the wasm again and again is given up on. */
const MOST_CRASHES = 2;

/** What a loader needs of its element. */
export interface LoaderHost {
  wanted(): { src: string | undefined; member: string | undefined };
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
      const loaded = openMember(contents, this.picked ?? this.#host.wanted().member);
      this.failure = "";
      this.#pending = undefined;
      this.#show(loaded);
      this.#host.onLoad(loaded);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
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
    // With a cause, this viewer's own call trapped. Without, another's did.
    if (error.cause) {
      if (++this.#crashes > MOST_CRASHES) return void this.#fail(error);
      this.#host.onCrash();
      const message = "halftrack hit a fault of its own and has restarted. Your files are still open.";
      this.report(new HalftrackError("crashed", message, { cause: error }));
    }
    void this.open();
  }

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
