// What each row of the listing stands for, and what its margin says.
import { html, nothing } from "lit";
import type { Recovered, Screen } from "../../../api/index.js";
import type { Content } from "../../../api/outline.js";
import { address } from "../../../shared/words.js";
import type { MediaCache } from "../../media-cache.js";

/** The index of an entry, or a scratched file. */
export type Listed = number | Recovered;

const CONTENTS: Record<Content, string> = {
  picture: "picture",
  basic: "BASIC",
  program: "program",
  text: "text",
  archive: "archive",
  folder: "folder",
  tune: "tune",
  sprites: "sprites",
  charset: "font",
  records: "records",
  geos: "GEOS",
  other: "",
};

/** In the order of `readableListing`'s rows, after the title. */
export function listedIn(cache: MediaCache, withScratched: boolean): Listed[] {
  const listed: Listed[] = cache.media.entries.map(({ index }) => index);
  for (const file of withScratched ? [...cache.scratched].reverse() : []) listed.splice(file.position, 0, file);
  return listed;
}

export function note(cache: MediaCache, listed: Listed): unknown {
  if (typeof listed !== "number") return html`<span class="note">scratched</span>`;
  const entry = cache.media.entries[listed];
  if (!entry || cache.outline.art[listed]) return nothing;
  const content = entry.damaged ? "damaged" : CONTENTS[cache.contents[listed] ?? "other"];
  const load = entry.loadAddress === undefined ? "" : address(entry.loadAddress);
  return html`<span class="note"><span class="address">${load}</span> ${content}</span>`;
}

/** Screen codes from here on are graphics, in the upper-case set. */
const FIRST_GRAPHIC = 0x40;
const REVERSE = 0x80;

/** Which rows of `screen` make up pictures: lines of art, and their neighbours whose names go on with the graphics. */
export function rowsInArt(screen: Screen, isArt: (row: number) => boolean): boolean[] {
  const hasGraphics = (row: number) =>
    screen.codes
      .subarray(row * screen.columns, (row + 1) * screen.columns)
      .some((code) => code % REVERSE >= FIRST_GRAPHIC);
  const inArt = screen.lines.map((_, row) => isArt(row));
  for (let row = 1; row < inArt.length; row++) inArt[row] ||= Boolean(inArt[row - 1]) && hasGraphics(row);
  for (let row = inArt.length - 2; row >= 0; row--) inArt[row] ||= Boolean(inArt[row + 1]) && hasGraphics(row);
  return inArt;
}
