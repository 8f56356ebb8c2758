// The page: files come in, the shelf lists them, and the viewer shows the chosen one.
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { HalftrackViewer, Selection, Tab } from "../element/index.js";
import { inputs } from "../element/part.js";
import { controls } from "../shared/styles.js";
import { badge } from "../shared/widgets.js";
import { baseName, messageOf } from "../shared/words.js";
import { readAddress, writeAddress } from "./address.js";
import { asFile, awaits, type Dropped, type Item } from "./catalogue.js";
import { collectionMenu, type Desk, packButton } from "./collection.js";
import "./compare.js";
import { wasm } from "./host.js";
import { dropped, linked, picked } from "./intake.js";
import { Jobs } from "./jobs.js";
import type { Row } from "./rows.js";
import { sampleDisk } from "./sample.js";
import "./shelf.js";
import { styles } from "./styles.js";
import { logo, welcome } from "./welcome.js";

/** All but "members": here the shelf lists those. */
const VIEWS = "title actions listing pictures findings details preview";

class App extends LitElement implements Desk {
  static override styles = [controls, styles];
  static override properties = inputs("items", "item", "file", "view", "dialog", "problem", "isDragging");
  declare items: Item[];
  declare item: Item | undefined;
  declare file: string | undefined;
  declare view: Tab | undefined;
  declare dialog: unknown;
  declare problem: string | undefined;
  declare isDragging: boolean;
  readonly jobs = new Jobs(() => this.requestUpdate());
  #isKeyHeld = false;

  constructor() {
    super();
    this.items = [];
    addEventListener("popstate", () => {
      this.dialog = undefined;
      this.#follow();
    });
    addEventListener("keydown", (event) => (this.#isKeyHeld = event.repeat), true);
    addEventListener("keyup", () => (this.#isKeyHeld = false), true);
    addEventListener("dragover", (event) => {
      this.isDragging = Boolean(event.dataTransfer?.types.includes("Files"));
      if (this.isDragging) event.preventDefault();
    });
    addEventListener("dragleave", (event) => (this.isDragging &&= event.relatedTarget !== null));
    addEventListener("drop", (event) => {
      const { dataTransfer } = event;
      this.isDragging = false;
      if (!dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      this.attempt(async () => this.#take(await dropped(dataTransfer)));
    });
    const url = new URLSearchParams(location.search).get("url");
    if (url) this.attempt(() => this.#openLink(url));
  }

  attempt(work: () => Promise<unknown>): void {
    this.problem = undefined;
    work().catch((error) => (this.problem = messageOf(error)));
  }

  showDialog(dialog: unknown): void {
    this.dialog = dialog && keyed(dialog, dialog);
  }

  closeAll(): void {
    this.jobs.cancel();
    [this.items, this.item] = [[], undefined];
    history.pushState(undefined, "", location.pathname);
  }

  #closeChosen = (): void => {
    const index = this.items.indexOf(this.item as Item);
    this.items = this.items.filter((item) => item !== this.item);
    const next = this.items[index] ?? this.items.at(-1);
    if (next) this.#choose({ item: next }, "same");
  };

  async #openLink(url: string): Promise<void> {
    const file = await this.jobs.run("Fetching", (signal, progress) => linked(url, signal, progress));
    if (file) await this.#take([file], true);
  }

  /** Shows the first of the new files that opens, as soon as there is one; or else the one that the address names. */
  async #take(files: Dropped[], isLinked = false): Promise<void> {
    if (files.length === 0) return;
    const incomplete = this.items.filter((item) => awaits(item, files));
    const earlierParts = incomplete
      .flatMap(({ pieces }) => pieces)
      .filter((part) => !files.some(({ path }) => path === part.path));
    this.items = this.items.filter((item) => !incomplete.includes(item));
    const added: Item[] = [];
    let isShown = false;
    const show = (item: Item | undefined) => {
      if (isShown || !item) return;
      isShown = true;
      if (isLinked) this.#follow(item);
      else this.#choose({ item }, this.item ? "new" : "same");
    };
    const wanted = isLinked ? readAddress().member : undefined;
    await this.jobs.inWorker("Opening", { kind: "scan", files: [...earlierParts, ...files] }, (items) => {
      this.items = this.items.concat(items);
      for (const item of items) added.push(item);
      show(items.find((item) => (wanted ? item.name === wanted : !item.error)));
    });
    if (wanted && !isShown) this.problem = `The link names ${baseName(wanted)}, which is not in this file.`;
    show(added.find((item) => !item.error) ?? added[0]);
    if (added.length === 0) this.problem = "No Commodore files were found there.";
  }

  #follow(item?: Item): void {
    const { member, file, view } = readAddress();
    const remembered = this.items[history.state];
    this.item =
      item ??
      (remembered?.name === member ? remembered : this.items.find(({ name }) => name === member)) ??
      this.items[0];
    [this.file, this.view] = [file, view as Tab | undefined];
  }

  #choose({ item, file }: Row, step: "new" | "same" = "new"): void {
    [this.item, this.file] = [item, file?.fileName];
    this.#remember(step);
  }

  #remember(step: "new" | "same"): void {
    const { item, file, view } = this;
    if (item) writeAddress({ member: item.name, file, view }, this.items.indexOf(item), this.#isKeyHeld ? "key" : step);
  }

  #onSelect({ detail, target }: CustomEvent<Selection>): void {
    if (detail.media !== (target as HalftrackViewer).media) return;
    [this.file, this.view] = [detail.entry?.fileName, detail.view];
    this.#remember("new");
  }

  #pick = (what: "files" | "folder"): void => this.renderRoot.querySelector<HTMLElement>(`#${what}`)?.click();

  #onPicked({ target }: Event): void {
    const input = target as HTMLInputElement;
    const files = picked(input.files);
    input.value = "";
    this.attempt(() => this.#take(files));
  }

  #openSample = (): void =>
    this.attempt(async () => {
      await wasm();
      const file = sampleDisk();
      await this.#take([{ file, path: file.name }]);
    });

  protected override updated(changed: PropertyValues): void {
    if (!changed.has("item")) return;
    document.title = this.item ? `${baseName(this.item.name)} · halftrack` : "halftrack";
    // The button that opened or closed a file may have gone, and the focus with it.
    if (this.item && document.activeElement === document.body)
      this.renderRoot.querySelector("main")?.focus({ preventScroll: true });
    void this.renderRoot.querySelector("halftrack-viewer")?.load(this.item?.pieces.map(asFile) ?? []);
  }

  #shown(item: Item): unknown {
    const url = item.pieces[0]?.url;
    const source = url
      ? html`<p class="muted source">Fetched from <a href=${url} rel="noreferrer">${url}</a></p>`
      : nothing;
    if (item.error) {
      return html`${source}<div class="notice" role="alert">${badge("error")}<div><strong>${baseName(item.name)} cannot be opened</strong><p>${item.error}</p></div></div>`;
    }
    const compare = () =>
      this.showDialog(
        html`<halftrack-compare .item=${item} .items=${this.items} @done=${() => this.showDialog(undefined)}></halftrack-compare>`,
      );
    return html`${source}<halftrack-viewer views=${VIEWS} .member=${item.name} .file=${this.file} .view=${this.view} @halftrack-select=${this.#onSelect}>
      ${this.items.some((other) => other !== item && !other.error) ? html`<button slot="actions" @click=${compare}>Compare</button>` : nothing}
    </halftrack-viewer>`;
  }

