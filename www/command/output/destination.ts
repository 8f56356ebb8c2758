// Writes under the output folder and nowhere else, whatever the names inside an archive say.
import { lstatSync } from "node:fs";
import { extname, join } from "node:path";
import { HalftrackError } from "../../api/index.js";
import { unwritable } from "../errors.js";
import { type OutputFile, refuseToReplace, writeWhole } from "./write.js";

const FORBIDDEN = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}<>:"\\|?*]/gu;
const WINDOWS_DEVICE = /^(?=(con|prn|aux|nul|com\d|lpt\d) *(\.|$))/i;

/** The parts of a path, each a plain name on every system. None is `..`, since none ends in a dot. */
function safeParts(path: string): string[] {
  const safe = (part: string) => part.replace(FORBIDDEN, "_").replace(/[. ]$/, "_").replace(WINDOWS_DEVICE, "_");
  return path.split("/").flatMap((part) => (part === "" || part === "." ? [] : [safe(part)]));
}

const lookAt = (path: string) => lstatSync(path, { throwIfNoEntry: false });

export class Destination {
  readonly #root: string;
  readonly #mayReplace: boolean;
  /** What this run has given out, in one letter case and form, since some file systems know only one. */
  readonly #taken = new Set<string>();

  constructor(root: string, mayReplace: boolean) {
    this.#root = root;
    this.#mayReplace = mayReplace;
  }

  /** `path`, made safe and unlike any before it, so that two media of one name never share an output. */
  reserve(path: string, kind: "file" | "folder"): string {
    const safe = safeParts(path).join("/") || "untitled";
    const extension = kind === "file" ? extname(safe) : "";
    const stem = safe.slice(0, safe.length - extension.length);
    for (let number = 1; ; number++) {
      const candidate = number === 1 ? safe : `${stem}~${number}${extension}`;
      const key = candidate.normalize().toLowerCase();
      if (this.#taken.has(key)) continue;
      this.#taken.add(key);
      return candidate;
    }
  }

  /** Writes the files, or none of them if one is in the way. Gives their paths. */
  write(files: OutputFile[]): string[] {
    try {
      const planned = files.map(({ name, bytes }) => ({ path: this.#clearPathFor(name), bytes }));
      for (const { path, bytes } of planned) writeWhole(path, bytes);
      return planned.map(({ path }) => path);
    } catch (cause) {
      throw unwritable((cause as NodeJS.ErrnoException).path ?? this.#root, cause);
    }
  }

  #clearPathFor(name: string): string {
    let path = this.#root;
    for (const part of safeParts(this.reserve(name, "file"))) {
      // A link is no folder here: it could lead out of the output folder.
      const isBlocked = path !== this.#root && lookAt(path)?.isDirectory() === false;
      if (isBlocked) throw new HalftrackError("exists", `${path} is in the way: it is no plain folder.`);
      path = join(path, part);
    }
    refuseToReplace(path, this.#mayReplace);
    return path;
  }
}
