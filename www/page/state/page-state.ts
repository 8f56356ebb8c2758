// The page's state: the opened media, the one in view, the work under way, and any dialog or problem.
import { keyed } from "lit/directives/keyed.js";
import type { Media } from "../../api/index.js";
import { guardUnsaved } from "../../element/editing/draft.js";
import { baseName, messageOf } from "../../shared/words.js";
import { wasm } from "../assets.js";
import { linked } from "../input/files.js";
import { sampleDisk } from "../input/sample.js";
import { importFiles } from "../jobs/import.js";
import { Jobs } from "../jobs/jobs.js";
import { readAddress } from "./address.js";
import { byPosition, type Dropped, type Item } from "./catalogue.js";
import { describe } from "./describe.js";
import { Navigation } from "./navigation.js";

const TOAST_MS = 4000;

export class PageState {
  items: Item[] = [];
  dialog: unknown;
  problem: string | undefined;
  /** What has just been done out of sight. */
  toast: string | undefined;
  #toastTimer: ReturnType<typeof setTimeout> | undefined;
  readonly jobs: Jobs;
  readonly navigation: Navigation;
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.jobs = new Jobs(onChange);
    this.navigation = new Navigation(() => this.items, onChange);
    addEventListener("popstate", () => this.showDialog(undefined));
    guardUnsaved(() => this.items.some(({ draft }) => draft?.isUnsaved));
  }

  /** Runs work, and shows why if it fails. */
  attempt(work: () => Promise<unknown>): void {
    this.#showProblem(undefined);
    work().catch((error) => this.#showProblem(messageOf(error)));
  }

  showDialog(dialog: unknown): void {
    this.dialog = dialog && keyed(dialog, dialog);
    this.#onChange();
  }

  showToast(toast: string | undefined): void {
    this.toast = toast;
    clearTimeout(this.#toastTimer);
    if (toast) this.#toastTimer = setTimeout(() => this.showToast(undefined), TOAST_MS);
    this.#onChange();
  }

  /** Keeps the catalogue, and so the search, in step with an edit. */
  noteChange(item: Item, media: Media): void {
    this.#setItems([...this.items]);
    Object.assign(item, describe(media));
  }

  /** Shows the first of the files that opens, as soon as there is one. */
  open(files: Dropped[] | Promise<Dropped[]>): void {
    const show = (item: Item) => this.navigation.choose({ item }, this.navigation.item ? "new" : "same");
    this.attempt(async () => this.#add(await files, show));
  }

  openSample(): void {
    const file = wasm().then(sampleDisk);
    this.open(file.then((file) => [{ file, path: file.name }]));
  }

  /** Fetches a file, and shows what the address names in it. */
  openLink(url: string): void {
    this.attempt(async () => {
      const file = await this.jobs.run("Fetching", ({ signal, progress }) => linked(url, signal, progress));
      if (file) await this.#add([file], (item) => this.navigation.followAddress(item), readAddress().member);
    });
  }

  closeChosen(): void {
    const { item: chosen } = this.navigation;
    const index = this.items.indexOf(chosen as Item);
    this.#setItems(this.items.filter((item) => item !== chosen));
    const next = this.items[index] ?? this.items.at(-1);
    if (next) this.navigation.choose({ item: next }, "same");
  }

  closeAll(): void {
    this.jobs.cancel();
    this.#setItems([]);
    this.navigation.clear();
  }

  #setItems(items: Item[]): void {
    this.items = items;
    this.#onChange();
  }

  #showProblem(problem: string | undefined): void {
    this.problem = problem;
    this.#onChange();
  }

  /** Calls `show` once: with the medium called `wanted`, or else the first that opens, or else the first failure. */
  async #add(files: Dropped[], show: (item: Item) => void, wanted?: string): Promise<void> {
    if (files.length === 0) return;
    let added: Item[] = [];
    let shown: Item | undefined;
    await this.#scan(files, (items) => {
      added = added.concat(items);
      if (shown) return;
      shown = items.find((item) => (wanted ? item.name === wanted : !item.error));
      if (shown) show(shown);
    });
    if (shown) return;
    const fallback = added.find((item) => !item.error) ?? added[0];
    if (!fallback) throw new Error("No Commodore files were found there.");
    show(fallback);
    if (wanted) throw new Error(`The link names ${baseName(wanted)}, which is not in this file.`);
  }

  async #scan(files: Dropped[], onItems: (items: Item[]) => void): Promise<void> {
    await this.jobs.run("Opening", (control) => {
      // These are looked up when the job starts, since the job before it may still find more.
      const incomplete = this.items.filter((item) => item.incomplete);
      return importFiles(files, incomplete, control, ({ added, retried = [], replaced = [] }) => {
        // The job's progress, or its end, redraws the page.
        this.items = [...this.items.filter((item) => !replaced.includes(item)), ...retried, ...added].sort(byPosition);
        onItems(added);
      });
    });
    const { item } = this.navigation;
    const successor = item && !this.items.includes(item) && this.items.find(({ name }) => name === item.name);
    if (successor) this.navigation.choose({ item: successor }, "same");
  }
}
