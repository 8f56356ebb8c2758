// What is made of a chosen entry: its download, or the program to start.
import type { Entry, Finding, Media, Output } from "../api/index.js";
import { deflate, ZipBuilder } from "../api/zip.js";
import { infoOf } from "./formats.js";
import { baseName, withoutExtension } from "./words.js";

export type Download = Omit<Output, "bytes"> & { bytes: BlobPart };

export function damageOf(media: Media, { damaged, index }: Entry): Finding[] {
  return damaged ? media.findings().filter(({ code, entry }) => code === "damaged-file" && entry === index) : [];
}

export function downloadOf(media: Media, entry: Entry): Output {
  return { name: entry.fileName, bytes: media.read(entry, { salvage: true }), losses: damageOf(media, entry) };
}

/** `path` is the medium's, after which the zip is named. */
export function zipOfEntries(media: Media, entries: Entry[], path: string): Download {
  const zip = new ZipBuilder();
  const losses = entries.flatMap((entry) => {
    const { name, bytes, losses } = downloadOf(media, entry);
    zip.add(name, deflate(bytes));
    return losses;
  });
  return { name: `${withoutExtension(baseName(path)) || "files"}.zip`, bytes: zip.finish(), losses };
}

/** A self-extracting archive is a program only in name. */
export const isSelfExtracting = (media: Media) =>
  infoOf(media.format).holds === "file" && media.entries.length === 1 && media.canOpen(0);

/** A self-extracting archive or a disk with one partition, of which people want to see the inside. */
export const isWrapper = (media: Media) =>
  media.entries.length === 1 && media.canOpen(0) && ["file", "partitions"].includes(infoOf(media.format).holds);

const isProgram = (entry: Entry | undefined) => entry?.type === "PRG" && !entry.separator;

/** The chosen entry if it is a program, or else the first that is one. */
export function programToRun(media: Media, chosen: Entry | undefined): Entry | undefined {
  return isProgram(chosen) ? chosen : media.entries.find(isProgram);
}
