// The buttons that make something of the whole medium.
import { html, nothing } from "lit";
import type { Export, Format, Media, Output } from "../../api/index.js";
import { formatName, infoOf } from "../../shared/formats.js";
import { menu } from "../../shared/widgets.js";
import { define, inputs, Part } from "../part.js";

const EXPORTS: Record<Export, string> = { files: "Extract all", rom: "Save ROM", csv: "Save CSV" };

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
    const { counterpart } = infoOf(media.format);
    const first = formats.find((format) => format === counterpart);
    const item = (format: Format) =>
      html`<button @click=${this.#deliver(() => media.convert(format))}><b>${formatName(format)}</b> <span class="muted">${infoOf(format).purpose}</span></button>`;
    return html`
      ${media.exports().map((what) => html`<button part="button" @click=${this.#deliver(() => media.export(what))}>${EXPORTS[what]}</button>`)}
      ${first ? html`<button part="button" class=${this.run ? "" : "primary"} @click=${this.#deliver(() => media.convert(first))}>Convert to ${formatName(first)}</button>` : nothing}
      ${formats.some((format) => format !== first) ? menu(first ? "Other formats" : "Convert to", formats.map(item)) : nothing}`;
  }

  protected override template(): unknown {
    const { media } = this;
    return html`<slot name="actions"></slot>
      ${this.run && media.canLaunch ? html`<button part="button run" class="primary" @click=${() => this.tell("start")}>Run</button>` : nothing}
      ${this.downloads ? this.#downloads(media) : nothing}`;
  }
}

define("halftrack-actions", Actions);
