// Formats, grouped by what they are for.
import type { Format } from "../api/index.js";
import { infoOf } from "./formats.js";

const WHOLE_DISK = "The whole disk";
const HEADINGS: Record<string, string> = {
  disk: "File by file, on a disk",
  tape: "As a tape",
  files: "In an archive",
  file: "Each file on its own",
};
const OTHER = "Other";
const ORDER = [WHOLE_DISK, ...Object.values(HEADINGS), OTHER];

/** Headings with their formats. Those of the `drive` that a disk is for take it whole, and come first. */
export function formatGroups(formats: Format[], drive?: string): [string, Format[]][] {
  const headingOf = (format: Format) => {
    const info = infoOf(format);
    return drive && info.drive === drive ? WHOLE_DISK : (HEADINGS[info.holds] ?? OTHER);
  };
  const group = (heading: string): [string, Format[]] => [heading, formats.filter((one) => headingOf(one) === heading)];
  return ORDER.map(group).filter(([, members]) => members.length > 0);
}
