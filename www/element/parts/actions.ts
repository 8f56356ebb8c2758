// The buttons that make something of the whole medium.
import { html, nothing } from "lit";
import type { Export, Format, Media, Output } from "../../api/index.js";
import { menu } from "../../shared/widgets.js";
import { formatName } from "../../shared/words.js";
import { define, inputs, Part } from "../part.js";

const PURPOSES: Partial<Record<Format, string>> = {
  d64: "1541 sectors",
  g64: "1541 raw tracks",
  x64: "Sectors with a header",
  zipcode: "1541 disk in parts",
  d71: "1571 sectors",
  g71: "1571 raw tracks",
  d81: "1581 sectors",
  d80: "8050 sectors",
  d82: "8250 sectors",
  t64: "Files, for emulators",
  lynx: "Files, for a real C64",
  p00: "Files with their real names",
  prg: "Bare files",
  tap: "Tape, ROM loader",
  crt: "Cartridge",
};
const EXPORTS: Record<Export, string> = { files: "Extract all", rom: "Save ROM", csv: "Save CSV" };
/** The conversion that most people come for, where that is not D64. */
const LIKELIEST: Partial<Record<Format, Format>> = { d64: "g64", d71: "g71", g71: "d71", snapshot: "prg" };

class Actions extends Part {
  static override properties = inputs("media", "run", "downloads");
  declare media: Media;
  declare run: boolean;
  declare downloads: boolean;

  #deliver(make: () => Output): () => void {
    return () => this.attempt(() => this.tell("deliver", make()));
  }

  #downloads(media: Media): unknown {
    const formats = media.conversions();
    const likeliest = ["d81", "d80", "d82"].includes(media.format)
      ? undefined
      : ([LIKELIEST[media.format], "d64", "crt"] as const);
    const first = likeliest?.find((format) => format && format !== media.format && formats.includes(format));
    const item = (format: Format) =>
      html`<button @click=${this.#deliver(() => media.convert(format))}><b>${formatName(format)}</b> <span class="muted">${PURPOSES[format]}</span></button>`;
    return html`
      ${media.exports().map((what) => html`<button part="button" @click=${this.#deliver(() => media.export(what))}>${EXPORTS[what]}</button>`)}
      ${first ? html`<button part="button" class=${this.run ? "" : "primary"} @click=${this.#deliver(() => media.convert(first))}>Convert to ${formatName(first)}</button>` : nothing}
      ${formats.some((format) => format !== first) ? menu(first ? "Other formats" : "Convert to", formats.map(item)) : nothing}`;
  }

  protected override template(): unknown {
    const { media } = this;
    const canRun =
      media.sides > 0 || ["crt", "tap"].includes(media.format) || media.entries.some(({ type }) => type === "PRG");
    return html`<slot name="actions"></slot>
      ${this.run && canRun ? html`<button part="button run" class="primary" @click=${() => this.tell("start")}>Run</button>` : nothing}
      ${this.downloads ? this.#downloads(media) : nothing}`;
  }
}

define("halftrack-actions", Actions);
