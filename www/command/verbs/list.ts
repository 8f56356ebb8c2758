import type { Entry } from "../../api/index.js";
import { formatName } from "../../shared/formats.js";
import { forEachMedium } from "../run.js";

const plainEntry = (entry: Entry) => ({ ...entry, rawName: [...entry.rawName] });

export const list = forEachMedium({
  summary: "Print each medium's directory",
  options: ["lower-case"],
  prepare: (options) => (media, name) => {
    const listing = options["lower-case"] ? media.screen({ lowerCase: true }).lines : media.listing().split("\n");
    const { label, blocksFree, entries } = media;
    return {
      lines: [`${name} (${formatName(media.format)})`, ...listing, ""],
      record: { label, blocksFree, entries: entries.map(plainEntry), listing: listing.join("\n") },
    };
  },
});
