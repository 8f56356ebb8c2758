// Unpacks the entries that `src/wasm/handle.rs` packs.
import type { Entry } from "./types/files.js";

const NUMBERS = 28;
const LINES = 6;

export function unpackEntries([text, bytes]: [string, Uint8Array<ArrayBuffer>]): readonly Entry[] {
  const lines = text.split("\n");
  const numbers = new DataView(bytes.buffer);
  const entries: Entry[] = [];
  for (let at = 0, index = 0; at < bytes.length; index++) {
    const flags = numbers.getUint32(at, true);
    const rawName = new Uint8Array(numbers.getUint32(at + 24, true));
    for (let byte = 0; byte < rawName.length; byte++) rawName[byte] = bytes[at + NUMBERS + byte] ?? 0;
    const entry: { -readonly [Key in keyof Entry]: Entry[Key] } = {
      index,
      name: lines[LINES * index] ?? "",
      readableName: lines[LINES * index + 5] || (lines[LINES * index] ?? ""),
      rawName,
      fileName: lines[LINES * index + 1] ?? "",
      type: lines[LINES * index + 2] ?? "",
      blocks: numbers.getUint32(at + 4, true),
      size: numbers.getUint32(at + 8, true),
      locked: (flags & 1) !== 0,
      closed: (flags & 2) !== 0,
      damaged: (flags & 4) !== 0,
      geos: (flags & 8) !== 0,
      separator: (flags & 16) !== 0,
    };
    if (flags & 32) {
      entry.loadAddress = numbers.getUint32(at + 12, true);
      entry.endAddress = numbers.getUint32(at + 16, true);
    }
    if (flags & 64) entry.recordLength = numbers.getUint32(at + 20, true);
    const [loader, check] = [lines[LINES * index + 3], lines[LINES * index + 4]];
    if (loader) Object.assign(entry, { loader, check });
    entries.push(entry);
    at += NUMBERS + rawName.length;
  }
  return Object.freeze(entries);
}
