// What a card and a line of the sidebar say of their row.
import { html, nothing } from "lit";
import { join } from "lit/directives/join.js";
import { entryCount, formatName } from "../../shared/formats.js";
import { withGlyphs } from "../../shared/petscii.js";
import { badge } from "../../shared/widgets.js";
import { legibleName } from "../../shared/words.js";
import type { Item } from "../state/catalogue.js";
import type { Row } from "../state/rows.js";

const MOST_NAMES = 3;

function contentsOf({ format, fileCount, readableLabel, tune }: Item): unknown[] {
  if (!format) return [];
  if (tune) return [tune.title, tune.author];
  const name = withGlyphs(readableLabel?.trim() ?? "");
  return fileCount === undefined ? ["no standard directory"] : [entryCount(fileCount, format), name];
}

/** Such as "D64 · 12 files · GAME DISK". */
export function summary(item: Item): unknown {
  return join([item.format && formatName(item.format), ...contentsOf(item)].filter(Boolean), " · ");
}

/** Why a row is listed, if that is for its files. */
export function foundIn({ files = [], excerpt }: Row): string | undefined {
  if (files.length === 0) return undefined;
  const more = files.length > MOST_NAMES ? ` and ${files.length - MOST_NAMES} more` : "";
  const names = files.slice(0, MOST_NAMES).map(legibleName).join(", ") + more;
  return excerpt ? `“${excerpt}” in ${names}` : names;
}

export function mark({ error, draft, problems }: Item): unknown {
  if (error) return badge("error");
  if (draft?.isUnsaved) return html`<small>Changed</small>`;
  return problems?.length ? badge("warning") : nothing;
}
