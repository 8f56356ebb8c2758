// Which medium, file and tab are in view, in step with the address and with Back.
import type { Selection, Tab } from "../../element/types.js";
import { readAddress, writeAddress } from "./address.js";
import type { Item } from "./catalogue.js";
import type { Row } from "./search.js";

/** Whether a change is a step of its own for Back. */
type Step = "new" | "same";

export class Navigation {
  item: Item | undefined;
  inside: string | undefined;
  file: string | undefined;
  view: Tab | undefined;
  #isKeyHeld = false;
  readonly #items: () => Item[];
  readonly #onChange: () => void;

  constructor(items: () => Item[], onChange: () => void) {
    this.#items = items;
    this.#onChange = onChange;
    addEventListener("popstate", () => this.followAddress());
    addEventListener("keydown", (event) => (this.#isKeyHeld = event.repeat), true);
    addEventListener("keyup", () => (this.#isKeyHeld = false), true);
  }

  /** Shows what the address names, on `item` if one is given. */
  followAddress(item?: Item): void {
    const { member, inside, file, view } = readAddress();
    const items = this.#items();
    const remembered = items[history.state];
    const named = remembered?.name === member ? remembered : items.find(({ name }) => name === member);
    this.item = item ?? named ?? items[0];
    this.inside = inside;
    this.file = file;
    this.view = view as Tab | undefined;
    this.#onChange();
  }

  choose({ item, file }: Row, step: Step = "new"): void {
    this.item = item;
    this.inside = undefined;
    this.file = file?.fileName;
    if (file) this.view = "file";
    this.#remember(step);
  }

  /** Takes what the user chose in the viewer. */
  select({ entry, view }: Selection): void {
    this.file = entry?.fileName;
    this.view = view;
    this.#remember("new");
  }

  /** The user has entered a subdirectory or a container, or left one. */
  enter(path: string): void {
    this.inside = path;
    this.#remember("new");
  }

  clear(): void {
    this.item = undefined;
    history.pushState(undefined, "", location.pathname);
    this.#onChange();
  }

  #remember(step: Step): void {
    const { item, inside, file, view } = this;
    const address = { member: item?.name, inside, file, view };
    if (item) writeAddress(address, this.#items().indexOf(item), this.#isKeyHeld ? "key" : step);
    this.#onChange();
  }
}
