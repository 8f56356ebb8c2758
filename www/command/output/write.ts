// Writing one file.
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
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

type Content = string | Uint8Array | Iterable<Uint8Array>;

/** For the only copy of something: its permissions, which the new file gets. */
interface Precious {
  mode: number;
}

function writeNew(path: string, content: Content, precious: Precious | undefined): void {
  const descriptor = openSync(path, "wx", precious?.mode);
  try {
    const chunks = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
    if (!precious) return;
    // The umask has cut the mode down. And the bytes must be on the disk before the old file goes.
    fchmodSync(descriptor, precious.mode);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes a temporary file and renames it. So a failure leaves no partial file, and a link is replaced, not followed. */
export function writeWhole(path: string, content: Content, precious?: Precious): void {
  const draft = join(dirname(path), `.halftrack-${process.pid}-${threadId}.part`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeNew(draft, content, precious);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (cause) {
    throw unwritable(path, cause);
  }
}
