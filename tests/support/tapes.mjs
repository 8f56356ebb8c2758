// A commercial tape in small: a boot file in the ROM's format, whose own loader reads a block in Freeload's.
import { assemble, call, SYS_2061 } from "./assembler.mjs";
import { image } from "./samples.mjs";

const [PILOT, SYNC, ZERO, ONE] = [0x40, 0x5a, 0x24, 0x42];
const HEADER = 20;
const SCREEN = 0x0400;
export const MESSAGE = "THE TURBO BLOCK CAME IN";
const codes = [...Buffer.from(MESSAGE)].map((code) => code & 0x3f);

const LOADER = assemble(0x080d, [
  [0x78, 0xa9, 0x0b, 0x8d, 0x11, 0xd0, 0xa9, 0x17, 0x85, 0x01], // No interrupts, no screen, motor on.
  [0xa9, 0x80, 0x8d, 0x06, 0xdd, 0xa9, 0x01, 0x8d, 0x07, 0xdd], // The threshold is 384 cycles.
  ["hunt", ...call("bit"), 0x26, 0xfb, 0xa5, 0xfb, 0xc9, PILOT, 0xd0, { to: "hunt" }],
  ["pilot", ...call("byte"), 0xc9, PILOT, 0xf0, { to: "pilot" }, 0xc9, SYNC, 0xd0, { to: "hunt" }],
  [...call("byte"), ...call("byte"), ...call("byte"), ...call("byte"), 0xa0, 0x00],
  ["store", ...call("byte"), 0x99, SCREEN & 255, SCREEN >> 8, 0xc8, 0xc0, codes.length, 0xd0, { to: "store" }],
  [0xa9, 0x1b, 0x8d, 0x11, 0xd0, "rest", 0x4c, { word: "rest" }],
  ["byte", 0xa9, 0x01, 0x85, 0xfb, "more", ...call("bit"), 0x26, 0xfb, 0x90, { to: "more" }, 0xa5, 0xfb, 0x60],
  ["bit", 0xa9, 0x10, "wait", 0x2c, 0x0d, 0xdc, 0xf0, { to: "wait" }], // Wait for a pulse,
  [0xad, 0x0d, 0xdd, 0xa2, 0x19, 0x8e, 0x0f, 0xdd, 0x4a, 0x4a, 0x60], // which is a 1 if the timer ran out.
]);

/** `wear` gets each pulse in TAP units, and its place. */
export function turboTape(wear = (units) => units) {
  const header = [SCREEN & 255, SCREEN >> 8, codes.length, SCREEN >> 8];
  const block = [...Array(1000).fill(PILOT), SYNC, ...header, ...codes, codes.reduce((a, b) => a ^ b), 0];
  const pulses = block.flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => ((byte >> bit) & 1 ? ONE : ZERO)));
  const tap = Buffer.concat([image("tap", { BOOT: Uint8Array.from([...SYS_2061, ...LOADER]) }), Buffer.from(pulses)]);
  tap.writeUInt32LE(tap.length - HEADER, 16);
  for (let at = HEADER; at < tap.length; at += tap[at] ? 1 : 4) tap[at] &&= Math.round(wear(tap[at], at));
  return new Uint8Array(tap);
}
