// The directory as the C64 shows it, with what each file is in its margin.
import { html, nothing, type PropertyValues } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { Entry, Screen } from "../../../api/index.js";
import { readableListing } from "../../../api/outline.js";
import { infoOf } from "../../../shared/formats.js";
import { rowsOf } from "../../../shared/screens.js";
import { stepInList } from "../../../shared/widgets.js";
import { legibleName } from "../../../shared/words.js";
import { commandsOf, keysOf } from "../../editing/commands.js";
import type { Editor } from "../../editing/editor.js";
import type { MediaCache } from "../../media-cache.js";
import { type Choice, define, inputs, Part } from "../../part.js";
import { glyphs } from "../paint.js";
import { type DropHost, listenForListingDrops } from "./drops.js";
import { type Listed, listedIn, note, rowsInArt } from "./rows.js";
import { saveListing } from "./save-listing.js";
import { TypeAhead } from "./type-ahead.js";

/** More than any sound directory has. Longer listings come in pages. */
const PAGE = 500;
const WANTS_ROOM = "(pointer: coarse), (max-width: 600px)";

interface Row {
  text: string;
  /** In the whole listing, where the title is 0. */
  number: number;
  listed: Listed | undefined;
  /** Its own glyphs, when the rows stand apart. */
  screen: Screen | undefined;
  /** It is part of a picture, so it joins its neighbours even then. */
  isInArt: boolean;
}

/** Shift and a double click choose rows here. They would also mark text, which Ctrl+C would then copy instead. */
function keepTextUnmarked(event: MouseEvent): void {
  if (!event.shiftKey && event.detail < 2) return;
  event.preventDefault();
  (event.currentTarget as HTMLElement).focus({ preventScroll: true });
}

class Listing extends Part implements DropHost {
  static override properties = inputs(
    ...[
      "cache",
      "chosen",
      "allChosen",
      "rom",
      "lowerCase",
      "hasTools",
      "hasDownload",
      "keepsTab",
      "editor",
      "openAsMedia",
    ],
    ...["page", "isSelecting", "showsScratched", "listsAnyway", "dropsAt"],
  );
  declare cache: MediaCache;
  declare chosen: Listed | undefined;
  /** The indices of all chosen entries. */
  declare allChosen: ReadonlySet<number>;
  declare rom: Uint8Array | undefined;
  declare lowerCase: boolean;
  declare hasTools: boolean;
  declare hasDownload: boolean;
  /** The arrow keys step through the files on the picture in view, and do not open each. */
  declare keepsTab: boolean;
  declare editor: Editor | undefined;
  declare openAsMedia: ((files: File[]) => void) | undefined;
  declare page: number;
  /** Each tap adds a row to the choice, or takes it out. */
  declare isSelecting: boolean;
  declare showsScratched: boolean;
  declare listsAnyway: boolean;
  declare dropsAt: number | undefined;
  /** Rows stand apart only where a finger has to hit them. */
  readonly #isTight = !matchMedia(WANTS_ROOM).matches;
  readonly #typeAhead = new TypeAhead();
  #listed: Listed[] = [];
  #whole: Screen | undefined;
  #shown: { screen: Screen; rows: Row[] } | undefined;

  constructor() {
    super();
    this.page = 0;
    this.isSelecting = this.showsScratched = this.listsAnyway = false;
    listenForListingDrops(this, (error) => this.tell("fault", error));
  }

