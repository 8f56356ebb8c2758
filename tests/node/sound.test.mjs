// The player and the exports of sound, measured against the SID's figures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { FOREVER, poke, sysProgram } from "../support/assembler.mjs";
import { MUSIC_PROGRAM, note, TITLE_PROGRAM, tune } from "../support/programs.mjs";
import { image, recording } from "../support/samples.mjs";
import { turboTape } from "../support/tapes.mjs";

const RATE = 44100;
const [NTSC, MOS_8580] = [0x08, 0x20];

function heard(bytes, { seconds = 1, entry, ...options } = {}) {
  const samples = new Float32Array(seconds * (options.sampleRate ?? RATE));
  open(bytes, "test.prg").play(entry, options).fill(samples);
  return samples;
}

/** The level of one frequency in decibels, through a Hann window. */
function level(samples, hertz, rate = RATE) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, at) => {
    const weighted = sample * (1 - Math.cos((2 * Math.PI * at) / samples.length));
    real += weighted * Math.cos((2 * Math.PI * hertz * at) / rate);
    imaginary += weighted * Math.sin((2 * Math.PI * hertz * at) / rate);
  });
  return 20 * Math.log10((2 * Math.hypot(real, imaginary)) / samples.length);
}

const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
const near = (value, wanted, slack) => assert.ok(Math.abs(value - wanted) <= slack, `${value} is not ${wanted}`);
const isPitch = (samples, hertz, rate) =>
  [-1, 1].every((off) => level(samples, hertz, rate) > level(samples, hertz + off, rate) + 3);

function writes(bytes, options) {
  const [head, ...rows] = new TextDecoder().decode(open(bytes).export("csv", options).bytes).trim().split("\r\n");
  assert.equal(head, "cycle,seconds,register,value");
  return rows.map((row) => row.split(",").map(Number));
}

test("a note has the pitch of the data sheet's formula, at either clock and at any rate", () => {
  for (const sampleRate of [8000, 44100, 48000, 96000])
    assert.ok(isPitch(heard(tune(), { sampleRate }), 440, sampleRate));
  assert.ok(isPitch(heard(tune({ flags: NTSC })), (7493 * 1022727) / 2 ** 24));
});

test("a saw has each harmonic, a square only the odd ones, and a triangle weaker ones", () => {
  const harmonics = (control) => {
    const samples = heard(tune({ init: [note({ control })] }));
    return [2, 3].map((number) => level(samples, 440.03 * number) - level(samples, 440.03));
  };
  const [saw, square, triangle] = [0x21, 0x41, 0x11].map(harmonics);
  near(saw[0], -6, 0.2);
  near(square[1], -9.5, 0.2);
  near(triangle[1], -19.1, 0.2);
  assert.ok(square[0] < -60 && triangle[0] < -60);
});

test("the highest notes do not alias", () => {
  const hertz = (60000 * 985248) / 2 ** 24;
  for (const control of [0x21, 0x41]) {
    const samples = heard(tune({ init: [note({ frequency: 60000, control })] }), { seconds: 0.5 });
    // Where the harmonics would fold to, at the output's rate and at that of the chip's own steps.
    const folded = [RATE, 985248 / 8].flatMap((rate) =>
      Array.from({ length: 45 }, (_, n) => Math.abs(rate - (n + 7) * hertz)),
    );
    const loudest = Math.max(
      ...folded
        .filter((alias) => alias < 16000 && alias % hertz > 20 && alias % hertz < hertz - 20)
        .map((alias) => level(samples, alias)),
    );
    assert.ok(loudest < level(samples, hertz) - 60, `an alias at ${loudest} dB`);
  }
});

test("the attack takes its time, and the filter follows the model", () => {
  const rising = heard(tune({ init: [poke(0xd405, 0xc0), note({ control: 0x11 })] }), { seconds: 1.5 });
  near(peak(rising.slice(0, RATE / 2)) / peak(rising), 0.5, 0.03);
  const lowPass = (flags) =>
    heard(tune({ flags, init: [poke(0xd416, 0x20), poke(0xd417, 1), poke(0xd418, 0x1f), note()] }));
  const loss = (flags) => level(heard(tune()), 1320.1) - level(lowPass(flags), 1320.1);
  near(loss(MOS_8580), 2, 1);
  near(loss(0), 27.5, 2);
});

test("it starts with no click, is silent when nothing plays, and does not clip", () => {
  assert.equal(peak(heard(tune({ init: [poke(0xd418, 0), poke(0xd418, 15)] }))), 0);
  assert.ok(peak(heard(tune()).slice(0, 20)) < 0.01);
  const voices = [0, 7, 14, 32, 39, 46].map((voice) => note({ at: 0xd400 + voice, control: 0x41 }));
  const resonant = [0, 32].flatMap((chip) => [
    poke(0xd416 + chip, 9),
    poke(0xd417 + chip, 0xf7),
    poke(0xd418 + chip, 0x3f),
  ]);
  const loudest = peak(heard(tune({ init: [...voices, ...resonant], second: 0x42, flags: MOS_8580 })));
  assert.ok(loudest > 0.8 && loudest < 0.99);
});

