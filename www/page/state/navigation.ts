// Which medium, file and tab are in view, in step with the address and with Back.
import type { Selection, Tab } from "../../element/types.js";
import { OVERVIEW, readAddress, wantsOverview, writeAddress } from "./address.js";
import type { Item } from "./catalogue.js";
import type { Row } from "./rows.js";

/** Whether a change is a step of its own for Back. */
type Step = "new" | "same";

export class Navigation {
  /** Without one, the page shows the overview, or the welcome page if nothing is open. */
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
    const address = readAddress();
    const { member, inside, file, view } = address;
    const items = this.#items();
    const remembered = items[history.state];
    const named = remembered?.name === member ? remembered : items.find(({ name }) => name === member);
    this.item = item ?? named ?? (items.length > 1 && wantsOverview(address) ? undefined : items[0]);
    this.inside = inside;
    this.file = file;
    this.view = view === OVERVIEW ? undefined : (view as Tab | undefined);
    this.#onChange();
  }

  choose({ item, files: [file] = [] }: Row, step: Step = "new"): void {
    this.item = item;
    this.inside = undefined;
    this.file = file?.fileName;
    if (file) this.view = "file";
    this.#remember(step);
  }

  showOverview(step: Step = "new"): void {
    this.item = this.inside = this.file = this.view = undefined;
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
    const address = item ? { member: item.name, inside, file, view } : { view: OVERVIEW };
    writeAddress(address, this.#items().indexOf(item as Item), this.#isKeyHeld ? "key" : step);
    this.#onChange();
  }
}
