// The sample disk, which our own writer makes on the spot.
import { create } from "../../api/index.js";

const word = (value: number) => [value & 255, value >> 8];
const ascii = (text: string) => Array.from(text, (character) => character.charCodeAt(0));
const code = (hex: string) => hex.split(" ").map((digits) => Number.parseInt(digits, 16));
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

/** Loads SUNSET from the disk, shows it, and plays broken chords. */
function slideShow(): number[] {
  const [NAME, NOTES] = [0x0900, 0x0906];
  const poke = (address: number, value: number) => [0xa9, value, 0x8d, ...word(address)];
  const copy = (from: number, to: number) => [0xbd, ...word(from), 0x9d, ...word(to)];
  const pages = [0, 0x100, 0x200, 0x2e8];
  const show = [
    // SETLFS, SETNAM and LOAD
    ...code("A9 01 A2 08 A8 20 BA FF A9 06 A2 00 A0 09 20 BD FF A9 00 20 D5 FF A2 00"),
    ...pages.flatMap((page) => [...copy(0x7f40 + page, 0x5c00 + page), ...copy(0x8328 + page, 0xd800 + page)]),
    ...code("E8 D0 CD AD 10 87 8D 21 D0"),
    ...[poke(0xdd00, 2), poke(0xd018, 0x78), poke(0xd011, 0x3b), poke(0xd016, 0x18), poke(0xd020, 0)].flat(),
    ...[poke(0xd418, 15), poke(0xd405, 0x0a), poke(0xd406, 0x09)].flat(),
  ];
  const play = [
    // With X counting the notes: set the pitch, open the gate, wait 12 jiffies, and close it.
    ...[...copy(NOTES, 0xd400), ...copy(NOTES + 1, 0xd401), ...poke(0xd404, 0x11)],
    ...code("A9 00 85 A2 A5 A2 C9 0C 90 FA"),
    ...poke(0xd404, 0x10),
    ...code("E8 E8 8A 29 1F AA 10 D8"),
  ];
  const semitones = [0, 3, 7, 12, -4, 0, 3, 8, 3, 7, 10, 15, -2, 2, 5, 10];
  const notes = semitones.flatMap((semitone) => word(Math.round(3746 * 2 ** (semitone / 12))));
  const program = [...basic(`${SYS}2061`), ...show, ...play];
  return [...program, ...Array(NAME - 0x07ff - program.length).fill(0), ...ascii("SUNSET"), ...notes];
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
  add("RASTER BARS", [...basic(`${SYS}2061`), ...code("78 AD 12 D0 4A 8D 20 D0 8D 21 D0 4C 0E 08")]);
  add("SLIDE SHOW", slideShow());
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
