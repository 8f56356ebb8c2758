// Programs, cartridges and tunes for the emulated C64.
import { assemble, FOREVER, poke, sysProgram, word } from "./assembler.mjs";
import { latin1, noise } from "./samples.mjs";

const text = (words) => [...latin1(words)];

/** The writes that hold a note on a voice. 7493 is 440 Hz on a PAL machine. */
export function note({ at = 0xd400, frequency = 7493, control = 0x21, sustain = 0xf0 } = {}) {
  const [low, high] = word(frequency);
  return [poke(at, low), poke(at + 1, high), poke(at + 3, 8), poke(at + 6, sustain), poke(at + 4, control)].flat();
}

/** Lines that print a title in yellow on black through the KERNAL. */
export const TITLE = [
  [...poke(0xd020, 0), ...poke(0xd021, 0), 0xa2, 0],
  ["print", 0xbd, { word: "words" }, 0xf0, { to: "done" }, 0x20, 0xd2, 0xff, 0xe8, 0xd0, { to: "print" }],
  ["done", 0x4c, { word: "printed" }],
  ["words", ...text(`\x93\x9e${"\r\r   THE GREAT TITLE SCREEN".repeat(6)}`), 0, "printed"],
];

export const TITLE_PROGRAM = sysProgram([...TITLE, FOREVER]);
export const MUSIC_PROGRAM = sysProgram([...TITLE, poke(0xd418, 15), note(), FOREVER]);

/**
 * A depacker in the manner of real ones: it moves itself to the stack's page, writes `bytes` to `target` and jumps
 * there. With `origin` it is bare code for that address, and no PRG.
 */
export function crunched(bytes, target, { origin, key = 0x5a } = {}) {
  const pages = Math.ceil(bytes.length / 256);
  const depacker = (data) =>
    assemble(0x0100, [
      [
        0xa0,
        pages,
        "page",
        0xa2,
        0,
        "byte",
        0xbd,
        ...word(data),
        0x49,
        key,
        0x9d,
        ...word(target),
        0xe8,
        0xd0,
        { to: "byte" },
      ],
      [0xee, 0x06, 0x01, 0xee, 0x0b, 0x01, 0x88, 0xd0, { to: "page" }, 0x4c, ...word(target)],
    ]);
  const size = depacker(0).length;
  const mover = [
    0xa2,
    size,
    "move",
    0xbd,
    { word: "last" },
    0x9d,
    0xff,
    0x00,
    0xca,
    0xd0,
    { to: "move" },
    0x4c,
    0x00,
    "last",
    0x01,
  ];
  const data = (origin ?? 0x080d) + assemble(0, [mover]).length + size;
  const lines = [mover, depacker(data), Array.from({ length: 256 * pages }, (_, at) => (bytes[at] ?? 0) ^ key)];
  return origin ? assemble(origin, lines) : sysProgram(lines);
}

export const PAYLOAD = [...assemble(0x4000, [...TITLE, FOREVER]), ...noise(1500, 7)];
export const CRUNCHED_PROGRAM = crunched(PAYLOAD, 0x4000);

/** A CRT. Each chip is `[bank, address, bytes]`, and `lines` are EXROM and GAME. */
export function cartridge(hardware, lines, chips) {
  const header = Buffer.alloc(64);
  header.write("C64 CARTRIDGE   \0\0\0\x40\x01");
  header.set([hardware, ...lines], 0x17);
  const packet = ([bank, address, bytes]) => {
    const chip = Buffer.alloc(0x2010);
    chip.write("CHIP\0\0\x20\x10");
    chip.set([bank, address >> 8, 0, 0x20, 0], 11);
    chip.set(bytes, 16);
    return chip;
  };
  return new Uint8Array(Buffer.concat([header, ...chips.map(packet)]));
}

/** A SID file at $1000. The routines are lines of code, and each gets its RTS. */
export function tune({
  init = [note()],
  play = [],
  magic = "PSID",
  songs = 1,
  timers = 0,
  flags = 0,
  second = 0,
} = {}) {
  const header = Buffer.alloc(124);
  header.write(`${magic}\0\x03\0\x7c\x10\0\x10\0${magic === "RSID" ? "\0\0" : "\x10\x03"}`);
  header.writeUInt16BE(songs, 14);
  header.writeUInt16BE(1, 16);
  header.writeUInt32BE(timers, 18);
  header.write("A Test Tune", 22);
  header.writeUInt16BE(flags, 118);
  header[122] = second;
  const code = assemble(0x1000, [[0x4c, { word: "init" }], ...play, [0x60, "init"], ...init, [0x60]]);
  return new Uint8Array([...header, ...code]);
}
