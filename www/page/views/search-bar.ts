// The search, the filter and the count, which the overview and the sidebar share.
import { html, nothing } from "lit";
import { count } from "../../shared/words.js";
import { findInFiles } from "../jobs/find.js";
import type { Item } from "../state/catalogue.js";
import type { PageState } from "../state/page-state.js";
import type { Mode, Row } from "../state/rows.js";

const MODES: Record<Mode, string> = {
  all: "Everything",
  "same-media": "Identical media",
  "same-files": "Identical files",
  problems: "With problems",
};

export function searchField({ collection }: PageState): unknown {
  return html`<input type="search" aria-label="Search" placeholder="Search names, formats, loaders…" .value=${collection.filter.search}
    @input=${(event: Event) => collection.setFilter({ search: (event.target as HTMLInputElement).value })}>`;
}

export function modeSelect({ collection }: PageState): unknown {
  const onChange = (event: Event) => collection.setFilter({ mode: (event.target as HTMLSelectElement).value as Mode });
  const option = ([mode, name]: [string, string]) =>
    html`<option value=${mode} .selected=${mode === collection.filter.mode}>${name}</option>`;
  return html`<select aria-label="Show" @change=${onChange}>${Object.entries(MODES).map(option)}</select>`;
}

async function searchInsideFiles(state: PageState): Promise<void> {
  const { collection } = state;
  const { search } = collection.filter;
  const insideFiles = new Map<Item, Row>();
  const isCurrent = () => collection.filter.insideFiles === insideFiles;
  const onFound = (rows: Row[]) => {
    for (const row of rows) insideFiles.set(row.item, row);
    if (isCurrent()) collection.setFilter({ insideFiles });
  };
  collection.setFilter({ insideFiles });
  const failures = await state.jobs.run("Searching", (control) => findInFiles(state.items, search, control, onFound));
  const wasCancelled = failures === undefined;
  if (wasCancelled && isCurrent()) collection.setFilter({ insideFiles: undefined });
  if (failures) state.notices.showToast(`${count(failures, "file")} could not be searched.`);
}

/** How many are listed, with the offer to search further. */
export function total(state: PageState): unknown {
  const { filter, isFiltered, found } = state.collection;
  const words = isFiltered ? `${found.length.toLocaleString("en")} found` : `${count(state.items.length, "file")} open`;
  const canGoInside = filter.search.trim() && !filter.insideFiles && ["all", "problems"].includes(filter.mode);
  return html`<p class="muted" role="status">${words}${filter.insideFiles ? ", inside files too" : ""}</p>
    ${canGoInside ? html`<button class="link" @click=${() => state.attempt(() => searchInsideFiles(state))}>Search inside files</button>` : nothing}`;
}
