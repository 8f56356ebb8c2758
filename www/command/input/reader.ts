import { closeSync, openSync, readSync } from "node:fs";
import type { HalftrackError } from "../../api/index.js";
import type { Input } from "../../api/scan.js";
import { reasonOf, unreadable } from "../errors.js";
import type { InputFile } from "./files.js";

/** An open file. The scanner takes a failed read for the file's end, so the failure is kept for whoever asks. */
export class Reader implements Input {
  readonly name: string;
  readonly size: number;
  readonly amongOthers: boolean;
  failure: HalftrackError | undefined;
  #descriptor: number | undefined;
  readonly #piped: Uint8Array | undefined;
  readonly #onRead: (length: number) => void;

  constructor({ path, location, size, isInFolder, piped }: InputFile, onRead: (length: number) => void = () => {}) {
    this.name = path;
    this.size = size;
    this.amongOthers = isInFolder;
    this.#onRead = onRead;
    this.#piped = piped;
    try {
      if (!piped) this.#descriptor = openSync(Buffer.from(location), "r");
    } catch (cause) {
      this.failure = unreadable(reasonOf(cause));
    }
  }

  read = (at: number, length: number): Uint8Array => {
    if (this.#piped) return this.#piped.subarray(at, at + length);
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

export function readWhole(file: InputFile): Uint8Array {
  const reader = new Reader(file);
  const bytes = reader.read(0, file.size);
  reader.close();
  if (reader.failure) throw reader.failure;
  return bytes;
}
