// The sector inspector.
import { html, nothing, type PropertyValues } from "lit";
import { live } from "lit/directives/live.js";
import {
  type Block,
  type Detail,
  HalftrackError,
  type Media,
  type Place,
  type SectorDetails,
  type SectorUse,
} from "../../../api/index.js";
import { badge, facts } from "../../../shared/widgets.js";
import { hex, legibleName } from "../../../shared/words.js";
import type { Step } from "../../editing/draft.js";
import type { MediaCache } from "../../media-cache.js";
import { type Choice, define, inputs, Part } from "../../part.js";
import type { ByteEditor } from "./byte-editor.js";
import "./byte-editor.js";
import { petscii } from "../paint.js";

const USES: Record<SectorUse, string> = {
  free: "free",
  used: "used",
  directory: "directory",
  error: "bad sector",
  "used-but-free": "used, but marked free",
  unowned: "marked used, but in no file",
};
const MOST_LINKS = 8;
/** What the drive answers for a place that the disk lacks. */
const ILLEGAL_PLACE = 66;

function checksum({ checksum, computedChecksum }: Block): string {
  return `$${hex(checksum)} stored, $${hex(computedChecksum)} computed: ${checksum === computedChecksum ? "right" : "wrong"}`;
}

function fields({ header, data, read }: SectorDetails): Detail[] {
  const rows = [
    ["Drive status", `${read.error}, ${read.message}`],
    [
      "Header",
      header &&
        `Mark $${hex(header.mark)}, track ${header.track}, sector ${header.sector}, ID $${header.id.map(hex).join(" $")}, at bit ${header.bit}`,
    ],
    ["Header checksum", header && checksum(header)],
    ["Data block", data && `Mark $${hex(data.mark)}, at bit ${data.bit}${data.valid ? "" : ", with invalid GCR"}`],
    ["Data checksum", data && checksum(data)],
  ] as const;
  return rows.flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

function writing({ track, sector }: Place, bytes: Uint8Array): Step {
  const run = (media: Media) => {
    const error = media.writeSector(track, sector, bytes);
    if (error === 0) return;
    throw new HalftrackError(
      "damaged",
      `Sector ${track}/${sector} cannot be written: the drive reports error ${error}.`,
    );
  };
  return { title: `write sector ${track}/${sector}`, run };
}

class SectorView extends Part {
  static override properties = inputs("cache", "place", "rom", "lowerCase", "writes", "isEditing");
  declare cache: MediaCache;
  declare place: Place;
  declare rom: Uint8Array | undefined;
  declare lowerCase: boolean;
  declare writes: boolean | undefined;
  declare isEditing: boolean;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("place") || changed.has("cache")) this.isEditing = false;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.get("isEditing") && !changed.has("place")) this.querySelector<HTMLElement>(".code")?.focus();
  }

  #link(place: Place, text: string): unknown {
    return html`<button class="small" @click=${() => this.tell("choose", place satisfies Choice)}>${text} ${place.track}/${place.sector}</button>`;
  }

  #goTo(part: keyof Place, label: string): unknown {
    const go = ({ target }: Event) => {
      const input = target as HTMLInputElement;
      const place = { ...this.place, [part]: input.valueAsNumber };
      const exists =
        input.validity.valid && this.cache.media.readSector(place.track, place.sector).error !== ILLEGAL_PLACE;
      if (exists) this.tell("choose", place satisfies Choice);
      else this.requestUpdate();
    };
    return html`<label class="muted">${label} <input type="number" required min="0" max="255" .value=${live(`${this.place[part]}`)}
      @change=${(event: Event) => this.attempt(() => go(event))}></label>`;
  }

  #links({ next, previous, entry }: SectorDetails): unknown {
    const owner = this.cache.media.entries[entry ?? -1];
    return html`${this.#goTo("track", "Track")}${this.#goTo("sector", "Sector")}
      ${previous.slice(0, MOST_LINKS).map((place) => this.#link(place, "Previous:"))}
      ${previous.length > MOST_LINKS ? html`<span class="muted">and ${previous.length - MOST_LINKS} more</span>` : nothing}
      ${next ? this.#link(next, "Next:") : nothing}
      ${owner ? html`<button class="small" @click=${() => this.tell("choose", { entry, opens: true } satisfies Choice)}>Show file ${legibleName(owner)}</button>` : nothing}`;
  }

  #editor(original: Uint8Array): unknown {
    const write = () => {
      const { bytes } = this.querySelector("halftrack-byte-editor") as ByteEditor;
      if (`${bytes}` === `${original}`) this.isEditing = false;
      else this.tell("edit", writing(this.place, bytes));
    };
    const onKey = ({ key }: KeyboardEvent) => {
      if (key === "Enter") write();
      if (key === "Escape") this.isEditing = false;
    };
    return html`<div class="row"><span class="muted grow">Type over the bytes in hex.</span>
        <button class="small" @click=${() => (this.isEditing = false)}>Cancel</button>
        <button class="small primary" @click=${write}>Write sector</button></div>
      <halftrack-byte-editor .original=${original} @keydown=${onKey}></halftrack-byte-editor>`;
  }

  #dump(details: SectorDetails): unknown {
    const row = (_: unknown, row: number) =>
      html`<div><span class="label">${hex(row * 16)}</span> ${Array.from(details.read.bytes.subarray(row * 16, row * 16 + 16), hex).join(" ")}</div>`;
    return html`<div class="row">${this.#links(details)}</div>
      <div class="code hex" tabindex="0" role="group" aria-label="The sector's bytes">
        <div class="lines">${Array.from({ length: 16 }, row)}</div>${petscii({ ...details.petscii, lowerCase: this.lowerCase }, this.rom, true)}
      </div>`;
  }

  protected override template(): unknown {
    const { track, sector } = this.place;
    const details = this.cache.media.sector(track, sector);
    const { read, entry } = details;
    return html`<div class="row">
        <h3 class="grow">Sector ${track}/${sector} <span class="muted">${USES[details.usage]}</span></h3>
        ${this.writes && !this.isEditing ? html`<button class="small" @click=${() => (this.isEditing = true)}>Edit bytes</button>` : nothing}
        <button class="small" aria-label="Close the sector" title="Close" @click=${() => this.tell("choose", { entry } satisfies Choice)}>×</button>
      </div>
      ${read.error ? html`<p class="notice">${badge("error")}The drive reports error ${read.error}: ${read.message}.</p>` : nothing}
      ${this.isEditing ? this.#editor(read.bytes) : this.#dump(details)}
      ${facts(fields(details), "table")}`;
  }
}

define("halftrack-sector", SectorView);
