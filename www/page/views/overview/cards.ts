// The overview as a gallery.
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";
import { repeat } from "lit/directives/repeat.js";
import { glyphs, paint } from "../../../element/parts/paint.js";
import { withGlyphs } from "../../../shared/petscii.js";
import { titleOf } from "../../../shared/titles.js";
import { count, folderOf } from "../../../shared/words.js";
import type { Item } from "../../state/catalogue.js";
import type { PageState } from "../../state/page-state.js";
import type { Row } from "../../state/rows.js";
import type { Thumbnail } from "../../workers/thumbnails.js";
import { foundIn, mark, summary } from "../row-words.js";
import type { Line } from "./lines.js";
import { tickBox } from "./tick.js";

/** In pixels. overview.css has the same gap. */
const GAP = 14;
const CAPTION_HEIGHT = 72;
const NARROWEST_CARD = 224;
/** That of the C64's picture with its border. */
const ASPECT = 384 / 272;

/** Even a phone shows two cards side by side. */
export function cardLayout(width: number): { columns: number; rowHeight: number } {
  const columns = Math.max(2, Math.floor((width + GAP) / (NARROWEST_CARD + GAP)));
  const cardWidth = (width + GAP) / columns - GAP;
  return { columns, rowHeight: Math.round(cardWidth / ASPECT) + CAPTION_HEIGHT + GAP };
}

export const needsThumbnail = ({ error, tune }: Item) => !error && !tune;

function drawn(thumbnail: Thumbnail): unknown {
  if (thumbnail.kind === "listing") return glyphs(thumbnail.screen, undefined, true);
  return html`<canvas aria-hidden="true" ${ref((canvas) => canvas && paint(canvas as HTMLCanvasElement, thumbnail.pixels))}></canvas>`;
}

function cover(item: Item, thumbnail: Thumbnail | undefined): unknown {
  const { error, tune } = item;
  if (error) return html`<span class="cover failed"><span>${withGlyphs(error)}</span></span>`;
  if (tune) return html`<span class="cover tune" aria-hidden="true"><b>♪</b><span>${tune.title}</span></span>`;
  return html`<span class="cover ${thumbnail?.kind}">${guard([thumbnail], () => thumbnail && drawn(thumbnail))}</span>`;
}

/** The last line of a card has the most telling thing that is left to say. */
function remark(row: Row): unknown {
  const { name, blocksFree, problems = [], schemes = [] } = row.item;
  const found = foundIn(row);
  if (found) return html`<span class="about found">${withGlyphs(found)}</span>`;
  const room = blocksFree === undefined ? "" : `${count(blocksFree, "block")} free`;
  const words = [...schemes, ...problems].join(" · ");
  return html`<span class="about" title=${words || nothing}>${words || folderOf(name) || room}</span>`;
}

function card(state: PageState, row: Row): unknown {
  const { item } = row;
  return html`<div class=${state.collection.isTicked(item) ? "card ticked" : "card"}>
    <button class="opens" title=${item.name} @click=${() => state.navigation.choose(row)}>
      ${cover(item, state.thumbnails.of(item))}
      <span class="name"><span>${titleOf(item.name)}</span> ${mark(item)}</span>
      <span class="about">${item.error ? "Cannot be opened" : summary(item)}</span> ${remark(row)}
    </button>${tickBox(state.collection, item)}</div>`;
}

/** Left and Right move the focus to the next card, and Up and Down to that in the next line. */
function onArrow(event: KeyboardEvent): void {
  const from = (event.target as Element).closest(".card");
  const line = from?.parentElement;
  if (!from || !line || event.altKey) return;
  const all = [...(event.currentTarget as Element).querySelectorAll(".card")];
  const lines = [...new Set(all.map(({ parentElement }) => parentElement))];
  const inLine = (step: number) => {
    const next = lines[lines.indexOf(line) + step];
    return next?.children[[...line.children].indexOf(from)] ?? next?.lastElementChild;
  };
  const beside = (step: number) => all[all.indexOf(from) + step];
  const to = { ArrowLeft: beside(-1), ArrowRight: beside(1), ArrowUp: inLine(-1), ArrowDown: inLine(1) }[event.key];
  if (!to) return;
  event.preventDefault();
  to.querySelector("button")?.focus();
}

export function cards(state: PageState, shown: Line[], columns: number, height: number): unknown {
  const line = ({ top, bottom, heading, rows }: Line) =>
    html`<div class="line-of-cards" .style=${`top: ${top}px; height: ${bottom - top}px`}>
      ${heading ? html`<h2>${withGlyphs(heading)}</h2>` : rows.map((row) => card(state, row))}</div>`;
  return html`<div class="cards" .style=${`--columns: ${columns}; height: ${height}px`} @keydown=${onArrow}>
    ${repeat(shown, ({ number }) => number, line)}</div>`;
}
