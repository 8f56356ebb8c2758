// The page's frame: the toolbar, the shelf of opened files, and the stage that shows the chosen one.
import { html, LitElement, nothing } from "lit";
import { inputs } from "../element/part.js";
import { sharedStyles } from "../shared/styles/index.js";
import { badge } from "../shared/widgets.js";
import { baseName } from "../shared/words.js";
import type { Item } from "./catalogue.js";
import { closeSafely, copyDraggedTo } from "./changes.js";
import { collectionMenu } from "./collection.js";
import { Desk } from "./desk.js";
import { listenForDrops } from "./drops.js";
import { askForNewMedium } from "./new-medium.js";
import { filesOf } from "./reopen.js";
import type { Row } from "./rows.js";
import "./shelf.js";
import { stage } from "./stage.js";
import { pageStyles } from "./styles/index.js";
import { toolbar } from "./toolbar.js";
import { welcome } from "./welcome.js";

class App extends LitElement {
  static override styles = [sharedStyles, pageStyles];
  static override properties = inputs("isDragging");
  declare isDragging: boolean;
  readonly #desk = new Desk(() => this.requestUpdate());
  /** What the viewer was last given. */
  #loaded: Item | undefined;

  constructor() {
    super();
    listenForDrops({ onHover: (isOver) => (this.isDragging = isOver), onDrop: (files) => this.#desk.open(files) });
    const url = new URLSearchParams(location.search).get("url");
    if (url) this.#desk.openLink(url);
  }

  #pick = (what: "files" | "folder"): void => this.renderRoot.querySelector<HTMLElement>(`#${what}`)?.click();

  protected override updated(): void {
    const { item } = this.#desk.navigation;
    if (item === this.#loaded) return;
    this.#loaded = item;
    document.title = item ? `${baseName(item.name)} · halftrack` : "halftrack";
    // The button that opened or closed a file may have gone, and the focus with it.
    if (item && document.activeElement === document.body)
      this.renderRoot.querySelector("main")?.focus({ preventScroll: true });
    void this.renderRoot.querySelector("halftrack-viewer")?.load(item ? filesOf(item) : []);
  }

  #shelf(): unknown {
    const desk = this.#desk;
    const { item, file } = desk.navigation;
    return html`<aside aria-label="Opened files">
      <halftrack-shelf .items=${desk.items} .item=${item} .file=${file} .tools=${collectionMenu(desk)}
        @close-row=${() => closeSafely(desk, [item], () => desk.closeChosen())}
        @copy-to=${({ detail }: CustomEvent<Item>) => desk.attempt(() => copyDraggedTo(desk, detail))}
        @choose-row=${({ detail }: CustomEvent<Row>) => desk.navigation.choose(detail)}></halftrack-shelf>
    </aside>`;
  }

  #main(): unknown {
    const desk = this.#desk;
    if (desk.navigation.item) return stage(desk, desk.navigation.item);
    return desk.items.length === 0
      ? welcome(
          this.#pick,
          () => desk.openSample(),
          () => askForNewMedium(desk),
        )
      : nothing;
  }

  protected override render(): unknown {
    const { items, problem, dialog, news } = this.#desk;
    const hasShelf = items.length > 1;
    return html`${toolbar(this.#desk, this.#pick)}
      <div class=${hasShelf ? "desk shelved" : "desk"}>
        ${hasShelf ? this.#shelf() : nothing}
        <main tabindex="-1">
          ${problem ? html`<p class="notice" role="alert">${badge("error")}${problem}</p>` : nothing} ${this.#main()}
        </main>
      </div>
      ${dialog} <div class="news" aria-live="polite">${news ? html`<p>${news}</p>` : nothing}</div>
      ${this.isDragging ? html`<div class="veil"><p>${items.length > 0 ? "Drop to open, or on the listing to add" : "Drop to open"}</p></div>` : nothing}`;
  }
}

customElements.define("halftrack-app", App);
