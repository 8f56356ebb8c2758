// The ways to look at one file: the buttons that choose among them, and the one that is chosen.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Entry, Media, Preview, PreviewKind } from "../../../api/index.js";
import { canStart } from "../../../api/slices.js";
import { facts } from "../../../shared/widgets.js";
import { legibleName } from "../../../shared/words.js";
import type { MediaCache } from "../../media-cache.js";
import { define, inputs, Part } from "../../part.js";
import { petscii, savePng } from "../paint.js";
import type { Unpacked } from "../run/crunched.js";
import "../run/screenshot.js";
import { picture } from "../whole-pixels.js";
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
/** BASIC with more lines than this does more than start a program. */
const STARTER_LINES = 10;

/** The pages seen since a preview was chosen, for going back. */
type Trail = { kind: PreviewKind; offset: number }[];

/** Whether a program's screen says more than the likeliest preview of its bytes. */
function isBetterRun(media: Media, entry: Entry): boolean {
  const [kind = "hex"] = media.previews(entry);
  if (!kind.startsWith("basic")) return (kind === "disassembly" || kind === "hex") && !media.canOpen(entry);
  const { lines } = media.preview(entry, kind);
  return lines.length <= STARTER_LINES && lines.some(({ text }) => /SYS|LOAD/i.test(text));
}

class Previews extends Part {
  static override properties = inputs(
    "cache",
    "entry",
    "unpacked",
    "rom",
    "savesText",
    "editsText",
    "trail",
    "noScreenshot",
  );
  declare cache: MediaCache;
  declare entry: Entry;
  /** To be shown in place of the entry's own bytes. */
  declare unpacked: Unpacked | undefined;
  declare rom: Uint8Array | undefined;
  declare savesText: boolean;
  declare editsText: boolean;
  /** It is empty for the screenshot, and unset until the user chooses. */
  declare trail: Trail | undefined;
  /** Why there is none, once that is known. */
  declare noScreenshot: string | undefined;

  get name(): string {
    return legibleName(this.entry);
  }

  #content(
    { lines, screen, pixels }: Preview,
    kind: PreviewKind,
    follow: (event: Event, offset: number) => void,
  ): unknown {
    if (pixels) return picture(pixels, `${this.name}, shown as ${NAMES[kind]}`, kind === "geos" ? 4 : 2);
    const line = ({ label, text, link }: Preview["lines"][number]) =>
      html`<div><span class="label">${label}</span> ${link === undefined ? text : html`<a href="#" title="Disassemble from there" @click=${(event: Event) => follow(event, link)}>${text}</a>`}</div>`;
    const isBeside = lines.length > 0;
    return html`<div class="code ${kind}" tabindex="0" role="group" aria-label="${NAMES[kind]} of ${this.name}">
      ${isBeside ? html`<div class="lines">${lines.map(line)}</div>` : nothing}${screen ? petscii(screen, this.rom, isBeside) : nothing}
    </div>`;
  }

  /** Unpacked code is shown from its first instruction. */
  #firstPage(kind: PreviewKind): Trail {
    return [{ kind, offset: kind === "disassembly" ? (this.unpacked?.startOffset ?? 0) : 0 }];
  }

  #page(media: Media, entry: Entry, kinds: PreviewKind[], trail: Trail): unknown {
    const { kind, offset } = trail.at(-1) as Trail[number];
    const preview = media.preview(entry, kind, offset);
    const show = (kind: PreviewKind, offset = 0, before = trail) => {
      this.trail = [...before, { kind, offset }];
    };
    const follow = (event: Event, offset: number) => {
      event.preventDefault();
      show("disassembly", offset);
      void this.updateComplete.then(() => this.querySelector<HTMLElement>(".code")?.focus());
    };
    const hires = kind.replace(MULTICOLOUR, "") as PreviewKind;
    const other = (kind === hires ? kind + MULTICOLOUR : hires) as PreviewKind;
    const { pixels, details, next } = preview;
    return html`${keyed(kind + offset, preview.page ? documentPage(preview, this.name) : this.#content(preview, kind, follow))}
      <div class="row">
        <div class="grow">${details.length > 0 && details.length <= FEW_DETAILS ? facts(details, "inline") : nothing}</div>
        ${kinds.includes(other) ? html`<label><input type="checkbox" .checked=${kind !== hires} @change=${() => show(other, offset, trail.slice(0, -1))}> Multicolour</label>` : nothing}
        <button class="small" ?hidden=${trail.length < 2} @click=${() => (this.trail = trail.slice(0, -1))}>Back</button>
        <button class="small" ?hidden=${next === undefined} @click=${() => show(kind, next)}>Next page</button>
        <halftrack-text-tools .media=${media} .entry=${entry} .saves=${this.savesText} .edits=${this.editsText && !this.unpacked}></halftrack-text-tools>
        ${pixels ? html`<button class="small" @click=${() => savePng(entry.fileName, pixels)}>Save as PNG</button>` : nothing}
      </div>
      ${details.length > FEW_DETAILS ? facts(details, "table") : nothing}`;
  }

  #screenshot(): unknown {
    return html`<halftrack-screenshot .cache=${this.cache} .entry=${this.entry.index} .name=${this.name} .fileName=${this.entry.fileName}
      .onNone=${(reason: string) => (this.noScreenshot = reason)}></halftrack-screenshot>`;
  }

  protected override template(): unknown {
    const media = this.unpacked?.media ?? this.cache.media;
    const entry = this.unpacked?.media.entries[0] ?? this.entry;
    const kinds = media.previews(entry);
    const canRun = canStart(this.cache.media, this.entry.index);
    const runsFirst = canRun && !this.unpacked && !this.noScreenshot && isBetterRun(media, entry);
    const likeliest = this.unpacked && kinds.includes("disassembly") ? "disassembly" : (kinds[0] ?? "hex");
    const trail = this.trail ?? (runsFirst ? [] : this.#firstPage(likeliest));
    const shown = trail.at(-1)?.kind.replace(MULTICOLOUR, "");
    const button = (kind: PreviewKind) =>
      html`<button class="small" aria-pressed=${kind === shown} @click=${() => (this.trail = this.#firstPage(kind))}>${NAMES[kind]}</button>`;
    return html`<div class="row kinds" role="group" aria-label="Show as">
        ${canRun ? html`<button class="small" aria-pressed=${!shown} @click=${() => (this.trail = [])}>Screenshot</button>` : nothing}
        ${kinds.filter((kind) => !kind.endsWith(MULTICOLOUR)).map(button)}
      </div>
      ${shown ? this.#page(media, entry, kinds, trail) : this.#screenshot()}
      ${this.noScreenshot && !this.trail ? html`<p class="muted small-print">There is no screenshot. ${this.noScreenshot}</p>` : nothing}`;
  }
}

define("halftrack-previews", Previews);
