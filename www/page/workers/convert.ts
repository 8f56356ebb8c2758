// Converts or extracts media, and compresses the results for a zip that the page puts together.
import { extract } from "../../api/extract.js";
import { type Format, groupFindings, type Media } from "../../api/index.js";
import { type Deflated, deflate } from "../../api/zip.js";
import { type MediaGroup, mapMedia, type Outcome } from "./reopen.js";
import type { Source } from "./source.js";

export type BatchTarget = Format | "files";

export interface Converted {
  files: [name: string, file: Deflated][];
  losses: string[];
}

function filesOf(media: Media, to: BatchTarget): ReturnType<typeof extract> {
  if (to === "files") return extract(media);
  const { losses, ...file } = media.convert(to);
  return { files: [file], losses };
}

export function convertMedia(sources: Source[], groups: MediaGroup[], to: BatchTarget): Outcome<Converted>[] {
  return mapMedia(sources, groups, (media) => {
    const { files, losses } = filesOf(media, to);
    return {
      files: files.map(({ name, bytes }) => [name, deflate(bytes)]),
      losses: groupFindings(losses).flatMap(({ findings }) => findings.map(({ message }) => message)),
    };
  });
}
