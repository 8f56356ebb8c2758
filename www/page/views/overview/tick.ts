import { html } from "lit";
import { titleOf } from "../../../shared/titles.js";
import type { Item } from "../../state/catalogue.js";
import type { Collection } from "../../state/collection.js";

/** With Shift, a tick reaches back to the one before. */
let lastTicked: WeakRef<Item> | undefined;

/** The checkbox of a card or of a row of the table. */
export function tickBox(collection: Collection, item: Item): unknown {
  const onClick = (event: MouseEvent) => {
    const { found } = collection;
    const ends = [found.indexOf(item), event.shiftKey ? found.indexOf(lastTicked?.deref() as Item) : -1];
    const range = ends.includes(-1) ? [item] : found.slice(Math.min(...ends), Math.max(...ends) + 1);
    lastTicked = new WeakRef(item);
    collection.tick(range, (event.target as HTMLInputElement).checked);
  };
  return html`<label class="tick"><input type="checkbox" aria-label="Tick ${titleOf(item.name)}"
    .checked=${collection.isTicked(item)} @click=${onClick}></label>`;
}
