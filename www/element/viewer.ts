// The element as a host sees it: attributes in, events out. `parts/workspace.ts` shows what is loaded.
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Media } from "../api/index.js";
import { sharedStyles } from "../shared/styles/index.js";
import { characterRomOf } from "./character-rom.js";
import { guardUnsaved } from "./editing/draft.js";
import { emit, warn } from "./events.js";
import { LazyLoading } from "./lazy-loading.js";
import { Loader } from "./loader.js";
import type { PageOptions } from "./page-options.js";
import { define } from "./part.js";
import { failure, memberPicker, notice, waiting } from "./parts/status.js";
import "./parts/workspace.js";
import { isOnUndeclaredDark } from "./dark-host.js";
import { type Loaded, toFiles } from "./source.js";
import { viewerStyles } from "./styles/index.js";
import type { HalftrackViewer, Selection, Tab } from "./types.js";
import { TAB_NAMES, VIEW_WORDS, Views } from "./views.js";

class Viewer extends LitElement implements HalftrackViewer {
  static override styles = [sharedStyles, viewerStyles];
  static override properties = {
    src: {},
    member: {},
    views: {},
    file: {},
    view: {},
    loading: {},
    run: { type: Boolean },
    editable: { type: Boolean },
    lowerCase: { type: Boolean, attribute: "lower-case" },
    characterRom: { attribute: "character-rom" },
    page: { attribute: false },
  };
  declare src: string | undefined;
  declare member: string | undefined;
  declare views: string | undefined;
  declare file: string | undefined;
  declare view: Tab | undefined;
  declare loading: "lazy" | "eager";
  declare run: boolean;
  declare editable: boolean;
  declare lowerCase: boolean;
  declare characterRom: Uint8Array | ArrayBuffer | string | undefined;
  /** On our own page, the wheel and the keys also work without a click first. */
  declare page: PageOptions | undefined;

  readonly #lazyLoading = new LazyLoading(this);
  readonly #loader = new Loader({
    wanted: () => ({ src: this.src, member: this.member, draft: this.page?.draft }),
    onChange: () => this.requestUpdate(),
    onLoad: ({ name, media }) => {
      this.#checkFile();
      emit(this, "halftrack-load", { name, media });
    },
    onError: (error) => emit(this, "halftrack-error", { error }),
    onCrash: () => (this.file = undefined),
  });
  #connection: AbortController | undefined;
  #views = new Views();
  #rom: Uint8Array | undefined;
  /** A file that the user chose is no mistake of the host's when the next medium lacks it. */
  #usersFile: string | undefined;

  constructor() {
    super();
    this.loading = "lazy";
    this.run = this.editable = this.lowerCase = false;
  }

  get media(): Media | undefined {
    return this.#loader.loaded?.media;
  }

  async load(source: Uint8Array | ArrayBuffer | Blob | readonly File[], name?: string): Promise<void> {
    const files = toFiles(source, name);
    this.src = undefined;
    this.removeAttribute("src");
    await this.#loader.give(files);
    if (this.isConnected) await this.updateComplete;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#connection = new AbortController();
    guardUnsaved(() => this.#loader.hasUnsaved, this.#connection.signal);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    if (!this.#loader.hasFiles) this.#loader.cancel();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("views")) this.#readViews();
    if (changed.has("view")) this.#checkView();
    if (changed.has("characterRom")) this.#loadRom().catch((error) => this.#loader.report(error));
    this.#loadIfDue(changed);
    if (changed.has("file") && !this.#loader.isLoading) this.#checkFile();
  }

  #loadIfDue(changed: PropertyValues): void {
    const loader = this.#loader;
    if (changed.has("src") && (this.src || !loader.isGiven)) loader.clear();
    if (changed.has("member")) loader.picked = undefined;
    const isWanted = this.src && this.isConnected && (this.#lazyLoading.hasBeenNear || this.loading === "eager");
    const needsOtherMember = changed.has("member") && loader.hasFiles && !loader.isLoading;
    if ((isWanted && loader.isUntried) || needsOtherMember) void loader.open();
  }

  async #loadRom(): Promise<void> {
    const wanted = this.characterRom;
    const rom = wanted ? await characterRomOf(wanted) : undefined;
    if (wanted !== this.characterRom) return;
    this.#rom = rom;
    this.requestUpdate();
  }

  #readViews(): void {
    this.#views = new Views(this.views);
    for (const word of this.#views.unknownWords) warn(`views has no "${word}". It takes: ${VIEW_WORDS.join(" ")}.`);
  }

  #checkView(): void {
    if (!this.view || Object.hasOwn(TAB_NAMES, this.view)) return;
    warn(`view has no "${this.view}". It takes one of: ${Object.keys(TAB_NAMES).join(" ")}.`);
  }

  #checkFile(): void {
    const { loaded } = this.#loader;
    if (!loaded || !this.file || this.file === this.#usersFile || loaded.fileNames.includes(this.file)) return;
    const example = loaded.fileNames[0] ? `, such as "${loaded.fileNames[0]}"` : "";
    warn(`${loaded.name || "The medium"} has no file "${this.file}". Give an entry's fileName${example}.`);
  }

  #onSelect({ detail }: CustomEvent<Selection>): void {
    if (detail.media !== this.media) return;
    this.file = this.#usersFile = detail.entry?.fileName;
    this.view = detail.view;
  }

  #workspace(loaded: Loaded): unknown {
    return html`<halftrack-workspace .root=${loaded} .views=${this.#views} .file=${this.file} .view=${this.view}
      .run=${this.run} .lowerCase=${this.lowerCase} .rom=${this.#rom} .editable=${this.editable} .page=${this.page}
      @halftrack-change=${() => this.#loader.dismiss()}
      @fault=${({ detail }: CustomEvent) => this.#loader.recover(detail)} @halftrack-select=${this.#onSelect}
      @case=${() => (this.lowerCase = !this.lowerCase)}></halftrack-workspace>`;
  }

  #content(): unknown {
    const loader = this.#loader;
    const { loaded } = loader;
    if (loader.failure && !loader.isLoading) return failure(loader);
    if (!loaded) return this.src || loader.isLoading ? waiting(loader) : nothing;
    const members = this.#views.has("members") ? memberPicker(loaded, (member) => loader.pick(member)) : nothing;
    return html`${notice(loader)} ${members} ${keyed(loaded, this.#workspace(loaded))}`;
  }

  protected override render(): unknown {
    // The frame has the host's text colour, and a transition tells when the host changes its theme.
    const onTransition = (event: Event) => event.target === event.currentTarget && this.requestUpdate();
    return html`<div class="frame" @transitionend=${onTransition}>
      <div class=${isOnUndeclaredDark(this) ? "viewer dark" : "viewer"} dir="ltr" lang="en">${this.#content()}</div>
    </div>`;
  }
}

define("halftrack-viewer", Viewer);
