// The element: its attributes, its loading, and its recovery. `parts/workspace.ts` shows what is loaded.
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { asBytes, invalid } from "../api/check.js";
import { HalftrackError, init, type Media } from "../api/index.js";
import { fetchFile, nameIn } from "../shared/fetch.js";
import { controls } from "../shared/styles.js";
import { badge } from "../shared/widgets.js";
import { baseName, messageOf } from "../shared/words.js";
import { define } from "./part.js";
import "./parts/workspace.js";
import { type Loaded, openMember, readFiles, toFiles } from "./source.js";
import { layout } from "./styles/layout.js";
import { panes } from "./styles/panes.js";
import type { HalftrackViewer, Selection, Tab } from "./types.js";

const ROM_SIZE = 4096;
/** A file that traps the wasm again and again is given up on. */
const MOST_CRASHES = 2;

class Viewer extends LitElement implements HalftrackViewer {
  static override styles = [controls, layout, panes];
  static override properties = {
    src: {},
    member: {},
    views: {},
    file: {},
    view: {},
    loading: {},
    run: { type: Boolean },
    lowerCase: { type: Boolean, attribute: "lower-case" },
    characterRom: { attribute: "character-rom" },
  };
  declare src: string | undefined;
  declare member: string | undefined;
  declare views: string | undefined;
  declare file: string | undefined;
  declare view: Tab | undefined;
  declare loading: "lazy" | "eager";
  declare run: boolean;
  declare lowerCase: boolean;
  declare characterRom: Uint8Array | ArrayBuffer | string | undefined;

