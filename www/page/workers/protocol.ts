import type { Format } from "../../api/index.js";
import type { Origin } from "../../api/scan.js";
import type { Item } from "../state/catalogue.js";

/** A file for the worker to read: itself, or its bytes where the worker cannot read a Blob. */
export interface Source {
  path: string;
  content: Blob | ArrayBuffer;
}

export interface Survey {
  kind: "survey";
  sources: Source[];
}

/** A member of a zip by its number, or any other source whole as piece 0. */
export type Spot = readonly [source: number, piece: number];

/** One worker's part of a survey. It leaves sets of parts waiting, since others may hold some of them. */
export interface Share {
  kind: "share";
  /** Each with the pieces to read: those of one turn in so many, or those listed, or else all. */
  sources: (Source & { pieces?: { turn: number; of: number } | Set<number> })[];
}

/** Follows a share in the same worker, and gives its sets. */
export interface Join {
  kind: "join";
  sources: [];
}

/** How far a share has come. */
export interface Standing {
  /** Nothing that comes before this is still to be found. */
  reached: Spot;
  /** For each source that is split, the fraction of its limits that this worker has used. */
  used: Map<number, number>;
  /** The same for the limit on parts that wait. */
  held: number;
  /** Where those parts lie, once all is read. */
  parts: Spot[];
}

export interface Batch {
  kind: "batch";
  sources: Source[];
  /** Each with the numbers of the sources that it lies in. */
  items: { name: string; error: string | undefined; sources: number[] }[];
  to: Format | "files";
}

export type Job = Survey | Share | Join | Batch;

/** A medium that a survey found, and where in its sources. */
export type Found = Omit<Item, "pieces"> & { origins: Origin[] };

/** One medium that a batch lost something of, or failed on. */
export interface Remark {
  name: string;
  failed: boolean;
  lines: string[];
}

export interface BatchResult {
  zip: Blob;
  done: number;
  remarks: Remark[];
}

export interface Progress {
  kind: "progress";
  /** 1 in a job's last one. */
  share: number;
  found: Found[];
  standing: Standing | undefined;
}

export type Report =
  { kind: "needs-bytes" } | Progress | { kind: "done"; result?: BatchResult } | { kind: "failed"; message: string };