  #job(): unknown {
    const job = this.jobs.current;
    if (!job) return nothing;
    return html`<div class="job row"><span>${job.title}</span><progress class="grow" aria-label=${job.title} value=${job.share ?? nothing}></progress>
      <button class="small" @click=${() => this.jobs.cancel()}>Cancel</button></div>`;
  }

  protected override render(): unknown {
    const { items, item } = this;
    const shelf = html`<aside aria-label="Opened files"><halftrack-shelf .items=${items} .item=${item} .file=${this.file} .tools=${collectionMenu(this)}
      @close-row=${this.#closeChosen} @choose-row=${(event: CustomEvent<Row>) => this.#choose(event.detail)}></halftrack-shelf>${packButton(this)}</aside>`;
    return html`<header class="row">
        <h1>${logo}halftrack</h1><span class="grow"></span>${this.#job()}
        <button ?hidden=${items.length === 0} @click=${() => this.#pick("files")}>Open files</button>
        <button ?hidden=${items.length === 0} @click=${() => this.#pick("folder")}>Open folder</button>
        <input id="files" type="file" multiple hidden @change=${this.#onPicked}>
        <input id="folder" type="file" webkitdirectory hidden @change=${this.#onPicked}>
      </header>
      <div class=${items.length > 1 ? "desk shelved" : "desk"}>
        ${items.length > 1 ? shelf : nothing}
        <main tabindex="-1">
          ${this.problem ? html`<p class="notice" role="alert">${badge("error")}${this.problem}</p>` : nothing}
          ${item ? this.#shown(item) : items.length === 0 ? welcome(this.#pick, this.#openSample) : nothing}
        </main>
      </div>
      ${this.dialog} ${this.isDragging ? html`<div class="veil">Drop to open</div>` : nothing}`;
  }
}

customElements.define("halftrack-app", App);
