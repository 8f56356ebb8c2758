// The sample disk, which our own writer makes on the spot.
import { create } from "../../api/index.js";

const word = (value: number) => [value & 255, value >> 8];
const ascii = (text: string) => Array.from(text, (character) => character.charCodeAt(0));
const [PRINT, FOR, TO, NEXT, POKE, REM, SYS, EQUALS] = ["\x99", "\x81", "\xA4", "\x82", "\x97", "\x8F", "\x9E", "\xB2"];

function basic(...lines: string[]): number[] {
  const program = word(0x0801);
  for (const [index, line] of lines.entries()) {
    program.push(...word(0x0801 + program.length + line.length + 3), ...word(10 * index + 10), ...ascii(line), 0);
  }
  return [...program, 0, 0];
}

/** A striped sun over the sea, as a Koala picture. */
function sunset(): number[] {
  const colourAt = (x: number, y: number) => {
    const distance = Math.hypot(2 * (x - 80), y - 112);
    if (y >= 128)
      return y % 4 < 2 && Math.abs(x - 80) < (205 - y) / 4 + 5 * Math.sin(y * 1.7) ? 1 : y % 8 === 3 ? 2 : 0;
    return distance < 66 && (y < 88 || y % 10 > (y - 80) / 12) ? 1 : (x + y) % 2 === 0 && y % 24 > 15 ? 3 : 2;
  };
  const bitmap = Array.from({ length: 8000 }, (_, at) => {
    const [x, y] = [((at >> 3) % 40) * 4, Math.floor(at / 320) * 8 + (at & 7)];
    return [0, 1, 2, 3].reduce((byte, pixel) => (byte << 2) | colourAt(x + pixel, y), 0);
  });
  const sky = (cell: number, ahead: number) => [0, 6, 4, 2, 10, 10, 10][Math.floor(cell / 120) + ahead] ?? 0;
  const screen = Array.from({ length: 1000 }, (_, cell) => 0x70 | (cell < 640 ? sky(cell, 0) : 14));
  return [...word(0x6000), ...bitmap, ...screen, ...Array.from({ length: 1000 }, (_, cell) => sky(cell, 1)), 6];
}

/** Twenty-four frames of a turning disc. */
function sprites(): number[] {
  const isSet = (frame: number, x: number, y: number) => {
    const distance = Math.hypot((x - 11.5) / Math.max(0.1, Math.abs(Math.cos((frame * Math.PI) / 24))), y - 10);
    return distance < 10.5 && distance > 3;
  };
  const byte = (at: number) =>
    [0, 1, 2, 3, 4, 5, 6, 7].reduce(
      (bits, bit) => (bits << 1) | Number(isSet(at >> 6, ((at & 63) % 3) * 8 + bit, Math.floor((at & 63) / 3))),
      0,
    );
  return [...word(0x3000), ...Array.from({ length: 24 * 64 }, (_, at) => byte(at))];
}

export function sampleDisk(): File {
  const disk = create("d64", { label: "HALFTRACK SAMPLE", id: "HT" });
  const add = (name: string, bytes: number[], type: "PRG" | "SEQ" | "DEL" = "PRG") =>
    disk.addFile(name, new Uint8Array(bytes), { type });
  add(
    "HELLO",
    basic(
      `${REM} A FIRST PROGRAM`,
      `${PRINT}"\x93\x05HELLO FROM HALFTRACK\x9A"`,
      `${FOR} I${EQUALS}0 ${TO} 15:${POKE} 53280,I:${NEXT}`,
    ),
  );
  // SEI, then for ever: copy the raster line to the border and the background.
  add("RASTER BARS", [
    ...basic(`${SYS}2061`),
    0x78,
    0xad,
    0x12,
    0xd0,
    0x4a,
    0x8d,
    0x20,
    0xd0,
    0x8d,
    0x21,
    0xd0,
    0x4c,
    0x0e,
    0x08,
  ]);
  for (const line of ["╭──────────────╮", "│ ♥ PICTURES ♥ │", "╰──────────────╯"]) add(line, [], "DEL");
  add("SUNSET", sunset());
  add("SPRITES", sprites());
  const text =
    "\x9EHALFTRACK\r\r\x05THIS DISK WAS MADE IN YOUR BROWSER.\r\r\x9FCHOOSE A FILE TO LIGHT UP ITS SECTORS,\rAND ZOOM INTO THE DISC TO SEE ITS BITS.\r\r\x99ONE FILE WAS SCRATCHED. CAN YOU FIND IT?";
  add("READ ME", ascii(text), "SEQ");
  disk.delete(add("SECRET", basic(`${PRINT}"YOU FOUND IT"`)));
  const { bytes } = disk.convert("d64");
  disk.free();
  return new File([bytes], "sample.d64");
}
