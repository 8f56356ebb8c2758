import { crc32, deflateSync } from "node:zlib";
import type { Pixels } from "../../api/index.js";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const BYTES_PER_PIXEL = 4;
const [INDEXED, RGBA] = [3, 6];
const LARGEST_PALETTE = 16;
const NO_FILTER = Uint8Array.of(0);

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, body: Uint8Array): Buffer {
  const checked = Buffer.concat([Buffer.from(type), body]);
  return Buffer.concat([bigEndian(body.length), checked, bigEndian(crc32(checked))]);
}

function encode(
  { width, height }: Pixels,
  depth: number,
  kind: number,
  rows: Uint8Array,
  ...palette: Buffer[]
): Buffer {
  // The zeros stand for deflate, the usual filters, and no interlace.
  const header = Buffer.concat([bigEndian(width), bigEndian(height), Buffer.of(depth, kind, 0, 0, 0)]);
  const chunks = [chunk("IHDR", header), ...palette, chunk("IDAT", deflateSync(rows)), chunk("IEND", new Uint8Array())];
  return Buffer.concat([SIGNATURE, ...chunks]);
}

export function toPng(pixels: Pixels): Uint8Array {
  const { width, height, data } = pixels;
  const rowLength = width * BYTES_PER_PIXEL;
  const row = (y: number) => new Uint8Array(data.buffer, data.byteOffset + y * rowLength, rowLength);
  const rows = Array.from({ length: height }, (_, y) => [NO_FILTER, row(y)]).flat();
  return encode(pixels, 8, RGBA, Buffer.concat(rows));
}

/** With four bits to a pixel, which is about half the size. A picture that has over 16 colours is written as RGBA. */
export function toIndexedPng(pixels: Pixels): Uint8Array {
  const { width, height, data } = pixels;
  const colours = new DataView(data.buffer, data.byteOffset, data.byteLength);
  const palette: number[] = [];
  const rowLength = NO_FILTER.length + Math.ceil(width / 2);
  const rows = new Uint8Array(rowLength * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const colour = colours.getUint32(BYTES_PER_PIXEL * (y * width + x));
      const known = palette.indexOf(colour);
      const index = known >= 0 ? known : palette.push(colour) - 1;
      const isOpaque = (colour & 0xff) === 0xff;
      if (index === LARGEST_PALETTE || !isOpaque) return toPng(pixels);
      const at = y * rowLength + NO_FILTER.length + (x >> 1);
      rows[at] = (rows[at] ?? 0) | (x % 2 === 0 ? index << 4 : index);
    }
  }
  const redGreenBlue = Buffer.concat(palette.map((colour) => bigEndian(colour).subarray(0, 3)));
  return encode(pixels, 4, INDEXED, rows, chunk("PLTE", redGreenBlue));
}
