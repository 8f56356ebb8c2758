// 6502 programs for the benchmarks of the emulated C64.
import { noise } from "./inputs.mjs";

const bytes = (hex) => hex.match(/\w\w/g).map((digits) => Number.parseInt(digits, 16));
const SYS_2061 = bytes("01 08 0B 08 0A 00 9E 32 30 36 31 00 00 00");

/** INC $D020, for ever. It never waits, so no cycle can be skipped. */
export const BUSY = Uint8Array.from([...SYS_2061, ...bytes("EE 20 D0 4C 0D 08")]);

/** It rotates each byte of 16 KB three times on its way from $083B to $5000, bit by bit as a depacker does. */
export const CRUNCHED = Uint8Array.from([
  ...SYS_2061,
  ...bytes("A2 00 BD 3B 08 85 FB A0 03 A5 FB 0A 26 FB 88 D0 F8 A5 FB 9D 00 50 E8 D0 E9"),
  ...bytes("EE 11 08 EE 22 08 AD 22 08 C9 90 D0 DC 4C 00 50 00 00 00 00 00"),
  // This is JMP $5000, once it is rotated.
  ...bytes("89 00 0A"),
  ...noise(0x4000 - 3, 1),
]);

/** A PSID that holds a pulse, a filtered saw and noise. */
export function tune() {
  const header = Object.assign(Array(124).fill(0), bytes("50 53 49 44 00 02 00 7C 10 00 10 00 10 0B 00 01 00 01"));
  const code = bytes("A2 18 BD 0C 10 9D 00 D4 CA 10 F7 60");
  const registers = bytes("45 1D 00 08 41 00 F0 A2 0E 00 00 21 00 F0 00 30 00 00 81 00 80 00 40 82 1F");
  return Uint8Array.from([...header, ...code, ...registers]);
}
