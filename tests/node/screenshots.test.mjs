// Screenshots and unpacking, on programs that are built here.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { assemble, FOREVER, poke, sysProgram, word } from "../support/assembler.mjs";
import { CRUNCHED_PROGRAM, cartridge, crunched, PAYLOAD, TITLE, TITLE_PROGRAM } from "../support/programs.mjs";
import { image, LOADER, latin1, noise } from "../support/samples.mjs";
import { turboTape } from "../support/tapes.mjs";

const program = (bytes) => open(bytes, "test.prg");
const basic = (text) => open(latin1(text), "test.bas").read(0);
const colourAt = ({ data }, x, y) => data.slice(4 * (384 * y + x), 4 * (384 * y + x) + 3).join();
const withBorder = (colour) => program(sysProgram([poke(0xd020, colour), FOREVER])).screenshot(0, { seconds: 0.2 });
const COLOURS = Array.from({ length: 16 }, (_, colour) => colourAt(withBorder(colour), 0, 0));
const colourOf = (pixels, x, y) => COLOURS.indexOf(colourAt(pixels, x, y));
const TITLE_SCREEN = program(TITLE_PROGRAM).screenshot();
const TITLE_AT_C000 = Uint8Array.from([0x00, 0xc0, ...assemble(0xc000, [...TITLE, FOREVER])]);

test("a title is 384 by 272 pixels in its own colours, and the same every time", () => {
  assert.deepEqual([TITLE_SCREEN.width, TITLE_SCREEN.height, new Set(COLOURS).size], [384, 272, 16]);
  const colours = Array.from({ length: 384 * 272 }, (_, at) => colourOf(TITLE_SCREEN, at % 384, Math.floor(at / 384)));
  assert.deepEqual([...new Set(colours)], [0, 7]);
  assert.deepEqual(program(TITLE_PROGRAM).screenshot(0), TITLE_SCREEN);
});

test("the picture is drawn line by line, with the screen and a sprite where the VIC puts them", () => {
  const waitFor = (line) => [0xa9, line, `line${line}`, 0xcd, 0x12, 0xd0, 0xd0, { to: `line${line}` }];
  const sprite = [poke(0x07f8, 13), poke(0x0340, 0x80), poke(0xd000, 100), poke(0xd001, 100), poke(0xd015, 1)];
  const split = [["again"], waitFor(100), poke(0xd020, 2), waitFor(200), poke(0xd020, 5), [0x4c, { word: "again" }]];
  const pixels = program(sysProgram([[0x78], ...sprite, ...split])).screenshot(0, { seconds: 0.5 });
  assert.deepEqual(
    [82, 86, 182, 186].map((y) => colourOf(pixels, 0, y)),
    [5, 2, 2, 5],
  );
  assert.deepEqual(
    [
      [31, 35],
      [32, 34],
      [32, 35],
      [351, 234],
      [352, 234],
    ].map((at) => colourOf(pixels, ...at)),
    [5, 5, 6, 6, 5],
  );
  assert.deepEqual(
    [
      [108, 84],
      [107, 85],
      [108, 85],
      [109, 85],
    ].map((at) => colourOf(pixels, ...at)),
    [6, 6, 1, 6],
  );
});

test("the CPU has the flags of decimal mode, and the opcodes that are least known", () => {
  const shown = (code) =>
    colourOf(program(sysProgram([[0x78, ...code, 0x8d, 0x20, 0xd0], FOREVER])).screenshot(0, { seconds: 0.2 }), 0, 0);
  const flagsOf = (a, b) => [0xf8, 0x18, 0xa9, a, 0x69, b, 0x08, 0x68];
  const highFlags = [0x4a, 0x4a, 0x4a, 0x4a];
  // 99 + 1 is 0 with the carry, but has N and not Z. 79 + 1 has N and V.
  assert.deepEqual([shown([...flagsOf(0x99, 1), 0x29, 3]), shown([...flagsOf(0x99, 1), ...highFlags])], [1, 0b1011]);
  assert.equal(shown([...flagsOf(0x79, 1), ...highFlags]), 0b1111);
  // LXA #7 with A = 0, and SHX $0C00,Y with X = 15
  assert.equal(shown([0xa9, 0, 0xab, 7, 0x8a]), 6);
  assert.equal(shown([0xa2, 15, 0xa0, 0, 0x9e, 0x00, 0x0c, 0xad, 0x00, 0x0c]), 13);
});

