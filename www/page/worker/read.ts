import type { Input } from "../../api/scan.js";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read is a trip to the browser's own process, so small ones are served from a larger one. */
const READ_AHEAD = 2 ** 20;

export const UNREADABLE = "The file cannot be read: it may have been changed or moved.";

/** A file as the scanner reads it. `failed` is set if the browser refuses a read. */
export function inputOf(file: File, name: string): Input & { failed: boolean } {
  let [start, held] = [0, new Uint8Array()];
  const input = {
    name,
    size: file.size,
    amongOthers: name.includes("/"),
    failed: false,
    read(at: number, length: number): Uint8Array {
      if (at < start || Math.min(at + length, file.size) > start + held.length) {
        try {
          held = new Uint8Array(
            new FileReaderSync().readAsArrayBuffer(file.slice(at, at + Math.max(length, READ_AHEAD))),
          );
        } catch {
          [held, input.failed] = [new Uint8Array(), true];
        }
        start = at;
      }
      return held.subarray(at - start, at - start + length);
    },
  };
  return input;
}
