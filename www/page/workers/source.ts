// How a worker reads the user's files.
import type { Input } from "../../api/scan.js";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** A file for a worker to read: the file itself, or its bytes where a worker cannot read a Blob. */
export interface Source {
  path: string;
  content: Blob | ArrayBuffer;
}

/** Each read is a slow trip to the browser's own process, so small reads are served from one larger read. */
const READ_AHEAD = 2 ** 20;

export const UNREADABLE = "The file cannot be read: it may have been changed or moved.";

function readBlob(blob: Blob): Uint8Array | undefined {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
  } catch {
    return undefined;
  }
}

/** In WebKit, a worker of a page from file:// cannot. */
export const canReadBlobs = () => readBlob(new Blob(["?"])) !== undefined;

export const sizeOf = ({ content }: Source) => (content instanceof Blob ? content.size : content.byteLength);

/** A source as the scanner reads it. `failed` is set if the browser refuses a read. `onRead` gets each read's length. */
export function inputOf(source: Source, onRead?: (length: number) => void): Input & { failed: boolean } {
  const { path, content } = source;
  let start = 0;
  let held: Uint8Array = content instanceof Blob ? new Uint8Array() : new Uint8Array(content);
  const input = {
    name: path,
    size: sizeOf(source),
    amongOthers: path.includes("/"),
    failed: false,
    read(at: number, length: number): Uint8Array {
      const isHeld = at >= start && Math.min(at + length, input.size) <= start + held.length;
      if (!isHeld && content instanceof Blob) {
        const bytes = readBlob(content.slice(at, at + Math.max(length, READ_AHEAD)));
        input.failed ||= !bytes;
        [start, held] = [at, bytes ?? new Uint8Array()];
      }
      onRead?.(length);
      return held.subarray(at - start, at - start + length);
    },
  };
  return input;
}
