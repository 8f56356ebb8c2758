// catalogue.json: all that a site's pages are made from. It is a stored format, which later releases must read.
import type { Format } from "../../api/index.js";

export const CATALOGUE = "catalogue.json";
export const CATALOGUE_VERSION = 1;

/** Every `url` is the path of a file of the site, from its root. None needs escaping. */
export interface Image {
  url: string;
  width: number;
  height: number;
}

export interface Medium {
  /** It depends only on where the medium lies, so its page keeps its address. */
  id: string;
  /** Under the folder that was published, through any archives. */
  path: string;
  /** The file that it came from. For a set of parts, their folder, which ends in a slash. */
  source: string;
  /** Of its bytes and of the release that read them. While that is the same, it is not drawn again. */
  fingerprint: string;
  title: string;
  label: string;
  format: Format;
  /** Such as "D64 · 1541 disk, 12 files". */
  summary: string;
  verdict: { good: boolean; sentence: string };
  listing: string;
  files: { name: string; type: string; size: number }[];
  page: string;
  cover: Image & { shows: "screenshot" | "picture" | "listing" };
  pictures: (Image & { name: string })[];
  /** `member` names the medium in a download that may hold others. */
  download: { url: string; name: string; size: number; member?: string };
}

export interface Catalogue {
  version: typeof CATALOGUE_VERSION;
  generator: "halftrack";
  title: string;
  media: Medium[];
  /** The files of the site that belong to no one medium. */
  written: string[];
}

export const filesOf = ({ page, cover, pictures, download }: Medium): string[] => [
  page,
  ...[cover, ...pictures, download].map(({ url }) => url),
];

/** Gives nothing for a text that is no catalogue of ours. */
export function parseCatalogue(text: string): Catalogue | undefined {
  try {
    const catalogue = JSON.parse(text);
    if (catalogue.generator !== "halftrack") return undefined;
    if (catalogue.version > CATALOGUE_VERSION) return catalogue;
    const paths = [...catalogue.media.flatMap(filesOf), ...catalogue.written];
    return paths.every((path) => typeof path === "string") ? catalogue : undefined;
  } catch {
    return undefined;
  }
}
