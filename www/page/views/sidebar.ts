// The list of opened files beside the medium in view. Only the rows in view exist, however many there are.
import { html, LitElement, nothing } from "lit";
import { DRAGGED } from "../../element/editing/copying.js";
import { inputs } from "../../element/part.js";
import { withGlyphs } from "../../shared/petscii.js";
import { titleOf } from "../../shared/titles.js";
import { badge, stepInList } from "../../shared/widgets.js";
import type { Item } from "../state/catalogue.js";
import type { PageState } from "../state/page-state.js";
import type { Filter, Row } from "../state/rows.js";
import { collectionMenu } from "./batch-actions.js";
import { closeSafely, copyDraggedTo } from "./changes.js";
import { foundIn, mark, summary } from "./row-words.js";
import { modeSelect, searchField, total } from "./search-bar.js";

const ROW_HEIGHT = 58;
const SPARE_ROWS = 4;

class Sidebar extends LitElement {
  static override properties = inputs("state", "drawn", "offset", "dropsOn");
  declare state: PageState;
  /** New with each drawing of the page, since the state changes in place. */
  declare drawn: object;
  declare offset: number | undefined;
  /** The medium that a dragged file is over. */
  declare dropsOn: Item | undefined;
  /** What the list was last scrolled for. */
  #followed: { filter: Filter; chosen: Item | undefined; file: string | undefined } | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  get #rows(): Row[] {
    return this.state.collection.rows;
  }

  /** Among identical files, one medium may have several rows. */
  get #chosen(): number {
    const { item, file } = this.state.navigation;
    const exact = this.#rows.findIndex((row) => row.item === item && row.files?.[0]?.fileName === file);
    return exact >= 0 ? exact : this.#rows.findIndex((row) => row.item === item);
  }

  protected override updated(): void {
    const [scroller, before] = [this.querySelector(".rows"), this.#followed];
    const [{ filter }, { item: chosen, file }] = [this.state.collection, this.state.navigation];
    this.#followed = { filter, chosen, file };
    if (!scroller) this.offset = 0;
    else if (before && before.filter !== filter) scroller.scrollTop = 0;
    else if ((before?.chosen !== chosen || before?.file !== file) && this.#chosen >= 0) {
      const top = this.#chosen * ROW_HEIGHT;
      scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, top + ROW_HEIGHT - scroller.clientHeight));
    }
  }

  #choose(row: Row | undefined): void {
    if (row) this.state.navigation.choose(row);
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === "Enter") this.dispatchEvent(new Event("go-to-directory"));
    const index = stepInList(event.key, this.#chosen, this.#rows.length);
    if (index === undefined) return;
    event.preventDefault();
    this.#choose(this.#rows[index]);
  }

  #onDrag(event: DragEvent, item: Item): void {
    const { state } = this;
    const takes = item !== state.navigation.item && !item.error && event.dataTransfer?.types.includes(DRAGGED);
    this.dropsOn = takes && event.type === "dragover" ? item : undefined;
    if (takes) event.preventDefault();
    if (takes && event.type === "drop") state.attempt(() => copyDraggedTo(state, item), item);
  }

  #row(row: Row, index: number, chosen: number): unknown {
    const { item, group } = row;
    const onDrag = (event: DragEvent) => this.#onDrag(event, item);
    const problem = item.error ?? this.state.notices.errorAt(item)?.message;
    const words = problem ?? foundIn(row);
    const plainMark = group ? html`<small>Group ${group.number}</small>` : mark(item);
    return html`<div role="option" id="row-${index}" title=${item.name} aria-selected=${index === chosen} aria-posinset=${index + 1}
      aria-setsize=${this.#rows.length} .style=${`top: ${index * ROW_HEIGHT}px; height: ${ROW_HEIGHT}px`} @click=${() => this.#choose(row)}
      class=${item === this.dropsOn ? "dropping" : nothing} @dragover=${onDrag} @dragleave=${onDrag} @drop=${onDrag}>
      <div class="name"><span>${titleOf(item.name)}</span> ${problem ? badge("error") : plainMark}</div>
      <div class=${problem ? "about problem" : "about"}>${words ? withGlyphs(words) : summary(item)}</div>
    </div>`;
  }

  #list(): unknown {
    const [rows, chosen] = [this.#rows, this.#chosen];
    const first = Math.max(0, Math.floor((this.offset ?? 0) / ROW_HEIGHT) - SPARE_ROWS);
    const shown = rows.slice(
      first,
      first + Math.ceil(Math.max(screen.height, innerHeight) / ROW_HEIGHT) + 2 * SPARE_ROWS,
    );
    return html`<div class="rows" role="listbox" aria-label="Opened files" tabindex="0" @keydown=${this.#onKey}
      aria-activedescendant=${chosen >= first && chosen < first + shown.length ? `row-${chosen}` : nothing}
      @scroll=${(event: Event) => (this.offset = (event.target as Element).scrollTop)}>
      <div role="presentation" .style=${`height: ${rows.length * ROW_HEIGHT}px`}>${shown.map((row, index) => this.#row(row, first + index, chosen))}</div>
    </div>`;
  }

  /** On a narrow screen these two take the place of the list. */
  #stepper(): unknown {
    const step = (by: number, label: string, arrow: string) => {
      const row = this.#rows[this.#chosen + by];
      return html`<button class="small stepper" aria-label=${label} aria-disabled=${!row} @click=${() => this.#choose(row)}>${arrow}</button>`;
    };
    return html`${step(-1, "Previous file", "‹")}${step(1, "Next file", "›")}`;
  }

  protected override render(): unknown {
    const { state } = this;
    const { item } = state.navigation;
    return html`<div class="row way-out">
        <button class="link" @click=${() => state.navigation.showOverview()}><span aria-hidden="true">← </span>Overview</button>
        <span class="grow"></span>
        <button class="link" @click=${() => item && closeSafely(state, [item])}>Close this one</button>${this.#stepper()}</div>
      ${searchField(state)}
      <div class="row filters">${modeSelect(state)}${collectionMenu(state)}</div>
      <div class="row total">${total(state)}</div>
      ${this.#rows.length > 0 ? this.#list() : nothing}`;
  }
}

customElements.define("halftrack-sidebar", Sidebar);
