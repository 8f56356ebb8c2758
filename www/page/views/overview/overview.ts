// All opened media at once, as a gallery or a table. It scrolls with the window, and draws only what is near the view.
import { html, LitElement, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { inputs } from "../../../element/part.js";
import type { Item } from "../../state/catalogue.js";
import type { Layout } from "../../state/collection.js";
import type { PageState } from "../../state/page-state.js";
import type { Row } from "../../state/rows.js";
import { collectionMenu } from "../batch-actions.js";
import { compareTickedButton } from "../compare/compare.js";
import { packButton } from "../pack.js";
import { modeSelect, searchField, total } from "../search-bar.js";
import { cardLayout, cards, needsThumbnail } from "./cards.js";
import { type Line, linesOf, linesWithin } from "./lines.js";
import { TABLE_LAYOUT, table } from "./table.js";

/** How many pixels above and below the window are drawn ahead. */
const SPARE = 400;
const LAYOUTS: Record<Layout, string> = { gallery: "Gallery", table: "Table" };

export class Overview extends LitElement {
  static override properties = inputs("state", "drawn", "width");
  declare state: PageState;
  /** New with each drawing of the page, since the state changes in place. */
  declare drawn: object;
  declare width: number | undefined;
  #laidOut: { rows: Row[]; columns: number; rowHeight: number; lines: Line[] } | undefined;
  #shown: Line[] = [];
  /** The pixel of the lines that is at the top of the window. */
  #offset = 0;
  /** The search, the filter and the order that were last drawn. */
  #arrangement: string | undefined;
  readonly #resizing = new ResizeObserver(() => (this.width = this.clientWidth));

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.width = this.clientWidth;
    this.#resizing.observe(this);
    addEventListener("scroll", this.#followScroll, { passive: true });
    addEventListener("resize", this.#followScroll);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizing.disconnect();
    removeEventListener("scroll", this.#followScroll);
    removeEventListener("resize", this.#followScroll);
    this.state.thumbnails.want([]);
  }

  get #nearLines(): Line[] {
    return linesWithin(this.#laidOut?.lines ?? [], this.#offset - SPARE, this.#offset + innerHeight + SPARE);
  }

  readonly #followScroll = (): void => {
    this.state.collection.scrollTop = scrollY;
    this.#offset = -(this.querySelector(".cards, tbody")?.getBoundingClientRect().top ?? 0);
    const near = this.#nearLines;
    if (near[0] !== this.#shown[0] || near.length !== this.#shown.length) this.requestUpdate();
  };

  #layOut(): { lines: Line[]; columns: number } {
    const { rows, layout } = this.state.collection;
    const { columns, rowHeight } = layout === "table" ? TABLE_LAYOUT : cardLayout(this.width ?? 0);
    const last = this.#laidOut;
    if (last?.rows === rows && last.columns === columns && last.rowHeight === rowHeight) return last;
    this.#laidOut = { rows, columns, rowHeight, lines: linesOf(rows, columns, rowHeight) };
    return this.#laidOut;
  }

  protected override updated(): void {
    const { collection, thumbnails } = this.state;
    // It goes back to where it was left, and to the top for a new search.
    const arrangement = JSON.stringify([collection.filter.search, collection.filter.mode, collection.order]);
    if (arrangement !== this.#arrangement) scrollTo(0, collection.scrollTop);
    this.#arrangement = arrangement;
    this.#followScroll();
    const lines = collection.layout === "gallery" ? this.#shown : [];
    const inViewFirst = [...linesWithin(lines, this.#offset, this.#offset + innerHeight), ...lines];
    const items = inViewFirst.flatMap(({ rows }) => rows.map(({ item }) => item));
    thumbnails.want([...new Set(items)].filter(needsThumbnail), () => this.requestUpdate());
  }

  /** Gives the focus back to the card or the row of a medium, if that is in view. */
  async focusOn(item: Item): Promise<void> {
    // The first drawing finds the place, and the second draws the lines there.
    while (!(await this.updateComplete));
    const place = this.#shown.flatMap(({ rows }) => rows).findIndex((row) => row.item === item);
    this.querySelectorAll<HTMLElement>(".opens")[place]?.focus({ preventScroll: true });
  }

  #tools(): unknown {
    const { state } = this;
    const { collection } = state;
    const { items, kind } = collection.scope;
    const layoutButton = ([layout, name]: [string, string]) =>
      html`<button aria-pressed=${layout === collection.layout} @click=${() => collection.setLayout(layout as Layout)}>${name}</button>`;
    return html`<div class="overview-tools">
      <div class="row finding">${searchField(state)}${modeSelect(state)}</div>
      <div class="row counting">${total(state)}
        ${kind === "ticked" ? html`<button class="link" @click=${() => collection.tick(items, false)}>Untick all</button>` : nothing}</div>
      <div class="row acting">${compareTickedButton(state)}${packButton(state)}
        <div class="switch" role="group" aria-label="Layout">${Object.entries(LAYOUTS).map(layoutButton)}</div>
        ${collectionMenu(state)}</div>
    </div>`;
  }

  #content(): unknown {
    const { state } = this;
    const { lines, columns } = this.#layOut();
    this.#shown = this.#nearLines;
    if (lines.length === 0)
      return html`<div class="nothing-found"><strong>Nothing was found</strong>
        <button @click=${() => state.collection.clearFilter()}>Show everything</button></div>`;
    if (state.collection.layout === "table") return table(state, this.#shown, lines);
    return cards(state, this.#shown, columns, lines.at(-1)?.bottom ?? 0);
  }

  protected override render(): unknown {
    // The tools look at every medium, which scrolling must not wait for.
    return html`${guard([this.drawn], () => this.#tools())}${this.#content()}`;
  }
}

customElements.define("halftrack-overview", Overview);
