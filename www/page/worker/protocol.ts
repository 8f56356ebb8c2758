import type { Format } from "../../api/index.js";
import type { Dropped, Item } from "../catalogue.js";

export type Batch = { kind: "batch"; items: Pick<Item, "name" | "pieces" | "error">[]; to: Format | "files" };
export type Job = { kind: "scan"; files: Dropped[] } | Batch;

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
  | { kind: "progress"; share: number; items: Item[] }
  | { kind: "done"; result?: BatchResult }
  | { kind: "failed"; message: string };