  protected override willUpdate(changed: PropertyValues): void {
    const hasChanged = (...names: string[]) => names.some((name) => changed.has(name));
    if (hasChanged("cache", "lowerCase", "showsScratched")) {
      this.#whole = undefined;
      this.#listed = this.attempt(() => listedIn(this.cache, this.showsScratched)) ?? [];
    }
    const isChosenAnew = changed.has("chosen") && this.#position >= 0;
    const lastPage = Math.floor((this.#listed.length + 1) / PAGE);
    this.page = isChosenAnew ? Math.floor((this.#position + 1) / PAGE) : Math.min(this.page, lastPage);
    if (!this.#whole || hasChanged("page")) this.#shown = undefined;
  }

  protected override updated(changed: PropertyValues): void {
    this.classList.toggle("dropping", this.dropsAt !== undefined);
    const [scroller, row] = [this.querySelector(".scroller"), this.querySelector(".current")];
    if (!scroller || !row || !["chosen", "hasDownload"].some((name) => changed.has(name))) return;
    // Not scrollIntoView, which would also move the host's page.
    const [outer, inner] = [scroller.getBoundingClientRect(), row.getBoundingClientRect()];
    scroller.scrollTop +=
      Math.min(0, inner.top - outer.top - inner.height) + Math.max(0, inner.bottom - outer.bottom + inner.height);
  }

  get #position(): number {
    return this.chosen === undefined ? -1 : this.#listed.indexOf(this.chosen);
  }

  #choose(listed: Listed, opens = true, extend?: Choice["extend"]): void {
    const choice = typeof listed === "number" ? { entry: listed, opens, extend } : { scratched: listed, opens: true };
    this.tell("choose", choice satisfies Choice);
  }

  #onClick({ shiftKey, ctrlKey, metaKey }: MouseEvent, listed: Listed): void {
    if (shiftKey) this.#choose(listed, false, "range");
    else if (ctrlKey || metaKey || this.isSelecting) this.#choose(listed, false, "toggle");
    else this.#choose(listed);
  }

  /** Opens what has files inside it, and renames anything else. */
  #onDoubleClick(listed: Listed): void {
    const { media } = this.cache;
    if (typeof listed !== "number" || this.isSelecting || this.allChosen.size > 1) return;
    if (media.canOpen(listed)) this.tell("enter", media.entries[listed]);
    else if (this.editor) commandsOf(this.editor).rename.run?.();
  }

  #onContextMenu(event: MouseEvent): void {
    if (!this.editor) return;
    event.preventDefault();
    const clicked = (event.target as Element).closest<HTMLElement>("[data-entry]");
    const index = clicked && Number(clicked.dataset.entry);
    if (index !== null && !this.allChosen.has(index)) this.#choose(index, false);
    // From the keyboard the event comes at the whole list, and the menu belongs at the chosen row.
    const row = clicked ? undefined : this.querySelector(".current")?.getBoundingClientRect();
    const [x, y] = row ? [row.left + row.width / 2, row.bottom] : [event.clientX, event.clientY];
    this.editor.ask({ kind: "menu", x, y });
  }

  /** The row that typing this key leads to. */
  #typedTo({ key, ctrlKey, metaKey }: KeyboardEvent): number | undefined {
    const isText =
      key.length === 1 && !ctrlKey && !metaKey && !"?/".includes(key) && (key !== " " || this.#typeAhead.isTyping);
    if (!isText) return undefined;
    const { entries } = this.cache.media;
    const nameOf = (listed: Listed) => legibleName(typeof listed === "number" ? (entries[listed] as Entry) : listed);
    return this.#typeAhead.find(key, this.#listed.map(nameOf), this.#position) ?? this.#position;
  }

  #onKey(event: KeyboardEvent): void {
    if (event.altKey) return;
    const choose = (position: number, opens: boolean, extend?: Choice["extend"]) => {
      const listed = this.#listed[position];
      if (listed === undefined) return;
      event.preventDefault();
      this.#choose(listed, opens, extend);
    };
    const stepped = stepInList(event.key, this.#position, this.#listed.length);
    const typed = this.#typedTo(event);
    if (stepped !== undefined && event.shiftKey) choose(stepped, false, "range");
    else if ((stepped ?? typed) !== undefined) choose(stepped ?? typed ?? -1, !this.keepsTab);
    else if (event.key === "Enter") choose(this.#position, true);
    else if (keysOf(event) === "Control+A") choose(Math.max(0, this.#position), false, "all");
    else if (event.key === "Escape" && this.allChosen.size > 1) choose(this.#position, false);
  }

  #pager(pages: number): unknown {
    return html`<button class="small" ?disabled=${this.page === 0} @click=${() => this.page--}>Previous</button>
      <span>Page ${this.page + 1} of ${pages}</span>
      <button class="small" ?disabled=${this.page === pages - 1} @click=${() => this.page++}>Next</button>`;
  }

  #download(): unknown {
    const files = this.cache.media.entries.filter(({ index, separator }) => this.allChosen.has(index) && !separator);
    if (!this.hasDownload || files.length === 0) return nothing;
    return html`<button class="small solid" title=${files.length === 1 ? files[0]?.fileName : "As one zip"} @click=${() => this.tell("download", "all chosen")}>
      ${files.length === 1 ? "Download file" : `Download ${files.length} files`}</button>`;
  }

  #tools(): unknown {
    const { media, outline, scratched } = this.cache;
    const isOneFile = infoOf(media.format).holds === "file";
    const toggle = (label: string, isOn: boolean, flip: () => void) =>
      html`<button class="small" aria-pressed=${isOn} @click=${flip}>${label}</button>`;
    const offersSelect = !this.#isTight && media.entries.length > 1;
    return html`${this.#download()}
      ${offersSelect ? toggle("Select", this.isSelecting, () => (this.isSelecting = !this.isSelecting)) : nothing}
      ${scratched.length > 0 ? toggle("Scratched", this.showsScratched, () => (this.showsScratched = !this.showsScratched)) : nothing}
      ${toggle("Lower case", this.lowerCase, () => this.tell("case"))}
      ${this.#whole && media.entries.length > 0 && !isOneFile ? saveListing(this.#whole, outline.stem, this.rom) : nothing}`;
  }

  #pageOf(whole: Screen): { screen: Screen; rows: Row[] } {
    const screen = rowsOf(whole, this.page * PAGE, PAGE);
    const isArt = (row: number) => {
      const listed = this.#listed[this.page * PAGE + row - 1];
      return typeof listed === "number" && Boolean(this.cache.outline.art[listed]);
    };
    const inArt = this.#isTight ? [] : rowsInArt(screen, isArt);
    const rows = screen.lines.map((text, row) => {
      const number = this.page * PAGE + row;
      return {
        text,
        number,
        listed: this.#listed[number - 1],
        screen: this.#isTight ? undefined : rowsOf(screen, row, 1),
        isInArt: Boolean(inArt[row]),
      };
    });
    return { screen, rows };
  }

