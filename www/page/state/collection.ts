// How the opened media are looked through: the search, the filter, the order, and which of them are ticked.
import type { Item } from "./catalogue.js";
import { type Column, type Order, sorted } from "./columns.js";
import { type Filter, type Row, rowsOf } from "./rows.js";

export type Layout = "gallery" | "table";

/** What "Convert all" and its like act on. */
export interface Scope {
  items: Item[];
  kind: "all" | "found" | "ticked";
}

const NO_FILTER: Filter = { mode: "all", search: "", insideFiles: undefined };

export class Collection {
  filter = NO_FILTER;
  /** Without one, media stand in the order in which they were opened. */
  order: Order | undefined;
  layout: Layout = "gallery";
  /** How far the overview was scrolled when it was left. */
  scrollTop = 0;
  readonly #ticked = new Set<Item>();
  #cached: { items: Item[]; rows: Row[]; found: Item[] } | undefined;
  readonly #items: () => Item[];
  readonly #onChange: () => void;

  constructor(items: () => Item[], onChange: () => void) {
    this.#items = items;
    this.#onChange = onChange;
  }

  get rows(): Row[] {
    return this.#listed().rows;
  }

  get isFiltered(): boolean {
    return this.filter.mode !== "all" || this.filter.search.trim() !== "";
  }

  /** The media of the rows, each once. */
  get found(): Item[] {
    return this.#listed().found;
  }

  get scope(): Scope {
    const ticked = this.#items().filter((item) => this.#ticked.has(item));
    if (ticked.length > 0) return { items: ticked, kind: "ticked" };
    return { items: this.found, kind: this.isFiltered ? "found" : "all" };
  }

  isTicked(item: Item): boolean {
    return this.#ticked.has(item);
  }

  tick(items: Item[], isTicked: boolean): void {
    for (const item of items) this.#ticked[isTicked ? "add" : "delete"](item);
    this.#onChange();
  }

  setFilter(change: Partial<Filter>): void {
    // What was found inside files belongs to the search that it was found for.
    this.filter = { ...this.filter, ...("search" in change && { insideFiles: undefined }), ...change };
    this.#rearrange();
  }

  clearFilter(): void {
    this.setFilter(NO_FILTER);
  }

  reset(): void {
    this.#ticked.clear();
    this.clearFilter();
  }

  /** The same column again turns the order round. */
  sortBy(column: Column): void {
    this.order = { column, isDescending: this.order?.column === column && !this.order.isDescending };
    this.#rearrange();
  }

  setLayout(layout: Layout): void {
    this.layout = layout;
    this.#onChange();
  }

  #listed(): { rows: Row[]; found: Item[] } {
    const items = this.#items();
    if (this.#cached?.items !== items) {
      const rows = rowsOf(this.order ? sorted(items, this.order) : items, this.filter);
      this.#cached = { items, rows, found: [...new Set(rows.map(({ item }) => item))] };
    }
    return this.#cached;
  }

  #rearrange(): void {
    this.#cached = undefined;
    this.scrollTop = 0;
    this.#onChange();
  }
}
