// Media for the Node and browser tests.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { crc32, inflateRawSync } from "node:zlib";
import { create, init, open } from "halftrack";
import { noise } from "../../benches/inputs.mjs";

await init();

export { zip } from "../../benches/zip.mjs";
export { noise };
export const latin1 = (text) => new Uint8Array(Buffer.from(text, "latin1"));
export const program = (length, seed) => Uint8Array.of(0x00, 0xc0, ...noise(length - 2, seed));
/** 10 SYS2061, and there INC $D020, JMP $080D. */
export const LOADER = latin1("\x01\x08\x0b\x08\x0a\x00\x9e2061\x00\x00\x00\xee\x20\xd0\x4c\x0d\x08");
export const GAME = program(9000, 1);

export function image(format, files = { LOADER, GAME }, label = "GAME DISK") {
  const media = create(format, { label });
  for (const [name, bytes] of Object.entries(files)) media.addFile(name, bytes);
  const { bytes } = media.convert(format);
  media.free();
  return bytes;
}

/** A G64 with a half track, an all-sync track, and a scratched file. */
export function protectedDisk() {
  const disk = open(image("g64"));
  disk.delete(disk.addFile("GONE", program(300, 2)));
  disk.writeTrack(1.5, disk.readTrack(1).bytes);
  disk.writeTrack(30, new Uint8Array(6666).fill(0xff));
  return disk.convert("g64").bytes;
}

export const recording = () =>
  latin1(
    `Commodore64 Audio File\n\0\x01\0\0\x06/\0\x04\x09\0\0\0\x0e\xff\x10\0\x3f${"\0".repeat(32)}\x01\x1d\x44\x11\xff\xfe\x04\x10\xff\xff\xff`,
  );

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "halftrack-test-"));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Reads a zip by its directory with Node's zlib, and checks each CRC. */
export function unzip(bytes) {
  const [archive, members] = [Buffer.from(bytes), new Map()];
  for (let at = archive.readUInt32LE(archive.length - 6); archive.readUInt32LE(at) === 0x02014b50; ) {
    const [length, local] = [archive.readUInt16LE(at + 28), archive.readUInt32LE(at + 42)];
    const packed = archive.subarray(local + 30 + length, local + 30 + length + archive.readUInt32LE(at + 20));
    const data = new Uint8Array(archive[at + 10] === 8 ? inflateRawSync(packed) : packed);
    if (crc32(data) !== archive.readUInt32LE(at + 16)) throw new Error("a member's CRC is wrong");
    members.set(archive.toString("utf8", at + 46, at + 46 + length), data);
    at += 46 + length;
  }
  return members;
}
