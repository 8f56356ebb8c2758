// The one selection that drives every view: a medium, a file or a sector in it, and a tab.
import type { Entry, Finding, Media, Place, Recovered } from "../api/index.js";
import { isWrapper } from "../shared/entries.js";
import { infoOf } from "../shared/formats.js";
import { legibleName } from "../shared/words.js";
import { MediaCache } from "./media-cache.js";
import type { Choice } from "./part.js";
import type { Selection, Tab } from "./types.js";
import { isPicture, Views } from "./views.js";

/** The loaded medium, or a subdirectory or container entered from it. */
export interface Level {
  name: string;
  media: Media;
  /** The `fileName` of the entry chosen in it. */
  file?: string | undefined;
  cache?: MediaCache | undefined;
  /** The `fileName` that it has in the level above. */
  enteredAs?: string;
}

export class SelectionState {
  views = new Views();
  sector: Place | undefined;
  scratched: Recovered | undefined;
  /** The place that a picture is to move to. */
  target: Choice | undefined;
  readonly root: Level;
  readonly #entered: Level[] = [];
  /** The indices of the chosen entries, while there are several. */
  #several: number[] = [];
  /** The entry from which Shift chooses a range. */
  #anchor: number | undefined;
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

  get cache(): MediaCache {
    this.level.cache ??= new MediaCache(this.media);
    return this.level.cache;
  }

  get entry(): Entry | undefined {
    const { media, file } = this.level;
    const chosen = media.entries.find((entry) => entry.fileName === file);
    // With no picture to look at, a file is what there is to see.
    return chosen ?? (media.pictures().length === 0 && this.views.has("preview") ? media.entries[0] : undefined);
  }

  /** All chosen entries, in the directory's order. `entry` is the one of them that is shown. */
  get entries(): Entry[] {
    const { entry, media } = this;
    if (this.#several.length > 1) return this.#several.flatMap((index) => media.entries[index] ?? []);
    return entry && !this.scratched ? [entry] : [];
  }

  /** The way into the level in view, such as "/games.dir/pack.prg". It is "/" for the loaded medium. */
  get path(): string {
    return `/${this.#entered.map(({ enteredAs }) => enteredAs).join("/")}`;
  }

  /** The file of a medium that is no more than that one file. */
  get loneFile(): Entry | undefined {
    const { entries, format } = this.media;
    return entries.length === 1 && ["file", "files"].includes(infoOf(format).holds) ? entries[0] : undefined;
  }

  get findings(): Finding[] {
    return this.cache.findings;
  }

  get mayHaveGallery(): boolean {
    return this.views.has("gallery") && !this.loneFile;
  }

  get tabs(): Tab[] {
    const { views, media, cache } = this;
    const hasFiles = this.scratched || this.entry || (media.entries.length > 0 && cache.outline.hasDirectory);
    const file: Tab[] = views.has("preview") && hasFiles ? ["file"] : [];
    const hasPictures = this.mayHaveGallery && (cache.paintings.length > 0 || cache.otherPrograms.length > 0);
    const gallery: Tab[] = hasPictures ? ["gallery"] : [];
    // A title picture is found late. Its tab then comes last, or the others would move under the pointer.
    const lateGallery: Tab[] = !hasPictures && this.mayHaveGallery && cache.hasTitle ? ["gallery"] : [];
    return [...file, ...gallery, ...views.tabsOf(media), ...lateGallery];
  }

  get tab(): Tab | undefined {
    const { tabs } = this;
    const hasFile = Boolean(this.entry ?? this.scratched);
    // A tune's credits say more than its bytes.
    const usual: Tab = this.media.tune ? "details" : "file";
    const title: Tab | undefined = this.cache.hasTitle ? "gallery" : undefined;
    const wanted = [this.#wantedTab, usual, title].find(
      (tab) => tab && tabs.includes(tab) && (tab !== "file" || hasFile),
    );
    return wanted ?? tabs.find(isPicture) ?? tabs[0];
  }

  /** As `halftrack-select` tells it. */
  describe(): Selection {
    return { media: this.media, entry: this.entry, sector: this.sector, view: this.tab };
  }

  choose(choice: Choice): void {
    const { track, sector, reveal, opens, scratched } = choice;
    const shown = this.tab;
    const entry = this.#extend(choice);
    this.scratched = scratched;
    this.sector = track === undefined || sector === undefined ? undefined : { track, sector };
    const index = entry ?? (this.sector && this.media.sector(this.sector.track, this.sector.sector).entry);
    this.level.file = this.media.entries[index ?? -1]?.fileName;
    const showsFile = opens || (reveal && track === undefined);
    this.#wantedTab = showsFile && this.tabs.includes("file") ? "file" : shown;
    if (!reveal || track === undefined) return;
    this.target = choice;
    const clearest = this.sector ? "disc" : "tracks";
    if (this.tabs.includes(clearest)) this.#wantedTab = clearest;
  }

  /** Works out which entries are chosen now, and gives the one to show. */
  #extend({ entry, extend }: Choice): number | undefined {
    const before = this.entries.map(({ index }) => index);
    const all = this.media.entries.map(({ index }) => index);
    this.#anchor = extend === "range" ? (this.#anchor ?? before[0] ?? entry) : entry;
    this.#several = [];
    if (entry === undefined || !extend) return entry;
    const anchor = this.#anchor ?? entry;
    if (extend === "all") this.#several = all;
    else if (extend === "range") this.#several = all.slice(Math.min(anchor, entry), Math.max(anchor, entry) + 1);
    else this.#several = all.filter((index) => before.includes(index) !== (index === entry));
    return this.#several.includes(entry) ? entry : this.#several.at(-1);
  }