test("`seconds` picks the moment, by the KERNAL's clock", () => {
  const late = program(sysProgram([["wait", 0xa5, 0xa2, 0xc9, 120, 0x90, { to: "wait" }], poke(0xd020, 2), FOREVER]));
  assert.deepEqual(
    [1.9, 2.1].map((seconds) => colourOf(late.screenshot(0, { seconds }), 0, 0)),
    [14, 2],
  );
  assert.throws(() => late.screenshot(0, { seconds: -1 }), { code: "invalid-argument" });
  assert.throws(() => late.screenshot(1), { code: "invalid-argument" });
});

test("a bare screen, noise and what cannot start give no picture", () => {
  const showing = (address, registers) => {
    const start = sysProgram([...registers, FOREVER]);
    return Uint8Array.from([...start, ...Array(address - 0x07ff - start.length).fill(0), ...noise(9000, 3)]);
  };
  const all = {
    flashing: LOADER,
    returning: sysProgram([[0x60]]),
    jamming: sysProgram([[0x02]]),
    "bitmap noise": showing(0x1c00, [poke(0xd011, 0x3b), poke(0xd018, 0x78)]),
    "code as text": showing(0x0c00, [poke(0xd018, 0x34)]),
    "a little code on the screen": sysProgram([
      poke(0xd020, 9),
      ["copy", 0xbd, { word: "code" }, 0x9d, 0x00, 0x04, 0xe8, 0xe0, 130, 0xd0, { to: "copy" }, ...FOREVER],
      ["code", ...noise(130, 5)],
    ]),
    loops: basic("10 FOR I=1 TO 9:PRINT I:NEXT"),
    "VIC-20": Uint8Array.from([0x01, 0x10, 0x0b, 0x10, ...TITLE_PROGRAM.slice(4)]),
    data: Uint8Array.of(0x00, 0x20, 1, 2, 3),
  };
  for (const [name, bytes] of Object.entries(all)) assert.ok(!program(bytes).screenshot(0), name);
});

test("loaders get their files from the disk or the T64, and change neither", () => {
  const setName = [0xa9, 1, 0xa2, 8, 0xa0, 2, 0x20, 0xba, 0xff, 0xa9, 2, 0xa2, 0xfb, 0xa0, 0, 0x20, 0xbd, 0xff];
  const named = [poke(0xfb, 0x54), poke(0xfc, 0x2a), setName];
  const chrin = [0x20, 0xcf, 0xff];
  const starters = {
    load: sysProgram([...named, [0xa9, 0, 0x20, 0xd5, 0xff, 0x4c, 0x00, 0xc0]]),
    chrin: sysProgram([
      ...named,
      [0x20, 0xc0, 0xff, 0xa2, 1, 0x20, 0xc6, 0xff, ...chrin, ...chrin, 0xa2, 0],
      ["next", ...chrin, 0x9d, 0x00, 0xc0, 0xe8, 0xa5, 0x90, 0xf0, { to: "next" }, 0x20, 0xcc, 0xff, 0x4c, 0x00, 0xc0],
    ]),
    basic: basic('10 IF A=0 THEN A=1:POKE 53280,0:LOAD "TITLE",8,1\n20 SYS 12*4096'),
  };
  for (const format of ["d64", "g64", "t64"]) {
    for (const [name, START] of Object.entries(starters)) {
      const media = open(image(format, { START, TITLE: TITLE_AT_C000 }));
      const before = media.digest();
      assert.deepEqual(media.screenshot(), TITLE_SCREEN, `${name} from ${format}`);
      assert.equal(media.digest(), before);
    }
  }
  assert.equal(open(image("d64", { START: starters.basic })).screenshot(), undefined);
});

