import type { Format } from "../../api/index.js";
import type { Origin } from "../../api/scan.js";
import type { Item } from "../catalogue.js";

/** A file for the worker to read: itself, or its bytes where the worker cannot read a Blob. */
export interface Source {
  path: string;
  content: Blob | ArrayBuffer;
}

export interface Survey {
  kind: "survey";
  sources: Source[];
}

export interface Batch {
  kind: "batch";
  sources: Source[];
  /** Each with the numbers of the sources that it lies in. */
  items: { name: string; error: string | undefined; sources: number[] }[];
  to: Format | "files";
}

export type Job = Survey | Batch;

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

export type Report =
  | { kind: "needs-bytes" }
  | { kind: "progress"; share: number; found: Found[] }
  | { kind: "done"; result?: BatchResult }
  | { kind: "failed"; message: string };