  #chooseOnlyOne(): void {
    this.#several = [];
    this.#anchor = undefined;
  }

  /** The host, or Back, names a file. It may only be echoing the user's choice, which then keeps its sector. */
  followFile(file: string | undefined): void {
    if (file === this.root.file) return;
    this.root.file = file;
    this.#chooseOnlyOne();
    this.sector = this.scratched = undefined;
  }

  /** After an edit, the choice is the entries that it `named`, or else the same file, or else what stands in its row. */
  followChange(named: number[], row: number | undefined): void {
    const { root } = this;
    const { entries } = root.media;
    this.#wantedTab = this.tab;
    root.cache = this.scratched = undefined;
    const same = entries.find(({ fileName }) => fileName === root.file);
    const inRow = row === undefined ? undefined : (entries[row] ?? entries.at(-1));
    const stays = same && named.includes(same.index) ? same : undefined;
    root.file = (stays ?? entries[named.at(-1) ?? -1] ?? same ?? inRow)?.fileName;
    this.#chooseOnlyOne();
    this.#several = named;
  }

  /** The user is busy with the tab in view, so a title picture that turns up later must not replace it. */
  keepTab(): void {
    this.#wantedTab ??= this.tab;
  }

  showTab(tab: Tab | undefined): void {
    if (tab !== this.#wantedTab) this.target = undefined;
    this.#wantedTab = tab;
  }

  /** The user asks for a tab. The File tab then needs a file. */
  openTab(tab: Tab): void {
    if (tab === "file" && !this.entry && !this.scratched) {
      const { art } = this.cache.outline;
      this.choose({ entry: Math.max(0, art.indexOf(false)) });
    }
    this.showTab(tab);
  }

  enter(entry: Entry): void {
    this.#entered.push({ name: legibleName(entry), media: this.media.openEntry(entry), enteredAs: entry.fileName });
    this.#chooseOnlyOne();
    this.sector = this.target = this.scratched = undefined;
  }

  enterWrapper(): void {
    if (isWrapper(this.media)) this.enter(this.media.entries[0] as Entry);
  }

  /** Goes along a `path` as far as it leads. Without one, it goes to where the medium opens. */
  followPath(path: string | undefined): void {
    if (path === this.path) return;
    this.leaveTo(0);
    if (path === undefined) return void this.enterWrapper();
    for (const name of path.split("/").filter(Boolean)) {
      const entry = this.media.entries.find(({ fileName }) => fileName === name);
      if (!entry || !this.media.canOpen(entry)) return;
      this.level.file = name;
      this.enter(entry);
    }
  }

  /** Goes back to one of `levels`. */
  leaveTo(depth: number): void {
    for (const left of this.#entered.splice(depth)) left.media.free();
    this.#chooseOnlyOne();
    this.sector = this.target = this.scratched = undefined;
  }
}
