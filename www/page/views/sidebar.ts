// The list of opened files. Only the rows in view exist, however many there are.
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { join } from "lit/directives/join.js";
import { DRAGGED } from "../../element/editing/copying.js";
import { inputs } from "../../element/part.js";
import { entryCount, formatName } from "../../shared/formats.js";
import { withGlyphs } from "../../shared/petscii.js";
import { badge, stepInList } from "../../shared/widgets.js";
import { baseName, count, legibleName } from "../../shared/words.js";
import type { Item } from "../state/catalogue.js";
import { type Mode, type Row, rowsOf } from "../state/search.js";

const ROW_HEIGHT = 58;
const SPARE_ROWS = 4;
const MODES: Record<Mode, string> = {
  all: "Everything",
  "same-media": "Identical disks",
  "same-files": "Identical files",
  problems: "With problems",
};

function contentsOf({ format, fileCount, label, tune }: Item): unknown[] {
  if (!format) return [];
  if (tune) return [tune.title, tune.author];
  return fileCount === undefined ? ["no standard directory"] : [entryCount(fileCount, format), withGlyphs(label ?? "")];
}

class Sidebar extends LitElement {
  static override properties = inputs("items", "item", "file", "tools", "mode", "search", "offset", "dropsOn");
  declare items: Item[];
  declare item: Item | undefined;
  declare file: string | undefined;
  declare tools: unknown;
  declare mode: Mode | undefined;
  declare search: string | undefined;
  declare offset: number | undefined;
  /** The medium that a dragged file is over. */
  declare dropsOn: Item | undefined;
  #rows: Row[] = [];

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  get #scroller(): HTMLElement | null {
    return this.querySelector(".rows");
  }

  get #chosen(): number {
    const exact = this.#rows.findIndex(({ item, file }) => item === this.item && file?.fileName === this.file);
    return exact >= 0 ? exact : this.#rows.findIndex(({ item, file }) => item === this.item && !file);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const isRefiltered = changed.has("mode") || changed.has("search");
    if (isRefiltered || changed.has("items")) this.#rows = rowsOf(this.items, this.mode ?? "all", this.search ?? "");
    if (isRefiltered) this.offset = 0;
  }

  protected override updated(changed: PropertyValues): void {
    const scroller = this.#scroller;
    if (scroller && (changed.has("mode") || changed.has("search"))) scroller.scrollTop = 0;
    else if (scroller && (changed.has("item") || changed.has("file")) && this.#chosen >= 0) {
      const top = this.#chosen * ROW_HEIGHT;
      scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, top + ROW_HEIGHT - scroller.clientHeight));
    }
  }

  #choose(row: Row | undefined): void {
    if (row) this.dispatchEvent(new CustomEvent("choose-row", { detail: row }));
  }

  #onKey(event: KeyboardEvent): void {
    const index = stepInList(event.key, this.#chosen, this.#rows.length);
    if (index === undefined) return;
    event.preventDefault();
    this.#choose(this.#rows[index]);
  }

  #onDrag(event: DragEvent, item: Item): void {
    const takes = item !== this.item && !item.error && event.dataTransfer?.types.includes(DRAGGED);
    this.dropsOn = takes && event.type === "dragover" ? item : undefined;
    if (takes) event.preventDefault();
    if (takes && event.type === "drop") this.dispatchEvent(new CustomEvent("copy-to", { detail: item }));
  }

  #mark({ item, file, set }: Row): unknown {
    if (set) return html`<small>Set ${set}</small>`;
    if (item.error) return badge("error");
    if (file) return nothing;
    if (item.draft?.isUnsaved) return html`<small>Changed</small>`;
    return item.warnings ? badge("warning") : nothing;
  }

  #row(row: Row, index: number, chosen: number): unknown {
    const { item, file } = row;
    const onDrag = (event: DragEvent) => this.#onDrag(event, item);
    const folder = item.name.slice(0, -baseName(item.name).length - 1);
    const about = file
      ? [file.type, count(file.blocks, "block"), `on ${baseName(item.name)}`]
      : [
          item.format && formatName(item.format),
          ...contentsOf(item),
          item.name.includes("/") && `in ${baseName(folder)}/`,
        ];
    return html`<div role="option" id="row-${index}" title=${item.name} aria-selected=${index === chosen} aria-posinset=${index + 1}
      aria-setsize=${this.#rows.length} .style=${`top: ${index * ROW_HEIGHT}px; height: ${ROW_HEIGHT}px`} @click=${() => this.#choose(row)}
      class=${item === this.dropsOn ? "dropping" : nothing} @dragover=${onDrag} @dragleave=${onDrag} @drop=${onDrag}>
      <div class="name"><span>${file ? legibleName(file) : baseName(item.name)}</span>
        ${this.#mark(row)}</div>
      <div class=${item.error ? "about problem" : "about"}>${item.error ?? join(about.filter(Boolean), " · ")}</div>
    </div>`;
  }

  protected override render(): unknown {
    const first = Math.max(0, Math.floor((this.offset ?? 0) / ROW_HEIGHT) - SPARE_ROWS);
    const shown = this.#rows.slice(
      first,
      first + Math.ceil(screen.height / ROW_HEIGHT) + Math.ceil(innerHeight / ROW_HEIGHT),
    );
    const chosen = this.#chosen;
    const isFiltered = this.search?.trim() || (this.mode ?? "all") !== "all";
    const list = html`<div class="rows" role="listbox" aria-label="Opened files" tabindex="0" @keydown=${this.#onKey}
      aria-activedescendant=${chosen >= first && chosen < first + shown.length ? `row-${chosen}` : nothing}
      @scroll=${(event: Event) => (this.offset = (event.target as Element).scrollTop)}>
      <div role="presentation" .style=${`height: ${this.#rows.length * ROW_HEIGHT}px`}>${shown.map((row, index) => this.#row(row, first + index, chosen))}</div>
    </div>`;
    return html`<input type="search" aria-label="Search file names" placeholder="Search file names"
        @input=${(event: Event) => (this.search = (event.target as HTMLInputElement).value)}>
      <div class="row">
        <select class="grow" aria-label="Show" @change=${(event: Event) => (this.mode = (event.target as HTMLSelectElement).value as Mode)}>
          ${Object.entries(MODES).map(([value, name]) => html`<option value=${value}>${name}</option>`)}
        </select>
        ${this.tools}
      </div>
      <div class="row total"><p class="muted grow" role="status">${isFiltered ? `${this.#rows.length.toLocaleString("en")} found` : `${count(this.items.length, "file")} open`}</p>
        <button class="link" ?hidden=${!this.item} @click=${() => this.dispatchEvent(new Event("close-row"))}>Close this one</button></div>
      ${this.#rows.length > 0 ? list : nothing}`;
  }
}

customElements.define("halftrack-sidebar", Sidebar);
