// Small programs and a tune, for the command's tests.
import { latin1, noise } from "./samples.mjs";

/** 10 SYS2061, and the code that follows it at $080D. */
const started = (...code) => Uint8Array.of(...latin1("\x01\x08\x0b\x08\x0a\x00\x9e2061\x00\x00\x00"), ...code);
const poke = (address, value) => [0xa9, value, 0x8d, address & 0xff, address >> 8];

/** Makes the screen black, writes a line on it, and waits. */
export function titleScreen() {
  const text = [..."A TITLE SCREEN OF OUR OWN"].flatMap((letter, at) => poke(0x05e8 + at, letter.charCodeAt(0) & 0x3f));
  const WAIT = [0x18, 0x90, 0xfe];
  return started(...poke(0xd020, 0), ...poke(0xd021, 0), ...text, ...WAIT);
}

/** What `crunched` unpacks to at $2000: a jump to itself, and then noise up to eight pages. */
export const UNPACKED = Uint8Array.of(0x4c, 0x00, 0x20, ...noise(0x800 - 3, 1));

/** Moves a loop to the stack page, as depackers do. That inverts the pages from $0900 into $2000, and jumps there. */
export function crunched() {
  const onePage = [0xa2, 0x00, 0xbd, 0x00, 0x09, 0x49, 0xff, 0x9d, 0x00, 0x20, 0xe8, 0xd0, 0xf5];
  const nextPage = [0xee, 0x04, 0x01, 0xee, 0x09, 0x01, 0xac, 0x09, 0x01, 0xc0, 0x28, 0xd0, 0xe8];
  const depacker = [...onePage, ...nextPage, 0x4c, 0x00, 0x20];
  const move = [0x78, 0xa2, depacker.length - 1, 0xbd, 0x1c, 0x08, 0x9d, 0x00, 0x01, 0xca, 0x10, 0xf7];
  const code = new Uint8Array(0x0900 - 0x080d);
  code.set([...move, 0x4c, 0x00, 0x01, ...depacker]);
  return started(...code, ...UNPACKED.map((byte) => byte ^ 0xff));
}

/** A PSID of two songs. Each holds one note, and the second's is higher. */
export function tune() {
  const header = Buffer.alloc(0x7c);
  header.write("PSID");
  const [version, dataOffset, load, init, play, songs, firstSong] = [2, header.length, 0x1000, 0x1001, 0x1000, 2, 1];
  for (const [at, value] of [version, dataOffset, load, init, play, songs, firstSong].entries())
    header.writeUInt16BE(value, 4 + 2 * at);
  const pitchBySong = [0x18, 0x69, 0x10, 0x8d, 0x01, 0xd4];
  const note = [...poke(0xd418, 15), ...poke(0xd406, 0xf0), ...poke(0xd404, 0x21)];
  return Uint8Array.of(...header, 0x60, ...pitchBySong, ...note, 0x60);
}
