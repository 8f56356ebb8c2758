// The `views` attribute: which parts of the viewer a host wants.
import type { Media, Picture } from "../api/index.js";
import type { Tab } from "./types.js";

export const TAB_NAMES: Record<Tab, string> = {
  file: "File",
  gallery: "Pictures",
  disc: "Disc",
  tracks: "Tracks",
  flux: "Flux",
  bam: "BAM",
  tape: "Tape",
  histogram: "Histogram",
  banks: "Banks",
  notes: "Notes",
  findings: "Findings",
  details: "Details",
};
const TEXT_TABS = ["findings", "details"] as const;
/** The tabs that show the files, and not the medium. `preview` brings the first. */
const FILE_TABS = ["file", "gallery"] as const;
const PARTS = ["title", "actions", "members", "listing", "pictures", "preview"] as const;
export const VIEW_WORDS = ["all", ...PARTS, ...Object.keys(TAB_NAMES).filter((tab) => tab !== "file")];

export const isPicture = (tab: Tab): tab is Picture => ![...FILE_TABS, ...TEXT_TABS].some((other) => other === tab);

export class Views {
  readonly #words: string[];

  constructor(attribute?: string) {
    this.#words = attribute?.split(/[\s,]+/).filter(Boolean) ?? [];
  }

  get unknownWords(): string[] {
    return this.#words.filter((word) => !VIEW_WORDS.includes(word));
  }

  has(part: (typeof PARTS)[number] | Tab): boolean {
    return this.#words.length === 0 || this.#words.includes("all") || this.#words.includes(part);
  }

  tabsOf(media: Media): Tab[] {
    const pictures = media.pictures().filter((picture) => this.has("pictures") || this.has(picture));
    return [...pictures, ...TEXT_TABS.filter((tab) => this.has(tab))];
  }
}