  #row({ text, number, listed, screen, isInArt }: Row): unknown {
    const line = html`<div class="petscii">${screen ? glyphs(screen, this.rom, true) : nothing}<div class="line">${text}</div></div>`;
    if (listed === undefined) return html`<div class=${number === 0 ? "listed heading-row" : "listed"}>${line}</div>`;
    const isEntry = typeof listed === "number";
    const isLast = listed === this.cache.media.entries.length - 1;
    const classes = {
      listed: true,
      current: listed === this.chosen,
      joined: isInArt && !this.isSelecting,
      scratched: !isEntry,
      "drops-above": listed === this.dropsAt,
      "drops-below": isLast && this.dropsAt === listed + 1,
    };
    return html`<div class=${classMap(classes)} role="option" id="entry-${number}" aria-selected=${isEntry ? this.allChosen.has(listed) : listed === this.chosen}
      data-entry=${isEntry ? listed : nothing} draggable=${isEntry && this.editor ? "true" : nothing}
      @click=${(event: MouseEvent) => this.#onClick(event, listed)} @dblclick=${() => this.attempt(() => this.#onDoubleClick(listed))}>${line}${note(this.cache, listed)}</div>`;
  }

  #noDirectory(): unknown {
    return html`<div class="empty"><strong>No standard directory</strong>
      <p>The disk may be unformatted, hold another system, or be read by a loader of its own.</p>
      <button class="small" @click=${() => (this.listsAnyway = true)}>List it anyway</button></div>`;
  }

  protected override template(): unknown {
    const { media, outline } = this.cache;
    if (!outline.hasDirectory && !this.listsAnyway) return this.#noDirectory();
    this.#whole ??= readableListing(media, this.lowerCase, this.showsScratched);
    this.#shown ??= this.#pageOf(this.#whole);
    const { screen, rows } = this.#shown;
    const files = rows.filter(({ listed }) => listed !== undefined);
    const some = (isWanted: (row: Row) => boolean) => rows.filter(isWanted).map((row) => this.#row(row));
    const active = files.find(({ listed }) => listed === this.chosen);
    const list = html`<div role="listbox" aria-label="Directory" aria-multiselectable="true" tabindex="0" aria-activedescendant=${active ? `entry-${active.number}` : nothing}
      @keydown=${this.#onKey} @contextmenu=${this.#onContextMenu} @mousedown=${keepTextUnmarked}>${files.map((row) => this.#row(row))}</div>`;
    const pages = Math.ceil(this.#whole.lines.length / PAGE);
    const isInviting = media.entries.length === 0 && this.editor?.can("add");
    return html`<div class="scroller"><div class=${this.#isTight ? "sheet" : "sheet roomy"} .style=${`--columns: ${screen.columns}`}>
        ${this.#isTight ? glyphs(screen, this.rom, true) : nothing}
        ${some(({ number }) => number === 0)}${files.length > 0 ? list : nothing}${some(({ number }) => number > this.#listed.length)}
      </div>${isInviting ? html`<p class="empty">Drop files here to add them.</p>` : nothing}</div>
      <div class="row tools">${pages > 1 ? this.#pager(pages) : nothing}${this.hasTools ? this.#tools() : nothing}</div>`;
  }
}

define("halftrack-listing", Listing);
