// The page's frame: the toolbar, and under it the welcome page, the overview, or one medium with the sidebar.
import { html, LitElement, nothing } from "lit";
import { focusDirectory, inputs } from "../element/part.js";
import { withGlyphs } from "../shared/petscii.js";
import { sharedStyles } from "../shared/styles/index.js";
import { titleOf } from "../shared/titles.js";
import { badge } from "../shared/widgets.js";
import { listenForDrops } from "./input/drops.js";
import { openAtStart, openFiles } from "./input/open.js";
import type { Item } from "./state/catalogue.js";
import type { Notice } from "./state/notices.js";
import { PageState } from "./state/page-state.js";
import { filesOf } from "./state/reopen.js";
import { pageStyles } from "./styles/index.js";
import { listenForKeys } from "./views/keys.js";
import { mainView } from "./views/main-view.js";
import type { Overview } from "./views/overview/overview.js";
import "./views/overview/overview.js";
import "./views/sidebar.js";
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
    // The overview goes back to its own place, and the browser's guess would undo that.
    history.scrollRestoration = "manual";
    listenForDrops({
      onHover: (isOver) => (this.isDragging = isOver),
      onDrop: (files) => openFiles(this.#state, files),
    });
    openAtStart(this.#state);
  }

  #pick = (what: "files" | "folder"): void => this.renderRoot.querySelector<HTMLElement>(`#${what}`)?.click();

  protected override firstUpdated(): void {
    listenForKeys(this.#state, this.renderRoot);
  }

  protected override updated(): void {
    const { item } = this.#state.navigation;
    if (item === this.#loaded) return;
    const before = this.#loaded;
    this.#loaded = item;
    document.title = item ? `${titleOf(item.name)} · halftrack` : "halftrack";
    // The button that opened or closed a file may have gone, and the focus with it.
    if (document.activeElement === document.body) this.renderRoot.querySelector("main")?.focus({ preventScroll: true });
    if (item && !before) scrollTo(0, 0);
    if (item) void this.#load(item);
    else if (before) void this.renderRoot.querySelector<Overview>("halftrack-overview")?.focusOn(before);
  }

  async #load(item: Item): Promise<void> {
    await this.renderRoot.querySelector("halftrack-viewer")?.load(filesOf(item));
    // Someone who steps through the sidebar, or answers a dialog, keeps the focus there.
    const isBusyElsewhere = () => this.renderRoot.querySelector("aside:focus-within, dialog[open]");
    requestAnimationFrame(() => item === this.#loaded && !isBusyElsewhere() && this.#focusDirectory());
  }

  #focusDirectory(): void {
    const viewer = this.renderRoot.querySelector("halftrack-viewer")?.shadowRoot;
    if (viewer && !viewer.activeElement) focusDirectory(viewer);
  }

  #notice(notice: Notice): unknown {
    const { severity, message } = notice;
    return html`<div class="notice" role=${severity === "info" ? "status" : "alert"}>${badge(severity)}<p class="grow">${withGlyphs(message)}</p>
      <button class="link" @click=${() => this.#state.notices.close(notice)}>Dismiss</button></div>`;
  }

  #main(): unknown {
    const state = this.#state;
    if (state.navigation.item) return mainView(state, state.navigation.item);
    if (state.items.length > 1) return html`<halftrack-overview .state=${state} .drawn=${{}}></halftrack-overview>`;
    return state.items.length === 0 ? welcome(state, this.#pick) : nothing;
  }

  #sidebar(): unknown {
    return html`<aside aria-label="Opened files">
      <halftrack-sidebar .state=${this.#state} .drawn=${{}} @go-to-directory=${() => this.#focusDirectory()}></halftrack-sidebar>
    </aside>`;
  }

  protected override render(): unknown {
    const { items, dialog, notices, navigation } = this.#state;
    const { item } = navigation;
    const hasSidebar = item && items.length > 1;
    return html`${toolbar(this.#state, this.#pick)}
      <div class=${hasSidebar ? "layout with-sidebar" : "layout"}>
        ${hasSidebar ? this.#sidebar() : nothing}
        <main tabindex="-1">
          ${hasSidebar && !item.error ? html`<button class="skip" @click=${() => this.#focusDirectory()}>Skip to the directory</button>` : nothing}
          ${notices.shownAt(item).map((notice) => this.#notice(notice))} ${this.#main()}
        </main>
      </div>
      ${dialog} <div class="toast" aria-live="polite">${notices.toast ? html`<p>${notices.toast}</p>` : nothing}</div>
      ${this.isDragging ? html`<div class="drop-overlay"><p>${item ? "Drop to open, or on the listing to add" : "Drop to open"}</p></div>` : nothing}`;
  }
}

customElements.define("halftrack-app", App);
