// The page's frame: the toolbar, the sidebar of opened files, and the main view, which shows the chosen one.
import { html, LitElement, nothing } from "lit";
import { inputs } from "../element/part.js";
import { sharedStyles } from "../shared/styles/index.js";
import { badge } from "../shared/widgets.js";
import { baseName } from "../shared/words.js";
import { listenForDrops } from "./input/drops.js";
import type { Item } from "./state/catalogue.js";
import { PageState } from "./state/page-state.js";
import { filesOf } from "./state/reopen.js";
import type { Row } from "./state/search.js";
import { collectionMenu } from "./views/batch-actions.js";
import { closeSafely, copyDraggedTo } from "./views/changes.js";
import { askForNewMedium } from "./views/new-medium.js";
import "./views/sidebar.js";
import { pageStyles } from "./styles/index.js";
import { mainView } from "./views/main-view.js";
import { toolbar } from "./views/toolbar.js";
import { welcome } from "./views/welcome.js";

class App extends LitElement {
  static override styles = [sharedStyles, pageStyles];
  static override properties = inputs("isDragging");
  declare isDragging: boolean;
  readonly #state = new PageState(() => this.requestUpdate());
  /** What the viewer was last given. */
  #loaded: Item | undefined;

  constructor() {
    super();
    listenForDrops({ onHover: (isOver) => (this.isDragging = isOver), onDrop: (files) => this.#state.open(files) });
    const url = new URLSearchParams(location.search).get("url");
    if (url) this.#state.openLink(url);
  }

  #pick = (what: "files" | "folder"): void => this.renderRoot.querySelector<HTMLElement>(`#${what}`)?.click();

  protected override updated(): void {
    const { item } = this.#state.navigation;
    if (item === this.#loaded) return;
    this.#loaded = item;
    document.title = item ? `${baseName(item.name)} · halftrack` : "halftrack";
    // The button that opened or closed a file may have gone, and the focus with it.
    if (item && document.activeElement === document.body)
      this.renderRoot.querySelector("main")?.focus({ preventScroll: true });
    void this.renderRoot.querySelector("halftrack-viewer")?.load(item ? filesOf(item) : []);
  }

  #sidebar(): unknown {
    const state = this.#state;
    const { item, file } = state.navigation;
    return html`<aside aria-label="Opened files">
      <halftrack-sidebar .items=${state.items} .item=${item} .file=${file} .tools=${collectionMenu(state)}
        @close-row=${() => closeSafely(state, [item], () => state.closeChosen())}
        @copy-to=${({ detail }: CustomEvent<Item>) => state.attempt(() => copyDraggedTo(state, detail))}
        @choose-row=${({ detail }: CustomEvent<Row>) => state.navigation.choose(detail)}></halftrack-sidebar>
    </aside>`;
  }

  #main(): unknown {
    const state = this.#state;
    if (state.navigation.item) return mainView(state, state.navigation.item);
    return state.items.length === 0
      ? welcome(
          this.#pick,
          () => state.openSample(),
          () => askForNewMedium(state),
        )
      : nothing;
  }

  protected override render(): unknown {
    const { items, problem, dialog, toast } = this.#state;
    const hasSidebar = items.length > 1;
    return html`${toolbar(this.#state, this.#pick)}
      <div class=${hasSidebar ? "layout with-sidebar" : "layout"}>
        ${hasSidebar ? this.#sidebar() : nothing}
        <main tabindex="-1">
          ${problem ? html`<p class="notice" role="alert">${badge("error")}${problem}</p>` : nothing} ${this.#main()}
        </main>
      </div>
      ${dialog} <div class="toast" aria-live="polite">${toast ? html`<p>${toast}</p>` : nothing}</div>
      ${this.isDragging ? html`<div class="drop-overlay"><p>${items.length > 0 ? "Drop to open, or on the listing to add" : "Drop to open"}</p></div>` : nothing}`;
  }
}

customElements.define("halftrack-app", App);
