// What the catalogue keeps of a medium.
import { groupFindings, HalftrackError, type Media } from "../../api/index.js";
import { outlineOf } from "../../api/outline.js";
import { crunchersOf } from "../../api/slices.js";
import { isSelfExtracting } from "../../shared/entries.js";
import { infoOf } from "../../shared/formats.js";
import type { Item } from "./catalogue.js";

/** A medium whose files add up to too much to compare is still listed. */
function unlessTooLarge<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HalftrackError && error.code === "too-large") return undefined;
    throw error;
  }
}

export type Description = Omit<Item, "name" | "pieces" | "position">;

export function describe(media: Media): Description {
  const digests = unlessTooLarge(() => media.entryDigests());
  const { art, hasDirectory, phrase, protections } = outlineOf(media);
  const crunchers = unlessTooLarge(() => crunchersOf(media));
  const files = media.entries.map(({ name, readableName, fileName, type, blocks, size, geos, index }) => {
    return {
      name,
      readableName,
      fileName,
      type,
      blocks,
      size,
      geos,
      cruncher: crunchers?.[index],
      digest: art[index] || size === 0 ? undefined : digests?.[index],
    };
  });
  const fileCount = hasDirectory ? art.filter((isArt) => !isArt).length : undefined;
  const faults = media.findings().filter(({ severity, protection }) => severity !== "info" && !protection);
  const { format, label, readableLabel, blocksFree, tune } = media;
  const isLoose = infoOf(format).holds === "file" && !isSelfExtracting(media);
  return {
    format,
    label,
    readableLabel,
    blocksFree,
    tune,
    isLoose,
    files,
    fileCount,
    phrase,
    schemes: [...protections, ...(media.tape?.loaders ?? [])],
    problems: groupFindings(faults).map(({ title }) => title),
    digest: unlessTooLarge(() => media.digest()),
  };
}
