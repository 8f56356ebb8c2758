// The overview as a table.
import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { withGlyphs } from "../../../shared/petscii.js";
import { titleOf } from "../../../shared/titles.js";
import { badge } from "../../../shared/widgets.js";
import { folderOf } from "../../../shared/words.js";
import type { Collection } from "../../state/collection.js";
import { COLUMNS, type Column } from "../../state/columns.js";
import type { PageState } from "../../state/page-state.js";
import type { Row } from "../../state/rows.js";
import { foundIn } from "../row-words.js";
import type { Line } from "./lines.js";
import { tickBox } from "./tick.js";

export const TABLE_LAYOUT = { columns: 1, rowHeight: 56 };

const NAMES = Object.keys(COLUMNS) as Column[];

function head(collection: Collection): unknown {
  const { order, found } = collection;
  const header = (column: Column) => {
    const direction = order?.isDescending ? "descending" : "ascending";
    return html`<th class="of-${column}" scope="col" aria-sort=${order?.column === column ? direction : nothing}>
      <button @click=${() => collection.sortBy(column)}>${COLUMNS[column].title}</button></th>`;
  };
  const isAllTicked = found.every((item) => collection.isTicked(item));
  return html`<thead><tr aria-rowindex="1"><td class="of-tick"><label class="tick">
    <input type="checkbox" aria-label="Tick all" .checked=${isAllTicked} @click=${() => collection.tick(found, !isAllTicked)}></label></td>
    ${NAMES.map(header)}</tr></thead>`;
}

function cells(state: PageState, row: Row): unknown {
  const { item } = row;
  const found = foundIn(row);
  const cell = (column: Column) => {
    const value = `${COLUMNS[column].valueOf(item) ?? ""}`;
    const mark = column === "problems" && value ? badge(item.error ? "error" : "warning") : nothing;
    return html`<td class="of-${column}" title=${value || nothing}><div>${mark}<span>${withGlyphs(value)}</span></div></td>`;
  };
  return html`<td class="of-tick">${tickBox(state.collection, item)}</td>
    <th class="of-name" scope="row"><button class="opens" title=${item.name} @click=${() => state.navigation.choose(row)}>
      <span class="name"><span>${titleOf(item.name)}</span> ${item.draft?.isUnsaved ? html`<small>Changed</small>` : nothing}</span>
      <span class=${found ? "about found" : "about"}>${withGlyphs(found ?? folderOf(item.name))}</span></button></th>
    ${NAMES.slice(1).map(cell)}`;
}

export function table(state: PageState, shown: Line[], all: Line[]): unknown {
  const line = ({ top, bottom, heading, rows: [row], number }: Line) =>
    html`<tr aria-rowindex=${number + 2} class=${row && state.collection.isTicked(row.item) ? "ticked" : nothing} .style=${`height: ${bottom - top}px`}>
      ${row ? cells(state, row) : html`<th class="group" scope="rowgroup" colspan=${NAMES.length + 1}>${withGlyphs(heading ?? "")}</th>`}</tr>`;
  /** It takes the room of the lines that are out of view. */
  const spacer = (height: number) => html`<tr aria-hidden="true" .style=${`height: ${height}px`}></tr>`;
  return html`<div class="table-frame"><table aria-label="Opened files" aria-rowcount=${all.length + 1}>${head(state.collection)}
    <tbody>${spacer(shown[0]?.top ?? 0)}${repeat(shown, ({ number }) => number, line)}
      ${spacer((all.at(-1)?.bottom ?? 0) - (shown.at(-1)?.bottom ?? 0))}</tbody></table></div>`;
}
