// What the page does about edits that reach beyond the viewer: copies to another medium, and closing what is unsaved.
import { html } from "lit";
import { copying, dragged } from "../../element/editing/copying.js";
import { titleOf } from "../../shared/titles.js";
import { dialog, lossList } from "../../shared/widgets.js";
import { count, isWorthAsking, legibleName } from "../../shared/words.js";
import type { Item } from "../state/catalogue.js";
import type { PageState } from "../state/page-state.js";
import { draftOf, withMedia } from "../state/reopen.js";

const MOST_NAMES = 5;

/** Copies the files that are being dragged onto a medium that is not in view. */
export async function copyDraggedTo(state: PageState, item: Item): Promise<void> {
  const { sources } = dragged;
  const entry = sources[0]?.media.entries[sources[0].entry];
  if (!entry) return;
  const losses = await withMedia([item], ([media]) => {
    if (!media) return [];
    const { step, losses } = copying(media, sources);
    draftOf(item).apply(media, step);
    state.noteChange(item, media);
    return losses;
  });
  state.notices.showToast(
    `Copied ${sources.length > 1 ? count(sources.length, "file") : legibleName(entry)} to ${titleOf(item.name)}.`,
  );
  if (!isWorthAsking(losses)) return;
  const close = () => state.showDialog(undefined);
  state.showDialog(dialog("The copy differs", lossList(losses), html`<button autofocus>Close</button>`, close));
}

/** Closes media, after asking if that would lose changes. */
export function closeSafely(state: PageState, items: Item[]): void {
  const close = () => state.close(items);
  const unsaved = items.flatMap((item) => (item.draft?.isUnsaved ? titleOf(item.name) : []));
  if (unsaved.length === 0) return void close();
  const names = unsaved.length > MOST_NAMES ? count(unsaved.length, "file") : unsaved.join(", ");
  const body = html`<p>Your changes to ${names} have not been saved, and would be lost.</p>`;
  const buttons = html`<button class="primary" autofocus>Keep open</button><button @click=${close}>Close without saving</button>`;
  state.showDialog(dialog("Close without saving?", body, buttons, () => state.showDialog(undefined)));
}
