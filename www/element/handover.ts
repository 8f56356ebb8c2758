// What leaves the viewer for a chosen entry: its download, or what an emulator needs.
import type { Entry, Finding, Media, Output } from "../api/index.js";
import { programToRun } from "../shared/programs.js";
import type { Run } from "./types.js";

export function damageOf(media: Media, { damaged, index }: Entry): Finding[] {
  return damaged ? media.findings().filter(({ code, entry }) => code === "damaged-file" && entry === index) : [];
}

export function downloadOf(media: Media, entry: Entry): Output {
  return { name: entry.fileName, bytes: media.read(entry, { salvage: true }), losses: damageOf(media, entry) };
}

export function runOf(media: Media, chosen: Entry | undefined): Run {
  const entry = programToRun(media, chosen);
  return { ...media.launch(entry), media, entry, bytes: entry && media.read(entry, { salvage: true }) };
}
