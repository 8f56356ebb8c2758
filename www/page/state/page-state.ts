// The page's state: the opened media, the one in view, the work under way, and any dialog or notice.
import { keyed } from "lit/directives/keyed.js";
import type { Media } from "../../api/index.js";
import { guardUnsaved } from "../../element/editing/draft.js";
import { messageOf } from "../../shared/words.js";
import { importFiles } from "../jobs/import.js";
import { Jobs } from "../jobs/jobs.js";
import { Thumbnails } from "../jobs/thumbnails.js";
import { Storage } from "../storage/storage.js";
import { byPosition, type Dropped, type Item } from "./catalogue.js";
import { Collection } from "./collection.js";
import { describe } from "./describe.js";
import { Navigation } from "./navigation.js";
import { Notices } from "./notices.js";

export class PageState {
  /** Each change brings a new array. */
  items: Item[] = [];
  dialog: unknown;
  readonly jobs: Jobs;
  readonly navigation: Navigation;
  readonly collection: Collection;
  readonly notices: Notices;
  readonly storage: Storage;
  readonly thumbnails = new Thumbnails();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.jobs = new Jobs(onChange);
    this.navigation = new Navigation(() => this.items, onChange);
    this.collection = new Collection(() => this.items, onChange);
    this.notices = new Notices(onChange);
    this.storage = new Storage(onChange, (message) =>
      this.notices.add({ severity: "warning", message, at: "everywhere" }),
    );
    addEventListener("popstate", () => this.showDialog(undefined));
    guardUnsaved(() => this.items.some(({ draft }) => draft?.isUnsaved));
  }

  /** Runs work. If it fails, that is shown at the medium that it `concerns`, or else at whatever is then in view. */
  attempt(work: () => Promise<unknown>, concerns?: Item): void {
    const place = () => concerns ?? this.navigation.item;
    this.notices.close(this.notices.errorAt(place()));
    work().catch((error) => this.notices.add({ severity: "error", message: messageOf(error), at: place() }));
  }

  showDialog(dialog: unknown): void {
    this.dialog = dialog && keyed(dialog, dialog);
    this.#onChange();
  }

  /** Keeps the catalogue, the thumbnail and the stored copy in step with an edit. */
  noteChange(item: Item, media: Media): void {
    this.thumbnails.forget(item);
    Object.assign(item, describe(media));
    this.#setItems([...this.items]);
    this.storage.keep(item, media);
  }

  /** Closes some media, and drops their unsaved changes. */
  close(closed: Item[]): void {
    const { navigation, collection } = this;
    const gone = new Set(closed);
    const place = this.items.indexOf(navigation.item as Item);
    for (const item of closed) {
      this.storage.discardChanges(item);
      this.thumbnails.forget(item);
    }
    this.#setItems(this.items.filter((item) => !gone.has(item)));
    const next = this.items[place] ?? this.items.at(-1);
    if (this.items.length < 2 || collection.rows.length === 0) collection.reset();
    if (!next) {
      this.jobs.cancel();
      navigation.clear();
    } else if (navigation.item ? gone.has(navigation.item) : this.items.length === 1)
      navigation.choose({ item: next }, "same");
  }

  /** Adds the media in some files, and gives `onItems` each batch of them before it is drawn. False means cancelled. */
  async scan(files: Dropped[], onItems: (items: Item[]) => void): Promise<boolean> {
    const isComplete = await this.jobs.run("Opening", async (control) => {
      // These are looked up when the job starts, since the job before it may still find more.
      const incomplete = this.items.filter((item) => item.incomplete);
      await importFiles(files, incomplete, control, ({ added, retried = [], replaced = [] }) => {
        // The job's progress, or its end, redraws the page.
        this.items = [...this.items.filter((item) => !replaced.includes(item)), ...retried, ...added].sort(byPosition);
        onItems(added);
      });
      return true;
    });
    const { item } = this.navigation;
    const successor = item && !this.items.includes(item) && this.items.find(({ name }) => name === item.name);
    if (successor) this.navigation.choose({ item: successor }, "same");
    return Boolean(isComplete);
  }

  #setItems(items: Item[]): void {
    this.items = items;
    this.#onChange();
  }
}
