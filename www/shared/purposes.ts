// Formats, grouped by what they are for.
import type { Format } from "../api/index.js";
import { infoOf } from "./formats.js";

const WHOLE_DISK = "The whole disk";
const WHOLE_TAPE = "The whole tape";
const HEADINGS: Record<string, string> = {
  disk: "File by file, on a disk",
  tape: "As a tape",
  files: "In an archive",
  file: "Each file on its own",
};
const OTHER = "Other";
const ORDER = [WHOLE_DISK, WHOLE_TAPE, ...Object.values(HEADINGS), OTHER];

/**
 * Headings with their formats, the likeliest first: those that take the `source` whole come before those that take it
 * file by file, and its own format is the last of its group.
 */
export function formatGroups(
  formats: Format[],
  source?: { format: Format; drive: string | undefined },
): [string, Format[]][] {
  const headingOf = (format: Format) => {
    const { drive, holds } = infoOf(format);
    if (source?.drive && drive === source.drive) return WHOLE_DISK;
    if (source && holds === "tape" && infoOf(source.format).holds === holds) return WHOLE_TAPE;
    return HEADINGS[holds] ?? OTHER;
  };
  const ordered = [...formats].sort((a, b) => Number(a === source?.format) - Number(b === source?.format));
  const group = (heading: string): [string, Format[]] => [heading, ordered.filter((one) => headingOf(one) === heading)];
  return ORDER.map(group).filter(([, members]) => members.length > 0);
}
