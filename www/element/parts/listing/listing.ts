// The directory as the C64 shows it, with what each file is in its margin.
import { html, nothing, type PropertyValues } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { Screen } from "../../../api/index.js";
import { readableListing } from "../../../api/outline.js";
import { stepInList } from "../../../shared/widgets.js";
import type { Editor } from "../../editing/editor.js";
import type { MediaCache } from "../../media-cache.js";
import { type Choice, define, inputs, Part } from "../../part.js";
import { glyphs, rowsOf } from "../paint.js";
import { type DropHost, listenForListingDrops } from "./drops.js";
import { type Listed, listedIn, note } from "./rows.js";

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
}

class Listing extends Part implements DropHost {
  static override properties = inputs(
    ...["cache", "chosen", "rom", "lowerCase", "hasTools", "hasDownload", "keepsTab", "editor", "openAsMedia"],
    ...["page", "isTight", "showsScratched", "listsAnyway", "dropsAt"],
  );
  declare cache: MediaCache;
  declare chosen: Listed | undefined;
  declare rom: Uint8Array | undefined;
  declare lowerCase: boolean;
  declare hasTools: boolean;
  declare hasDownload: boolean;
  /** The arrow keys step through the files on the picture in view, and do not open each. */
  declare keepsTab: boolean;
  declare editor: Editor | undefined;
  declare openAsMedia: ((files: File[]) => void) | undefined;
  declare page: number;
  declare isTight: boolean;
  declare showsScratched: boolean;
  declare listsAnyway: boolean;
  declare dropsAt: number | undefined;
  #listed: Listed[] = [];
  #whole: Screen | undefined;
  #shown: { screen: Screen; rows: Row[] } | undefined;

  constructor() {
    super();
    this.page = 0;
    this.isTight = !matchMedia(WANTS_ROOM).matches;
    this.showsScratched = this.listsAnyway = false;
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
    if (!this.#whole || hasChanged("page", "isTight")) this.#shown = undefined;
  }

  protected override updated(changed: PropertyValues): void {
    this.classList.toggle("dropping", this.dropsAt !== undefined);
    const [scroller, row] = [this.querySelector(".scroller"), this.querySelector("[aria-selected=true]")];
    if (!scroller || !row || !["chosen", "isTight", "hasDownload"].some((name) => changed.has(name))) return;
    // Not scrollIntoView, which would also move the host's page.
    const [outer, inner] = [scroller.getBoundingClientRect(), row.getBoundingClientRect()];
    scroller.scrollTop +=
      Math.min(0, inner.top - outer.top - inner.height) + Math.max(0, inner.bottom - outer.bottom + inner.height);
  }

  get #position(): number {
    return this.chosen === undefined ? -1 : this.#listed.indexOf(this.chosen);
  }

  #choose(listed: Listed, opens = true): void {
    const choice = typeof listed === "number" ? { entry: listed, opens } : { scratched: listed, opens: true };
    this.tell("choose", choice satisfies Choice);
  }

  #enter(listed: Listed): void {
    const { media } = this.cache;
    if (typeof listed === "number" && media.canOpen(listed)) this.tell("enter", media.entries[listed]);
  }

  #onKey(event: KeyboardEvent): void {
    const opens = event.key === "Enter";
    const listed =
      this.#listed[(opens ? this.#position : stepInList(event.key, this.#position, this.#listed.length)) ?? -1];
    if (listed === undefined || event.altKey) return;
    event.preventDefault();
    this.#choose(listed, opens || !this.keepsTab);
  }

  #pager(pages: number): unknown {
    return html`<button class="small" ?disabled=${this.page === 0} @click=${() => this.page--}>Previous</button>
      <span>Page ${this.page + 1} of ${pages}</span>
      <button class="small" ?disabled=${this.page === pages - 1} @click=${() => this.page++}>Next</button>`;
  }

  #tools(): unknown {
    const { media, scratched } = this.cache;
    const entry = this.hasDownload && typeof this.chosen === "number" ? media.entries[this.chosen] : undefined;
    const download = html`<button class="small solid" title=${entry?.fileName} @click=${() => this.tell("download")}>Download file</button>`;
    const toggle = (label: string, isOn: boolean, flip: () => void) =>
      html`<button class="small" aria-pressed=${isOn} @click=${flip}>${label}</button>`;
    return html`${entry && !entry.separator ? download : nothing}
      ${scratched.length > 0 ? toggle("Scratched", this.showsScratched, () => (this.showsScratched = !this.showsScratched)) : nothing}
      ${toggle("Lower case", this.lowerCase, () => this.tell("case"))}`;
  }

  /** Offered wherever rows stand apart at first, also by a host that wants no other buttons. */
  #tightSwitch(): unknown {
    if (this.isTight && !matchMedia(WANTS_ROOM).matches) return nothing;
    return html`<button class="small" aria-pressed=${this.isTight} @click=${() => (this.isTight = !this.isTight)}>Tight</button>`;
  }

  #pageOf(whole: Screen): { screen: Screen; rows: Row[] } {
    const screen = rowsOf(whole, this.page * PAGE, PAGE);
    const rows = screen.lines.map((text, row) => {
      const number = this.page * PAGE + row;
      return {
        text,
        number,
        listed: this.#listed[number - 1],
        screen: this.isTight ? undefined : rowsOf(screen, row, 1),
      };
    });
    return { screen, rows };
  }

  #row({ text, number, listed, screen }: Row): unknown {
    const line = html`<div class="petscii">${screen ? glyphs(screen, this.rom, true) : nothing}<div class="line">${text}</div></div>`;
    if (listed === undefined) return html`<div class=${number === 0 ? "listed heading-row" : "listed"}>${line}</div>`;
    const isEntry = typeof listed === "number";
    const isLast = listed === this.cache.media.entries.length - 1;
    const classes = {
      listed: true,
      scratched: !isEntry,
      "drops-above": listed === this.dropsAt,
      "drops-below": isLast && this.dropsAt === listed + 1,
    };
    return html`<div class=${classMap(classes)} role="option" id="entry-${number}" aria-selected=${listed === this.chosen}
      data-entry=${isEntry ? listed : nothing} draggable=${isEntry && this.editor ? "true" : nothing}
      @click=${() => this.#choose(listed)} @dblclick=${() => this.attempt(() => this.#enter(listed))}>${line}${note(this.cache, listed)}</div>`;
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
    const list = html`<div role="listbox" aria-label="Directory" tabindex="0" aria-activedescendant=${active ? `entry-${active.number}` : nothing}
      @keydown=${this.#onKey}>${files.map((row) => this.#row(row))}</div>`;
    const pages = Math.ceil(this.#whole.lines.length / PAGE);
    const isInviting = media.entries.length === 0 && this.editor?.can("add");
    return html`<div class="scroller"><div class=${this.isTight ? "sheet" : "sheet roomy"} .style=${`--columns: ${screen.columns}`}>
        ${this.isTight ? glyphs(screen, this.rom, true) : nothing}
        ${some(({ number }) => number === 0)}${files.length > 0 ? list : nothing}${some(({ number }) => number > this.#listed.length)}
      </div>${isInviting ? html`<p class="empty">Drop files here to add them.</p>` : nothing}</div>
      <div class="row tools">${pages > 1 ? this.#pager(pages) : nothing}${this.hasTools ? this.#tools() : nothing}${this.#tightSwitch()}</div>`;
  }
}

define("halftrack-listing", Listing);
