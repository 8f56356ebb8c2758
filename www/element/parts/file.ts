// The chosen file: its facts, its previews and its download.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { ref } from "lit/directives/ref.js";
import type { Entry, Media, Pixels, Preview, PreviewKind } from "../../api/index.js";
import { damageOf } from "../../shared/entries.js";
import { save } from "../../shared/save.js";
import { badge, facts } from "../../shared/widgets.js";
import { legibleName } from "../../shared/words.js";
import { define, inputs, Part } from "../part.js";
import { paint, petscii } from "./paint.js";

const NAMES: Record<PreviewKind, string> = {
  basic: "BASIC",
  basic35: "BASIC 3.5",
  basic7: "BASIC 7",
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

class FileView extends Part {
  static override properties = inputs("media", "entry", "rom", "downloads", "trail");
  declare media: Media;
  declare entry: Entry;
  declare rom: Uint8Array | undefined;
  declare downloads: boolean;
  /** The pages seen since a preview was chosen, for going back. */
  declare trail: { kind: PreviewKind; offset: number }[] | undefined;

  #picture(pixels: Pixels, kind: PreviewKind): unknown {
    const savePng = () =>
      this.querySelector("canvas")?.toBlob((png) => png && save(this.entry.fileName.replace(/\w+$/, "png"), png));
    const width = pixels.width * (kind === "geos" ? 4 : 2);
    return html`<figure><canvas role="img" aria-label="${this.entry.name}, shown as ${NAMES[kind]}" .style=${`width: ${width}px`}
      ${ref((canvas) => canvas && paint(canvas as HTMLCanvasElement, pixels))}></canvas>
      <button class="small" @click=${savePng}>Save as PNG</button></figure>`;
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
    return html`<div class="code ${kind}" tabindex="0" role="group" aria-label="${NAMES[kind]} of ${this.entry.name}">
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
    return html`<div class="row" role="group" aria-label="Show as">
        ${kinds.filter((one) => !one.endsWith(MULTICOLOUR)).map(button)}
        ${kinds.includes(other) ? html`<label><input type="checkbox" .checked=${kind !== hires} @change=${() => show(other, offset, trail.slice(0, -1))}> Multicolour</label>` : nothing}
        <span class="grow"></span>
        <button class="small" ?hidden=${trail.length < 2} @click=${() => (this.trail = trail.slice(0, -1))}>Back</button>
        <button class="small" ?hidden=${preview.next === undefined} @click=${() => show(kind, preview.next, trail)}>Next page</button>
      </div>
      ${keyed(kind + offset, this.#content(preview, kind, follow))}
      ${preview.details.length > 0 ? facts(preview.details, preview.details.length > 2 ? "table" : "inline") : nothing}`;
  }

  protected override template(): unknown {
    const { media, entry } = this;
    const isEmpty = entry.separator || entry.size === 0;
    return html`<div class="row">
        <h3 class="grow">${legibleName(entry) || "No name"} <span class="muted">${entry.geos ? "GEOS" : entry.type}</span></h3>
        ${media.canOpen(entry) ? html`<button class="primary" @click=${() => this.tell("enter", entry)}>Open</button>` : nothing}
        ${this.downloads && !entry.separator ? html`<button part="button" @click=${() => this.tell("download")}>Download ${entry.fileName}</button>` : nothing}
      </div>
      ${entry.separator ? html`<p class="muted">This line is directory art. It has no data of its own.</p>` : facts(media.details(entry), "inline")}
      ${damageOf(media, entry).map(({ message }) => html`<p class="notice">${badge("error")}${message} What can be read is shown.</p>`)}
      ${isEmpty ? nothing : this.#previews()}`;
  }
}

define("halftrack-file", FileView);
