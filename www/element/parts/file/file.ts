// The chosen file: its facts, its previews and its download.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Entry } from "../../../api/index.js";
import { ownSound } from "../../../api/slices.js";
import { damageOf } from "../../../shared/entries.js";
import { withGlyphs } from "../../../shared/petscii.js";
import { badge, facts } from "../../../shared/widgets.js";
import { legibleName } from "../../../shared/words.js";
import type { MediaCache } from "../../media-cache.js";
import { define, inputs, Part } from "../../part.js";
import "../run/crunched.js";
import type { Unpacked } from "../run/crunched.js";
import { hasOwnPlayer, type Track } from "../run/player.js";
import "./previews.js";

class FileView extends Part {
  static override properties = inputs(
    "cache",
    "entry",
    "isArt",
    "rom",
    "downloads",
    "savesText",
    "editsText",
    "locator",
    "unpacked",
  );
  declare cache: MediaCache;
  declare entry: Entry;
  declare isArt: boolean;
  declare locator: unknown;
  declare rom: Uint8Array | undefined;
  declare downloads: boolean;
  declare savesText: boolean;
  declare editsText: boolean;
  declare unpacked: Unpacked | undefined;

  #previews(): unknown {
    const { cache, entry, unpacked } = this;
    const previews = html`<halftrack-previews .cache=${cache} .entry=${entry} .unpacked=${unpacked} .rom=${this.rom}
      .savesText=${this.savesText} .editsText=${this.editsText}></halftrack-previews>`;
    return html`<halftrack-crunched .media=${cache.media} .entry=${entry} .downloads=${this.savesText}
        .onShow=${(shown: Unpacked | undefined) => (this.unpacked = shown)}></halftrack-crunched>
      ${keyed(unpacked, previews)}`;
  }

  protected override template(): unknown {
    const { entry } = this;
    const { media } = this.cache;
    const isEmpty = entry.separator || entry.size === 0;
    const name = this.isArt ? withGlyphs(entry.name) : legibleName(entry);
    const isTune = !hasOwnPlayer(media) && ownSound(media, entry.index) === "tune";
    const isBare = this.isArt && isEmpty;
    return html`<div class="file-head">${isBare ? nothing : this.locator}
        <div class="grow">
          <h3>${name || "No name"} <span class="muted">${entry.geos ? "GEOS" : entry.type}</span></h3>
          ${isBare ? html`<p class="muted">This line is directory art. It has no data of its own.</p>` : facts(media.details(entry), "inline")}
        </div>
        ${isTune ? html`<button class="primary" @click=${() => this.tell("play", { media, entry: entry.index, name: legibleName(entry) } satisfies Track)}>Play</button>` : nothing}
        ${media.canOpen(entry) ? html`<button class=${isTune ? "" : "primary"} @click=${() => this.tell("enter", entry)}>Open</button>` : nothing}
        ${this.downloads && !entry.separator ? html`<button part="button" aria-label="Download ${entry.fileName}" title=${entry.fileName} @click=${() => this.tell("download")}>Download</button>` : nothing}
      </div>
      ${damageOf(media, entry).map(({ message }) => html`<p class="notice">${badge("error")}<span>${withGlyphs(message)} What can be read is shown.</span></p>`)}
      ${isEmpty ? nothing : this.#previews()}`;
  }
}

define("halftrack-file", FileView);
