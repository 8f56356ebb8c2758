import type { Bytes, Detail, Place } from "./common.js";
import type { Page } from "./document.js";

/** RGBA, row after row: `new ImageData(data, width, height)` takes it. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** Text as the C64 holds it. */
export interface Screen {
  /** Cells in a row. */
  columns: number;
  /** Screen codes, row after row. Bit 7 is reverse video. */
  codes: Bytes;
  /** Each cell's colour, 0 to 15. */
  colours: Bytes;
  background: number;
  lowerCase: boolean;
  /** Each row as Unicode, without its trailing spaces. */
  lines: string[];
}

/** Disks have the first three, tapes the next two, cartridges `"banks"`, SID recordings `"notes"` and flux `"flux"`. */
export type Picture = "disc" | "tracks" | "bam" | "tape" | "histogram" | "banks" | "notes" | "flux";

/** What the colours of the disc and the tracks stand for. */
export type Colouring = "structure" | "file" | "speed" | "bits" | "quality";

/** A track that the flux picture can show. */
export interface FluxTrack {
  /** May be a half track. */
  track: number;
  side: 1 | 2;
  turns: number;
}

/** A picture, its size, and what is in view and lit. */
export interface View {
  picture: Picture;
  /** In pixels, up to 8192. */
  width: number;
  height: number;
  /** Pixels to a CSS pixel, which sizes the labels. 1 by default. */
  density?: number;
  /** 1, the default, shows the whole picture. */
  zoom?: number;
  /** The point in the middle of the view, from 0 to 1 across the whole picture. 0.5 by default. */
  x?: number;
  y?: number;
  colouring?: Colouring;
  side?: 1 | 2;
  /** The index of the entry to light up. */
  entry?: number | undefined;
  /** The sector to light up. */
  sector?: Place | undefined;
  /** For the flux picture. By default the track of `sector`, or else track 18. */
  track?: number | undefined;
  /** For the flux picture, from 1, which is the default. */
  turn?: number | undefined;
}

/** A drag and a zoom, in pixels of the view. */
export interface Movement {
  /** The point that is held: the middle by default. */
  from?: readonly [number, number];
  /** Where it goes: nowhere by default. */
  to?: readonly [number, number];
  /** What the zoom is multiplied by. */
  factor?: number;
}

/** What a reader needs to understand a picture. */
export interface Caption {
  /** Each colour as `#rrggbb`, the character drawn on it if any, and what it stands for. */
  legend: { colour: string; mark: string; label: string }[];
  /** What it shows, for those who cannot see it. */
  description: string;
}

/** A picture with its caption. */
export interface Rendering extends Caption {
  pixels: Pixels;
}

/** The 2D context of a canvas or an OffscreenCanvas. */
export interface DrawingContext {
  putImageData(image: never, x: number, y: number): void;
}

/** What lies at a point of a picture. */
export interface Hit {
  /** All of it in words. */
  text: string;
  /** May be a half track. */
  track?: number;
  sector?: number;
  /** The offset into the track. */
  bit?: number;
  /** An index into `entries`. */
  entry?: number;
}

/** A way to show a file. `"picture"` is that of any paint program without a name of its own here. */
export type PreviewKind =
  | "basic"
  | "basic35"
  | "basic7"
  | "basic4"
  | "basic-simons"
  | "basic-super-expander"
  | "document"
  | "font"
  | "disassembly"
  | "hex"
  | "text"
  | "records"
  | "geos"
  | "screen"
  | "picture"
  | "koala"
  | "art-studio"
  | "advanced-art-studio"
  | "doodle"
  | "sprites"
  | "sprites-multicolour"
  | "charset"
  | "charset-multicolour";

/** One page of a preview. Show the parts that it has; `lines` and `screen` together run side by side. */
export interface Preview {
  /** `label` is a line number, an address or a record number. `link` is an offset at which to disassemble. */
  lines: { label: string; text: string; link?: number }[];
  screen?: Screen;
  pixels?: Pixels;
  /** A page of a geoWrite document. */
  page?: Page;
  /** The pictures on that page. */
  illustrations?: Pixels[];
  details: Detail[];
  /** The offset of the next page, if there is one. */
  next?: number;
}
