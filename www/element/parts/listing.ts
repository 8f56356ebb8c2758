// The directory as the C64 shows it.
import { html, nothing, type PropertyValues } from "lit";
import type { Media, Screen } from "../../api/index.js";
import { stepInList } from "../../shared/widgets.js";
import { type Choice, define, inputs, Part } from "../part.js";
import { glyphs, rowsOf } from "./paint.js";

/** More than any sound directory has. Longer listings come in pages. */
const PAGE = 500;

class Listing extends Part {
  static override properties = inputs("media", "chosen", "rom", "lowerCase", "hasTools", "hasDownload", "page");
  declare media: Media;
  declare chosen: number | undefined;
  declare rom: Uint8Array | undefined;
  declare lowerCase: boolean;
  declare hasTools: boolean;
  declare hasDownload: boolean;
  declare page: number;
  #whole: Screen | undefined;
  #shown: Screen | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    const page =
      changed.has("chosen") && this.chosen !== undefined ? Math.floor((this.chosen + 1) / PAGE) : (this.page ?? 0);
    if (changed.has("media") || changed.has("lowerCase")) this.#whole = undefined;
    if (!this.#whole || page !== this.page || changed.has("page")) this.#shown = undefined;
    this.page = page;
  }

  protected override updated(changed: PropertyValues): void {
    const [scroller, row] = [this.querySelector(".scroller"), this.querySelector("[aria-selected=true]")];
    if (!scroller || !row || !changed.has("chosen")) return;
    // Not scrollIntoView, which would also move the host's page.
    const [outer, inner] = [scroller.getBoundingClientRect(), row.getBoundingClientRect()];
    scroller.scrollTop +=
      Math.min(0, inner.top - outer.top - 2 * inner.height) +
      Math.max(0, inner.bottom - outer.bottom + 2 * inner.height);
  }

  #choose(entry: number): void {
    this.tell("choose", { entry } satisfies Choice);
  }

  #onKey(event: KeyboardEvent, length: number): void {
    const entry = stepInList(event.key, this.chosen ?? -1, length);
    if (entry === undefined) return;
    event.preventDefault();
    this.#choose(entry);
  }

  #pager(pages: number): unknown {
    return html`<button class="small" ?disabled=${this.page === 0} @click=${() => this.page--}>Previous</button>
      <span>Page ${this.page + 1} of ${pages}</span>
      <button class="small" ?disabled=${this.page === pages - 1} @click=${() => this.page++}>Next</button>`;
  }

  #tools(): unknown {
    const entry = this.hasDownload ? this.media.entries[this.chosen ?? -1] : undefined;
    const download = html`<button class="small solid" title=${entry?.fileName} @click=${() => this.tell("download")}>Download file</button>`;
    return html`${entry && !entry.separator ? download : nothing}
      <button class="small" aria-pressed=${this.lowerCase} @click=${() => this.tell("case")}>Lower case</button>`;
  }

  protected override template(): unknown {
    const { length } = this.media.entries;
    this.#whole ??= this.media.screen({ lowerCase: this.lowerCase });
    this.#shown ??= rowsOf(this.#whole, this.page * PAGE, PAGE);
    const rows = this.#shown.lines.map((text, row) => ({ text, entry: this.page * PAGE + row - 1 }));
    const plain = ({ text }: { text: string }) => html`<div class="line">${text}</div>`;
    const option = ({ text, entry }: (typeof rows)[number]) =>
      html`<div class="line" role="option" id="entry-${entry}" aria-selected=${entry === this.chosen} @click=${() => this.#choose(entry)}>${text}</div>`;
    const files = rows.filter(({ entry }) => entry >= 0 && entry < length);
    const active = files.some(({ entry }) => entry === this.chosen) ? `entry-${this.chosen}` : nothing;
    const list = html`<div role="listbox" aria-label="Directory" tabindex="0" aria-activedescendant=${active}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, length)}>${files.map(option)}</div>`;
    const pages = Math.ceil(this.#whole.lines.length / PAGE);
    return html`<div class="scroller"><div class="petscii" .style=${`--columns: ${this.#shown.columns}`}>
        ${glyphs(this.#shown, this.rom, true)}
        ${rows.filter(({ entry }) => entry < 0).map(plain)}${files.length > 0 ? list : nothing}${rows.filter(({ entry }) => entry >= length).map(plain)}
      </div></div>
      ${pages > 1 || this.hasTools ? html`<div class="row tools">${pages > 1 ? this.#pager(pages) : nothing}${this.hasTools ? this.#tools() : nothing}</div>` : nothing}`;
  }
}

define("halftrack-listing", Listing);
