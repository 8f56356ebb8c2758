// The one selection that drives every view: a medium, a file or a sector in it, and a tab.
import type { Entry, Finding, Media, Place } from "../api/index.js";
import { legibleName } from "../shared/words.js";
import type { Choice } from "./part.js";
import type { Selection, Tab } from "./types.js";
import { isPicture, Views } from "./views.js";

/** The loaded medium, or a subdirectory or container entered from it. */
export interface Level {
  name: string;
  media: Media;
  /** The `fileName` of the entry chosen in it. */
  file?: string | undefined;
}

export class SelectionState {
  views = new Views();
  sector: Place | undefined;
  /** The place that a picture is to move to. */
  target: Choice | undefined;
  readonly root: Level;
  readonly #entered: Level[] = [];
  readonly #findings = new WeakMap<Media, Finding[]>();
  /** The tab that was asked for, which this medium may lack. */
  #wantedTab: Tab | undefined;

  constructor({ name, media }: Level) {
    this.root = { name, media };
  }

  get levels(): Level[] {
    return [this.root, ...this.#entered];
  }

  get level(): Level {
    return this.#entered.at(-1) ?? this.root;
  }

  get media(): Media {
    return this.level.media;
  }

  get entry(): Entry | undefined {
    const { media, file } = this.level;
    const chosen = media.entries.find((entry) => entry.fileName === file);
    // With no picture to look at, a file is what there is to see.
    return chosen ?? (media.pictures().length === 0 && this.views.has("preview") ? media.entries[0] : undefined);
  }

  get findings(): Finding[] {
    const findings = this.#findings.get(this.media) ?? this.media.findings();
    this.#findings.set(this.media, findings);
    return findings;
  }

  get tabs(): Tab[] {
    return this.views.tabsOf(this.media);
  }

  get tab(): Tab | undefined {
    const { tabs } = this;
    return tabs.find((tab) => tab === this.#wantedTab) ?? tabs[0];
  }

  get hasPicture(): boolean {
    return this.tabs.some(isPicture);
  }

  /** As `halftrack-select` tells it. */
  describe(): Selection {
    return { media: this.media, entry: this.entry, sector: this.sector, view: this.tab };
  }

  choose(choice: Choice): void {
    const { track, sector, reveal } = choice;
    this.sector = track === undefined || sector === undefined ? undefined : { track, sector };
    const index = choice.entry ?? (this.sector && this.media.sector(this.sector.track, this.sector.sector).entry);
    this.level.file = this.media.entries[index ?? -1]?.fileName;
    if (!reveal || track === undefined) return;
    this.target = choice;
    const clearest = this.sector ? "disc" : "tracks";
    if (this.tabs.includes(clearest)) this.#wantedTab = clearest;
  }

  /** The host, or Back, names a file. It may only be echoing the user's choice, which then keeps its sector. */
  followFile(file: string | undefined): void {
    if (file === this.root.file) return;
    this.root.file = file;
    this.sector = undefined;
  }

  showTab(tab: Tab | undefined): void {
    if (tab !== this.#wantedTab) this.target = undefined;
    this.#wantedTab = tab;
  }

  enter(entry: Entry): void {
    this.#entered.push({ name: legibleName(entry), media: this.media.openEntry(entry) });
    this.sector = this.target = undefined;
  }

  /** Goes back to one of `levels`. */
  leaveTo(depth: number): void {
    for (const left of this.#entered.splice(depth)) left.media.free();
    this.sector = this.target = undefined;
  }
}