test("a program may start by loading over a vector or over the stack", () => {
  const over = (address, filler) =>
    Uint8Array.from([
      ...word(address),
      ...filler,
      ...Array(0x0900 - address - filler.length).fill(0),
      ...assemble(0x0900, [[0x20, 0x8a, 0xff, 0x20, 0x81, 0xff], ...TITLE, FOREVER]),
    ]);
  assert.deepEqual(program(over(0x0326, [0x00, 0x09, 0xed, 0xf6])).screenshot(0), TITLE_SCREEN);
  const stack = [0x00, 0x01, ...Array(0x100).fill(2), 0, 0, 0, ...assemble(0x0203, [poke(0xd020, 2), FOREVER])];
  assert.equal(colourOf(program(Uint8Array.from(stack)).screenshot(0, { seconds: 1 }), 0, 0), 2);
});

test("cartridges start, and switch their banks", () => {
  // Both banks have this code, and differ in the colour that ends them.
  const code = (origin) => assemble(origin, [poke(0xde00, 1), [0xad, 0xf0, 0x9f, 0x8d, 0x20, 0xd0], FOREVER]);
  const rom = (bytes, end) => Object.assign(Array(0x2000).fill(0), bytes, end);
  const low = (bank) => [
    bank,
    0x8000,
    rom([0x09, 0x80, 0x09, 0x80, ...latin1("\xc3\xc2\xcd80"), ...code(0x8009)], { 8176: 2 + bank }),
  ];
  const high = (bank) => [bank, 0xe000, rom(code(0xe000), { 8188: 0x00, 8189: 0xe0 })];
  const types = {
    normal: [0, [0, 1], [low(0)], 2],
    Ultimax: [0, [1, 0], [low(0), high(0)], 2],
    Ocean: [5, [0, 0], [low(0), low(1)], 3],
    "Magic Desk": [19, [0, 1], [low(0), low(1)], 3],
    EasyFlash: [32, [1, 0], [low(0), high(0), low(1), high(1)], 3],
    GMod2: [60, [0, 1], [low(0), low(1)], 3],
  };
  for (const [name, [hardware, lines, chips, colour]] of Object.entries(types)) {
    assert.equal(
      colourOf(open(cartridge(hardware, lines, chips)).screenshot(undefined, { seconds: 0.1 }), 0, 0),
      colour,
      name,
    );
  }
  assert.equal(open(cartridge(1, [0, 1], [low(0)])).screenshot(), undefined);
});

test("a tape's own loader runs on its pulses, also when they drift", () => {
  const clean = open(turboTape()).screenshot();
  const lit = Array.from({ length: 8 * 184 }, (_, at) => colourOf(clean, 32 + (at % 184), 35 + Math.floor(at / 184)));
  assert.ok(lit.filter((colour) => colour === 14).length > 300);
  const worn = open(turboTape((units, at) => units * (1 + 0.06 * Math.sin(at / 900))));
  assert.deepEqual(worn.screenshot(1), clean);
});

test("unpacking gives the memory and the start of each layer, and nothing for a plain program", () => {
  const [layer, ...rest] = program(CRUNCHED_PROGRAM).unpack(0);
  assert.deepEqual([layer.start, layer.cruncher, rest], [0x4000, undefined, []]);
  assert.deepEqual([...layer.bytes.slice(0, 2 + PAYLOAD.length)], [0x00, 0x40, ...PAYLOAD]);
  assert.deepEqual(program(CRUNCHED_PROGRAM).screenshot(0), TITLE_SCREEN);
  for (const plain of [TITLE_PROGRAM, LOADER, basic("10 PRINT"), TITLE_AT_C000])
    assert.deepEqual(program(plain).unpack(0), []);
});

test("a copy is no unpacking, layers come outermost first, and a known depacker is named", () => {
  const inner = crunched(PAYLOAD, 0x4000, { origin: 0x2000 });
  const twice = program(crunched(inner, 0x2000, { key: 0xa7 }));
  assert.deepEqual(
    twice.unpack(0).map(({ start }) => start),
    [0x2000, 0x4000],
  );
  assert.deepEqual(program(crunched(PAYLOAD, 0x4000, { key: 0 })).unpack(0), []);
  const signed = Uint8Array.from([...CRUNCHED_PROGRAM, 0x4b, 0x7f, 0x90, 0x39, 0xf0, 0x68, 0xa2, 0x02]);
  assert.equal(program(signed).unpack(0)[0].cruncher, "TSCrunch");
});
