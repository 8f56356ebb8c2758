import type { Entry } from "../../api/index.js";
import { outlineOf, readableListing } from "../../api/outline.js";
import { formatName } from "../../shared/formats.js";
import { forEachMedium } from "../run.js";

const plainEntry = (entry: Entry) => ({ ...entry, rawName: [...entry.rawName] });

export const list = forEachMedium({
  summary: "Print each medium's directory",
  options: ["lower-case"],
  prepare: (options) => (media, name) => {
    const lowerCase = Boolean(options["lower-case"]);
    const { label, readableLabel, blocksFree, entries, tape, tune } = media;
    const { phrase, hasDirectory } = outlineOf(media);
    const summary = phrase && (tape || tune || !hasDirectory) ? [phrase] : [];
    const shown = hasDirectory ? readableListing(media, lowerCase, false).lines : [];
    const listing = media.screen({ lowerCase }).lines.join("\n");
    return {
      lines: [`${name} (${formatName(media.format)})`, ...summary, ...shown, ""],
      record: { label, readableLabel, blocksFree, hasDirectory, tape, tune, entries: entries.map(plainEntry), listing },
    };
  },
});