test("the play routine is called by the screen or by the timer, and init gets the song", () => {
  const counting = {
    init: [[0x8d, 0x02, 0xd4], poke(0xdc04, 0x0f), poke(0xdc05, 0x27)],
    play: [poke(0xd400, 1)],
    songs: 2,
    timers: 2,
  };
  const periodOf = (flags, song) => {
    const all = writes(tune({ ...counting, flags }), { song, seconds: 1 });
    assert.equal(all.find(([, , register]) => register === 2)[3], song - 1);
    const calls = all.filter(([, , register]) => register === 0).map(([cycle]) => cycle);
    return Math.round((calls.at(-1) - calls[0]) / (calls.length - 1) / 5) * 5;
  };
  assert.deepEqual([periodOf(0, 1), periodOf(NTSC, 1), periodOf(0, 2)], [19655, 17095, 10000]);
  const player = open(tune(counting)).play(undefined, { song: 2 });
  assert.deepEqual([player.songs, player.song, player.seconds], [2, 2, undefined]);
  assert.throws(() => open(tune(counting)).play(0, { song: 3 }), { code: "invalid-argument", message: /1 to 2/ });
});

test("a second chip is mixed in, and has registers of its own in the CSV", () => {
  const stereo = tune({ init: [note(), note({ at: 0xde00, frequency: 11226 })], second: 0xe0 });
  near(level(heard(stereo), 659.25), level(heard(stereo), 440.03), 0.2);
  assert.ok(writes(stereo, { seconds: 0.1 }).some(([, , register, value]) => register === 36 && value === 0x21));
});

test("an RSID plays samples through the volume register from its own interrupt", () => {
  const handler = ["nmi", 0x48, 0xa5, 0xfb, 0x49, 0x0f, 0x85, 0xfb, 0x8d, 0x18, 0xd4, 0xad, 0x0d, 0xdd, 0x68, 0x40];
  const timer = [poke(0xdd04, 0xf3), poke(0xdd05, 0x01), poke(0xdd0d, 0x81), poke(0xdd0e, 0x11)];
  const samples = heard(
    tune({ magic: "RSID", play: [handler], init: [poke(0x0318, 0x03), poke(0x0319, 0x10), ...timer] }),
  );
  assert.ok(isPitch(samples, 985.248) && level(samples, 985.248) > -12);
});

test("a tune that cannot be played, hangs or jams says so", () => {
  const failures = [
    [{ magic: "RSID", flags: 2 }, "unsupported", /BASIC/],
    [{ flags: 1 }, "unsupported", /Sidplayer/],
    [{ init: [FOREVER] }, "damaged", /init routine at \$1000 does not return/],
    [{ magic: "RSID", init: [FOREVER] }, "damaged", /no sound/],
    [{ play: [FOREVER] }, "damaged", /play routine at \$1003 does not return/],
    [{ play: [[0x02]] }, "damaged", /jams the CPU at \$1003/],
  ];
  for (const [options, code, message] of failures) assert.throws(() => heard(tune(options)), { code, message });
  assert.equal(open(tune({ flags: 1 })).canPlay(), false);
});

test("a disk plays its SID files, its bare players and its programs", () => {
  const bare = Uint8Array.from([0x00, 0x10, 0x4c, 0x06, 0x10, 0x4c, 0x1f, 0x10, ...note(), 0x60]);
  const late = sysProgram([["wait", 0xa5, 0xa1, 0xf0, { to: "wait" }], poke(0xd418, 15), note(), FOREVER]);
  const disk = image("d64", { SILENT: TITLE_PROGRAM, SID: tune(), BARE: bare, GAME: MUSIC_PROGRAM, LATE: late });
  assert.deepEqual(
    [0, 1, 2, 3, 4, undefined].map((entry) => open(disk).canPlay(entry)),
    [false, true, true, true, true, true],
  );
  for (const entry of [1, 2, 3, 4, undefined]) assert.ok(isPitch(heard(disk, { entry }), 440), `entry ${entry}`);
  assert.throws(() => heard(disk, { entry: 0 }), { code: "unsupported", message: /no sound/ });
  assert.equal(open(disk).export("sound", { entry: 3, seconds: 0.1 }).name, "game.wav");
});

test("a recording plays its writes, and its CSV is the same with and without options", () => {
  const state = Object.assign(new Uint8Array(32), { 0: 0x45, 1: 0x1d, 4: 0x21, 6: 0xf0, 24: 15 });
  const held = Uint8Array.from([
    ...recording().slice(0, 0x22),
    0,
    0x0f,
    0x08,
    0xa0,
    0x10,
    0,
    ...state,
    0xdf,
    234,
    0xff,
    0xff,
  ]);
  assert.ok(isPitch(heard(held), 440));
  near(open(held).play().seconds, 1, 0.01);
  assert.deepEqual(writes(recording(), { seconds: 5 }), writes(recording()));
});

test("the samples do not depend on how they are asked for, and the WAV holds them", () => {
  const media = open(tune({ play: [[0xe6, 0xfb, 0xa5, 0xfb, 0x8d, 0x01, 0xd4]] }));
  const [whole, pieces, player] = [new Float32Array(RATE), new Float32Array(RATE), media.play()];
  media.play().fill(whole);
  const wav = Buffer.from(media.export("sound", { seconds: 1 }).bytes);
  media.free();
  for (let at = 0; at < RATE; at += 127) player.fill(pieces.subarray(at, at + 127));
  assert.deepEqual(pieces, whole);
  assert.deepEqual([wav.length, wav.readUInt16LE(22), wav.readUInt32LE(24)], [44 + 2 * RATE, 1, RATE]);
  for (const at of [500, 20000]) near(wav.readInt16LE(44 + 2 * at) / 32767, whole[at], 0.0001);
  assert.throws(() => player.fill([0]), { code: "invalid-argument" });
  player.free();
  assert.throws(() => player.fill(whole), { code: "freed" });
});

test("a tape's own sound reads back as the same tape", () => {
  const tape = open(turboTape());
  const again = open(tape.export("sound").bytes, "again.wav");
  assert.deepEqual(again.entryDigests(), tape.entryDigests());
  assert.equal(again.entries.length, 2);
});
