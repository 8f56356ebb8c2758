// From the paths on the command line to files that the scanner reads in pieces.
import { closeSync, lstatSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, sep } from "node:path";
import { getSystemErrorMap } from "node:util";
import { HalftrackError } from "../api/index.js";
import type { Input } from "../api/scan.js";

export interface InputFile {
  /** As it is shown, with forward slashes. */
  path: string;
  /** The start of `path` that outputs leave out: the folder that was named, or that the named file is in. */
  base: string;
  /** As bytes, since old collections have names that are no UTF-8. */
  location: Buffer;
  size: number;
  isInFolder: boolean;
}

export type OnFailure = (path: string, error: HalftrackError) => void;

/** A system error in plain words, without the path that Node adds. */
export function reasonOf(cause: unknown): string {
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

const unreadable = (why: string) => new HalftrackError("unreadable", `It cannot be read: ${why}.`);
const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

type Place = Omit<InputFile, "size">;

function* filesAt(place: Place, onFailure: OnFailure): Generator<InputFile> {
  try {
    const stats = statSync(place.location);
    if (stats.isFile()) yield { ...place, size: stats.size };
    else if (stats.isDirectory()) yield* filesIn(place, onFailure);
    else if (!place.isInFolder) onFailure(place.path, unreadable("it is neither a file nor a folder"));
  } catch (cause) {
    onFailure(place.path, unreadable(reasonOf(cause)));
  }
}

function* filesIn({ path, base, location, isInFolder }: Place, onFailure: OnFailure): Generator<InputFile> {
  // A link to a folder may lead in a circle.
  if (isInFolder && lstatSync(location).isSymbolicLink()) return;
  const folder = path.endsWith("/") ? path : `${path}/`;
  const names = readdirSync(location, { encoding: "buffer" }).sort((a, b) => inNaturalOrder(`${a}`, `${b}`));
  for (const name of names) {
    const inside = Buffer.concat([location, Buffer.from(sep), name]);
    yield* filesAt(
      { path: folder + name, base: isInFolder ? base : folder, location: inside, isInFolder: true },
      onFailure,
    );
  }
}

/** Every file at or under `paths`. All are found before any is written, so that no output is taken for an input. */
export function findFiles(paths: string[], onFailure: OnFailure): InputFile[] {
  return paths.flatMap((given) => {
    const path = given.replaceAll(sep, "/");
    const base = path.slice(0, path.length - basename(given).length);
    return [...filesAt({ path, base, location: Buffer.from(given), isInFolder: false }, onFailure)];
  });
}

/** An open file. The scanner takes a failed read for the file's end, so the failure is kept for whoever asks. */
export class Reader implements Input {
  readonly name: string;
  readonly size: number;
  readonly amongOthers: boolean;
  failure: HalftrackError | undefined;
  #descriptor: number | undefined;
  readonly #onRead: (length: number) => void;

  constructor({ path, location, size, isInFolder }: InputFile, onRead: (length: number) => void) {
    this.name = path;
    this.size = size;
    this.amongOthers = isInFolder;
    this.#onRead = onRead;
    try {
      this.#descriptor = openSync(location, "r");
    } catch (cause) {
      this.failure = unreadable(reasonOf(cause));
    }
  }

  read = (at: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.size - at)));
    let filled = 0;
    try {
      while (this.#descriptor !== undefined && filled < bytes.length) {
        const count = readSync(this.#descriptor, bytes, filled, bytes.length - filled, at + filled);
        if (count === 0) throw new Error("it became shorter while it was read");
        filled += count;
      }
    } catch (cause) {
      this.failure ??= unreadable(reasonOf(cause));
    }
    this.#onRead(filled);
    return bytes.subarray(0, filled);
  };

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}
