// What the catalogue keeps of a medium.
import { HalftrackError, type Media } from "../../api/index.js";
import { outlineOf } from "../../api/outline.js";
import { isSelfExtracting } from "../../shared/entries.js";
import { infoOf } from "../../shared/formats.js";
import { warningKinds } from "../../shared/words.js";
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
  const { art, hasDirectory } = outlineOf(media);
  const files = media.entries.map(({ name, fileName, type, blocks, size, geos, index }) => {
    return {
      name,
      fileName,
      type,
      blocks,
      size,
      geos,
      digest: art[index] || size === 0 ? undefined : digests?.[index],
    };
  });
  const fileCount = hasDirectory ? art.filter((isArt) => !isArt).length : undefined;
  const warnings = warningKinds(media.findings());
  const { format, label, blocksFree, tune } = media;
  const isLoose = infoOf(format).holds === "file" && !isSelfExtracting(media);
  return {
    format,
    label,
    blocksFree,
    tune,
    isLoose,
    files,
    fileCount,
    warnings,
    digest: unlessTooLarge(() => media.digest()),
  };
}
