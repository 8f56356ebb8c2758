// What is made of a chosen entry: its download, or the program to start.
import type { Entry, Finding, Media, Output } from "../api/index.js";
import { infoOf } from "./formats.js";

export function damageOf(media: Media, { damaged, index }: Entry): Finding[] {
  return damaged ? media.findings().filter(({ code, entry }) => code === "damaged-file" && entry === index) : [];
}

export function downloadOf(media: Media, entry: Entry): Output {
  return { name: entry.fileName, bytes: media.read(entry, { salvage: true }), losses: damageOf(media, entry) };
}

/** A self-extracting archive is a program only in name. */
export const isSelfExtracting = (media: Media) =>
  infoOf(media.format).holds === "file" && media.entries.length === 1 && media.canOpen(0);

const isProgram = (entry: Entry | undefined) => entry?.type === "PRG" && !entry.separator;

/** The chosen entry if it is a program, or else the first that is one. */
export function programToRun(media: Media, chosen: Entry | undefined): Entry | undefined {
  return isProgram(chosen) ? chosen : media.entries.find(isProgram);
}
