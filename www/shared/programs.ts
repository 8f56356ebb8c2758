import type { Entry, Media } from "../api/index.js";

export const isProgram = (entry: Entry | undefined) => entry?.type === "PRG" && !entry.separator;

/** The chosen entry if it is a program, or else the first that is one. */
export function programToRun(media: Media, chosen: Entry | undefined): Entry | undefined {
  return isProgram(chosen) ? chosen : media.entries.find(isProgram);
}