  /** What `load` gave or `src` fetched. It is kept, to open again after a restart or for another member. */
  #files: readonly File[] | undefined;
  #loaded: Loaded | undefined;
  /** The member that the user picked, over the host's. */
  #picked: string | undefined;
  #rom: Uint8Array | undefined;
  #name = "";
  #failure = "";
  #notice = "";
  #progress: number | undefined;
  #pending: AbortController | undefined;
  #crashes = 0;
  #isGiven = false;
  #isNear = false;
  readonly #watcher = new IntersectionObserver(
    (changes) => {
      if (!changes.some((change) => change.isIntersecting)) return;
      this.#isNear = true;
      this.#watcher.disconnect();
      this.requestUpdate();
    },
    { rootMargin: "300px" },
  );

  constructor() {
    super();
    this.loading = "lazy";
    this.run = this.lowerCase = false;
  }

  get media(): Media | undefined {
    return this.#loaded?.media;
  }

  async load(source: Uint8Array | ArrayBuffer | Blob | readonly File[], name?: string): Promise<void> {
    const files = toFiles(source, name);
    this.src = undefined;
    this.removeAttribute("src");
    this.#forget();
    this.#files = files;
    this.#isGiven = true;
    await this.#open();
    if (this.isConnected) await this.updateComplete;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#watcher.observe(this);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watcher.disconnect();
    if (!this.#files) this.#cancel();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("src") && (this.src || !this.#isGiven)) {
      this.#forget();
      this.#show(undefined);
    }
    if (changed.has("member")) this.#picked = undefined;
    if (changed.has("characterRom")) void this.#loadRom().catch((error) => this.#report(error));
    const isDue = this.src && this.isConnected && (this.#isNear || this.loading === "eager");
    const isIdle = !this.#files && !this.#pending && !this.#failure;
    if ((isDue && isIdle) || (changed.has("member") && this.#files && !this.#pending)) void this.#open();
  }

  #cancel(): void {
    this.#pending?.abort();
    this.#pending = undefined;
  }

  #forget(): void {
    this.#cancel();
    this.#files = this.#picked = undefined;
    this.#failure = this.#notice = "";
    this.#crashes = 0;
    this.#isGiven = false;
  }

  #show(loaded: Loaded | undefined): void {
    this.#loaded?.media.free();
    this.#loaded = loaded;
    this.requestUpdate();
  }

  async #open(): Promise<void> {
    this.#cancel();
    this.#pending = new AbortController();
    const { signal } = this.#pending;
    this.#progress = undefined;
    this.requestUpdate();
    try {
      const [files] = await Promise.all([this.#files ?? this.#fetch(signal), init()]);
      this.#name = files[0]?.name ?? "";
      const contents = await readFiles(files);
      if (signal.aborted) return;
      this.#files = files;
      const loaded = openMember(contents, this.#picked ?? this.member);
      this.#failure = "";
      this.#pending = undefined;
      this.#show(loaded);
      this.#emit("halftrack-load", { name: loaded.name, media: loaded.media });
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  #url(text: string): URL {
    return URL.canParse(text, document.baseURI) ? new URL(text, document.baseURI) : invalid(`"${text}" is not a URL.`);
  }

  async #fetch(signal: AbortSignal): Promise<File[]> {
    const url = this.#url(this.src ?? "");
    this.#name = nameIn(url);
    const onProgress = (share: number | undefined) => {
      this.#progress = share;
      this.requestUpdate();
    };
    return [await fetchFile(url, { signal, onProgress })];
  }

  async #loadRom(): Promise<void> {
    const wanted = this.characterRom;
    const fetched =
      typeof wanted === "string" && (await fetchFile(this.#url(wanted), { signal: new AbortController().signal }));
    const rom = wanted
      ? asBytes(fetched ? await fetched.arrayBuffer() : wanted, "The character ROM").slice()
      : undefined;
    if (rom && rom.length !== ROM_SIZE) invalid(`A character ROM has ${ROM_SIZE} bytes, not ${rom.length}.`);
    if (wanted !== this.characterRom) return;
    this.#rom = rom;
    this.requestUpdate();
  }

  #emit(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  #emitError(cause: unknown): void {
    this.#emit("halftrack-error", {
      error: cause instanceof HalftrackError ? cause : new HalftrackError("crashed", messageOf(cause), { cause }),
    });
  }

  #fail(error: unknown): void {
    this.#cancel();
    this.#failure = messageOf(error);
    this.#show(undefined);
    this.#emitError(error);
  }

  /** A failure that leaves the medium open. */
  #report(error: unknown): void {
    this.#notice = messageOf(error);
    this.requestUpdate();
    this.#emitError(error);
  }

  #onFault({ detail: error }: CustomEvent<unknown>): void {
    const code = error instanceof HalftrackError ? error.code : "";
    if (this.#pending || !this.#loaded) return;
    if (code !== "crashed" && code !== "freed") return void this.#report(error);
    // With a cause, this viewer's own call trapped. Without, only its medium is gone.
    if ((error as Error).cause) {
      if (++this.#crashes > MOST_CRASHES) return void this.#fail(error);
      this.file = undefined;
      this.#report(
        new HalftrackError("crashed", "halftrack hit a fault of its own and has restarted. Your files are still open."),
      );
    }
    void this.#open();
  }

  #onSelect({ detail }: CustomEvent<Selection>): void {
    if (detail.media === this.media) [this.file, this.view] = [detail.entry?.fileName, detail.view];
  }

  #members({ members, name }: Loaded): unknown {
    if (members.length < 2 || (this.views && !/\b(members|all)\b/.test(this.views))) return nothing;
    const pick = (event: Event) => {
      this.#picked = (event.target as HTMLSelectElement).value;
      void this.#open();
    };
    const option = (
      member: Loaded["members"][number],
    ) => html`<option value=${member.name} ?disabled=${Boolean(member.problem)} .selected=${member.name === name}>
      ${baseName(member.name)}${member.problem ? `: ${member.problem}` : ""}</option>`;
    return html`<label class="row members">In this archive <select @change=${pick}>${members.map(option)}</select></label>`;
  }

  protected override render(): unknown {
    const loaded = this.#loaded;
    if (this.#failure && !this.#pending) {
      return html`<div class="notice" part="error" role="alert">${badge("error")}
        <div><strong>${baseName(this.#name) || "The file"} cannot be opened</strong><p>${this.#failure}</p></div></div>`;
    }
    if (!loaded) {
      if (!this.src && !this.#pending) return nothing;
      const progress = html`<progress aria-label="Loading" value=${this.#progress ?? nothing}></progress>`;
      return html`<div class="waiting muted" part="progress">${this.#pending ? html`Loading ${this.#name} ${progress}` : nothing}</div>`;
    }
    const dismiss = () => {
      this.#notice = "";
      this.requestUpdate();
    };
    const notice = html`<div class="notice" part="error" role="alert">${badge("error")}<p class="grow">${this.#notice}</p>
      <button class="link" @click=${dismiss}>Dismiss</button></div>`;
    const workspace = html`<halftrack-workspace .root=${loaded} .views=${this.views} .file=${this.file} .view=${this.view}
      .run=${this.run} .lowerCase=${this.lowerCase} .rom=${this.#rom} @fault=${this.#onFault} @halftrack-select=${this.#onSelect}
      @case=${() => (this.lowerCase = !this.lowerCase)}></halftrack-workspace>`;
    return html`${this.#notice ? notice : nothing} ${this.#members(loaded)} ${keyed(loaded, workspace)}`;
  }
}

define("halftrack-viewer", Viewer);
