// The chosen file: its facts, its previews and its download.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { ref } from "lit/directives/ref.js";
import type { Entry, Media, Pixels, Preview, PreviewKind } from "../../../api/index.js";
import { damageOf } from "../../../shared/entries.js";
import { withGlyphs } from "../../../shared/petscii.js";
import { badge, facts } from "../../../shared/widgets.js";
import { legibleName } from "../../../shared/words.js";
import { define, inputs, Part } from "../../part.js";
import { paint, petscii, savePng } from "../paint.js";
import { documentPage } from "./document.js";
import "./text-tools.js";

const NAMES: Record<PreviewKind, string> = {
  basic: "BASIC",
  basic35: "BASIC 3.5",
  basic7: "BASIC 7",
  basic4: "BASIC 4",
  "basic-simons": "Simons' BASIC",
  "basic-super-expander": "Super Expander",
  document: "Document",
  font: "Font",
  disassembly: "Disassembly",
  hex: "Hex",
  text: "Text",
  records: "Records",
  geos: "GEOS",
  screen: "Screen",
  picture: "Picture",
  koala: "Koala",
  "art-studio": "Art Studio",
  "advanced-art-studio": "Advanced Art Studio",
  doodle: "Doodle",
  sprites: "Sprites",
  "sprites-multicolour": "Sprites",
  charset: "Characters",
  "charset-multicolour": "Characters",
};
const MULTICOLOUR = "-multicolour";
/** More facts than this need a table. */
const FEW_DETAILS = 2;

class FileView extends Part {
  static override properties = inputs(
    "media",
    "entry",
    "isArt",
    "rom",
    "downloads",
    "savesText",
    "editsText",
    "locator",
    "trail",
  );
  declare media: Media;
  declare entry: Entry;
  declare isArt: boolean;
  declare locator: unknown;
  declare rom: Uint8Array | undefined;
  declare downloads: boolean;
  declare savesText: boolean;
  declare editsText: boolean;
  /** The pages seen since a preview was chosen, for going back. */
  declare trail: { kind: PreviewKind; offset: number }[] | undefined;

  #picture(pixels: Pixels, kind: PreviewKind): unknown {
    const width = pixels.width * (kind === "geos" ? 4 : 2);
    return html`<figure><canvas role="img" aria-label="${legibleName(this.entry)}, shown as ${NAMES[kind]}" .style=${`width: ${width}px`}
      ${ref((canvas) => canvas && paint(canvas as HTMLCanvasElement, pixels))}></canvas></figure>`;
  }

  #content(
    { lines, screen, pixels }: Preview,
    kind: PreviewKind,
    follow: (event: Event, offset: number) => void,
  ): unknown {
    if (pixels) return this.#picture(pixels, kind);
    const line = ({ label, text, link }: Preview["lines"][number]) =>
      html`<div><span class="label">${label}</span> ${link === undefined ? text : html`<a href="#" title="Disassemble from there" @click=${(event: Event) => follow(event, link)}>${text}</a>`}</div>`;
    const isBeside = lines.length > 0;
    return html`<div class="code ${kind}" tabindex="0" role="group" aria-label="${NAMES[kind]} of ${legibleName(this.entry)}">
      ${isBeside ? html`<div class="lines">${lines.map(line)}</div>` : nothing}${screen ? petscii(screen, this.rom, isBeside) : nothing}
    </div>`;
  }

  #previews(): unknown {
    const kinds = this.media.previews(this.entry);
    const trail = this.trail ?? [{ kind: kinds[0] ?? "hex", offset: 0 }];
    const { kind, offset } = trail.at(-1) as (typeof trail)[number];
    const preview = this.media.preview(this.entry, kind, offset);
    const show = (kind: PreviewKind, offset = 0, before: typeof trail = []) => {
      this.trail = [...before, { kind, offset }];
    };
    const follow = (event: Event, offset: number) => {
      event.preventDefault();
      show("disassembly", offset, trail);
      void this.updateComplete.then(() => this.querySelector<HTMLElement>(".code")?.focus());
    };
    const hires = kind.replace(MULTICOLOUR, "") as PreviewKind;
    const other = (kind === hires ? kind + MULTICOLOUR : hires) as PreviewKind;
    const button = (one: PreviewKind) =>
      html`<button class="small" aria-pressed=${one === hires} @click=${() => show(one)}>${NAMES[one]}</button>`;
    const { pixels, details, next } = preview;
    return html`<div class="row kinds" role="group" aria-label="Show as">${kinds.filter((one) => !one.endsWith(MULTICOLOUR)).map(button)}</div>
      ${keyed(kind + offset, preview.page ? documentPage(preview, legibleName(this.entry)) : this.#content(preview, kind, follow))}
      <div class="row">
        <div class="grow">${details.length > 0 && details.length <= FEW_DETAILS ? facts(details, "inline") : nothing}</div>
        ${kinds.includes(other) ? html`<label><input type="checkbox" .checked=${kind !== hires} @change=${() => show(other, offset, trail.slice(0, -1))}> Multicolour</label>` : nothing}
        <button class="small" ?hidden=${trail.length < 2} @click=${() => (this.trail = trail.slice(0, -1))}>Back</button>
        <button class="small" ?hidden=${next === undefined} @click=${() => show(kind, next, trail)}>Next page</button>
        <halftrack-text-tools .media=${this.media} .entry=${this.entry} .saves=${this.savesText} .edits=${this.editsText}></halftrack-text-tools>
        ${pixels ? html`<button class="small" @click=${() => savePng(this.entry.fileName, pixels)}>Save as PNG</button>` : nothing}
      </div>
      ${details.length > FEW_DETAILS ? facts(details, "table") : nothing}`;
  }

  protected override template(): unknown {
    const { media, entry } = this;
    const isEmpty = entry.separator || entry.size === 0;
    const name = this.isArt ? withGlyphs(entry.name) : legibleName(entry);
    const isBare = this.isArt && isEmpty;
    return html`<div class="file-head">${isBare ? nothing : this.locator}
        <div class="grow">
          <h3>${name || "No name"} <span class="muted">${entry.geos ? "GEOS" : entry.type}</span></h3>
          ${isBare ? html`<p class="muted">This line is directory art. It has no data of its own.</p>` : facts(media.details(entry), "inline")}
        </div>
        ${media.canOpen(entry) ? html`<button class="primary" @click=${() => this.tell("enter", entry)}>Open</button>` : nothing}
        ${this.downloads && !entry.separator ? html`<button part="button" aria-label="Download ${entry.fileName}" title=${entry.fileName} @click=${() => this.tell("download")}>Download</button>` : nothing}
      </div>
      ${damageOf(media, entry).map(({ message }) => html`<p class="notice">${badge("error")}<span>${withGlyphs(message)} What can be read is shown.</span></p>`)}
      ${isEmpty ? nothing : this.#previews()}`;
  }
}

define("halftrack-file", FileView);
