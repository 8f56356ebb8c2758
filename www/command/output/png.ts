import { crc32, deflateSync } from "node:zlib";
import type { Pixels } from "../../api/index.js";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const BYTES_PER_PIXEL = 4;
/** Eight bits to a channel, RGBA, deflate, the usual filters, no interlace. */
const ENCODING = Buffer.of(8, 6, 0, 0, 0);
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

export function toPng({ width, height, data }: Pixels): Uint8Array {
  const rowLength = width * BYTES_PER_PIXEL;
  const row = (y: number) => new Uint8Array(data.buffer, data.byteOffset + y * rowLength, rowLength);
  const rows = Array.from({ length: height }, (_, y) => [NO_FILTER, row(y)]).flat();
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.concat([bigEndian(width), bigEndian(height), ENCODING])),
    chunk("IDAT", deflateSync(Buffer.concat(rows))),
    chunk("IEND", new Uint8Array()),
  ]);
}
