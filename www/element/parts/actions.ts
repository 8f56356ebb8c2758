// The buttons that make something of the whole medium. At most one of them is the main one.
import { html, nothing } from "lit";
import type { Entry, Export, Format, Media, Output } from "../../api/index.js";
import { formatName, infoOf } from "../../shared/formats.js";
import { formatGroups } from "../../shared/purposes.js";
import { menu } from "../../shared/widgets.js";
import type { MediaCache } from "../media-cache.js";
import { define, inputs, Part } from "../part.js";
import { hasOwnPlayer, type Track } from "./run/player.js";

const EXPORTS: Record<Export, string> = {
  files: "Extract all",
  rom: "Save ROM",
  csv: "Save CSV",
  "cleaned-tap": "Cleaned TAP",
  sound: "Save WAV",
};

class Actions extends Part {
  static override properties = inputs("cache", "loneFile", "run", "downloads", "changes", "hostHasMainButton");
  declare cache: MediaCache;
  declare loneFile: Entry | undefined;
  declare run: boolean;
  declare downloads: boolean;
  declare changes: "saved" | "unsaved" | undefined;
  /** The host has put the main button into the slot. */
  declare hostHasMainButton: boolean;

  get #main(): "save" | "play" | "host" | "run" | "download" | "convert" | undefined {
    if (this.changes === "unsaved") return "save";
    if (hasOwnPlayer(this.cache.media)) return "play";
    if (this.hostHasMainButton) return "host";
    if (this.run && this.cache.media.canLaunch) return "run";
    if (this.loneFile) return "download";
    return this.cache.outline.best && "convert";
  }

  #deliver(make: () => Output): () => void {
    return () => this.attempt(() => this.tell("deliver", make()));
  }

  #formats(media: Media, formats: Format[]): unknown {
    const item = (format: Format) =>
      html`<button @click=${this.#deliver(() => media.convert(format))}><b>${formatName(format)}</b> <span class="muted">${infoOf(format).purpose}</span></button>`;
    return formatGroups(formats, { format: media.format, drive: media.geometry?.drive }).map(
      ([heading, group]) =>
        html`<div role="group" aria-label=${heading}><p class="group" aria-hidden="true">${heading}</p>${group.map(item)}</div>`,
    );
  }

  #downloads(style: (kind: string) => string): unknown {
    const { loneFile, cache } = this;
    const { media, outline } = cache;
    const formats = media.conversions();
    // Files that need the tape's own loader would not run from any other format.
    const usual = media.tape?.needsOwnLoader ? undefined : infoOf(media.format).counterpart;
    const first = formats.find((format) => format === (outline.best ?? usual));
    // A tune has to be run for its exports, which the player does without holding the page.
    const isOffered = {
      files: !loneFile && outline.hasDirectory,
      csv: !media.tune,
      sound: false,
      rom: true,
      "cleaned-tap": true,
    };
    const exports = media.exports().filter((what) => isOffered[what]);
    return html`
      ${media.tape ? html`<button part="button" @click=${() => this.tell("play", { media, name: "The tape’s signal" } satisfies Track)}>Play tape</button>` : nothing}
      ${exports.map((what) => html`<button part="button" @click=${this.#deliver(() => media.export(what))}>${EXPORTS[what]}</button>`)}
      ${loneFile ? html`<button part="button" class=${style("download")} @click=${() => this.tell("download")}>Download ${loneFile.fileName}</button>` : nothing}
      ${first ? html`<button part="button" class=${style("convert")} @click=${this.#deliver(() => media.convert(first))}>Convert to ${formatName(first)}</button>` : nothing}
      ${formats.some((format) => format !== first) ? menu(first ? "Other formats" : "Convert to", this.#formats(media, formats)) : nothing}`;
  }

  protected override template(): unknown {
    const main = this.#main;
    const style = (kind: string) => (kind === main ? "primary" : "");
    return html`
      ${this.changes ? html`<button part="button save" class=${style("save")} aria-keyshortcuts="Control+S" @click=${() => this.tell("save")}>Save</button>` : nothing}
      <slot name="actions"></slot>
      ${this.run && this.cache.media.canLaunch ? html`<button part="button run" class=${style("run")} @click=${() => this.tell("start")}>Run</button>` : nothing}
      ${this.downloads ? this.#downloads(style) : nothing}`;
  }
}

define("halftrack-actions", Actions);
