// The sector inspector.
import { html, nothing } from "lit";
import type { Block, Detail, Media, Place, SectorDetails, SectorUse } from "../../api/index.js";
import { badge, facts } from "../../shared/widgets.js";
import { hex } from "../../shared/words.js";
import { type Choice, define, inputs, Part } from "../part.js";
import { petscii } from "./paint.js";

const USES: Record<SectorUse, string> = {
  free: "free",
  used: "used",
  directory: "directory",
  error: "bad sector",
  "used-but-free": "used, but marked free",
  unowned: "marked used, but in no file",
};
const MOST_LINKS = 8;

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

class SectorView extends Part {
  static override properties = inputs("media", "place", "rom", "lowerCase");
  declare media: Media;
  declare place: Place;
  declare rom: Uint8Array | undefined;
  declare lowerCase: boolean;

  #link(place: Place, text: string): unknown {
    return html`<button class="small" @click=${() => this.tell("choose", place satisfies Choice)}>${text} ${place.track}/${place.sector}</button>`;
  }

  protected override template(): unknown {
    const { track, sector } = this.place;
    const details = this.media.sector(track, sector);
    const { read, next, previous, entry } = details;
    const owner = this.media.entries[entry ?? -1];
    const row = (_: unknown, row: number) =>
      html`<div><span class="label">${hex(row * 16)}</span> ${Array.from(read.bytes.subarray(row * 16, row * 16 + 16), hex).join(" ")}</div>`;
    return html`<div class="row">
        <h3 class="grow">Sector ${track}/${sector} <span class="muted">${USES[details.usage]}</span></h3>
        ${owner ? html`<button class="small" @click=${() => this.tell("choose", { entry } satisfies Choice)}>Show file ${owner.name}</button>` : nothing}
        ${previous.slice(0, MOST_LINKS).map((place) => this.#link(place, "Previous:"))}
        ${previous.length > MOST_LINKS ? html`<span class="muted">and ${previous.length - MOST_LINKS} more</span>` : nothing}
        ${next ? this.#link(next, "Next:") : nothing}
      </div>
      ${read.error ? html`<p class="notice">${badge("error")}The drive reports error ${read.error}: ${read.message}.</p>` : nothing}
      <div class="inspector">
        <div class="code hex" tabindex="0" role="group" aria-label="The sector's bytes">
          <div class="lines">${Array.from({ length: 16 }, row)}</div>${petscii({ ...details.petscii, lowerCase: this.lowerCase }, this.rom, true)}
        </div>
        ${facts(fields(details), "table")}
      </div>`;
  }
}

define("halftrack-sector", SectorView);
