// Writing one file.
import { chmodSync, lstatSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { threadId } from "node:worker_threads";
import { HalftrackError } from "../../api/index.js";
import { unwritable } from "../errors.js";

export interface OutputFile {
  /** It may have folders in it, with slashes between. */
  name: string;
  bytes: Uint8Array;
}

/** Throws if a folder lies at `path`, or a file that may not be replaced. */
export function refuseToReplace(path: string, mayReplace: boolean): void {
  const existing = lstatSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new HalftrackError("exists", `${path} is in the way: it is a folder.`);
  if (existing && !mayReplace) throw new HalftrackError("exists", `${path} exists. --force replaces it.`);
}

/**
 * Writes by way of a new file, so that a failure leaves no half of one, and a link is replaced and not followed.
 * With `flush`, the bytes are on the disk before the old file goes.
 */
export function writeWhole(path: string, bytes: Uint8Array | string, options?: { mode: number; flush: boolean }): void {
  const draft = join(dirname(path), `.halftrack-${process.pid}-${threadId}.part`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, bytes, { flag: "wx", ...options });
      // A new file's mode is cut down by the umask.
      if (options) chmodSync(draft, options.mode);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (cause) {
    throw unwritable(path, cause);
  }
}
