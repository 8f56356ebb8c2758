// The verbs that run a program or read it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { decodePng, folderWith } from "../support/command.mjs";
import { CRUNCHED_PROGRAM, note, PAYLOAD, TITLE_PROGRAM, tune } from "../support/programs.mjs";
import { image, noise } from "../support/samples.mjs";

const DISK = image("d64", { TITLE: TITLE_PROGRAM, PACKED: CRUNCHED_PROGRAM });
/** It sets the volume by the song's number, so the two songs differ. */
const TUNE = tune({ songs: 2, init: [[0x48], note(), [0x68, 0x0a, 0x0a, 0x0a, 0x09, 0x07, 0x8d, 0x18, 0xd4]] });
const DATA = image("d64", {});

test("picture writes screenshots, and a medium without one fails only if it was named", () => {
  const { halftrack, read, written } = folderWith({ "in/a.d64": DISK, "in/data.d64": DATA });
  const { status, stdout, stderr } = halftrack("picture --view screenshot in");
  assert.deepEqual([status, stdout], [0, "a-screenshot.png\n"]);
  assert.match(stderr, /^in\/data.d64: It has no screenshot/);
  assert.equal(halftrack("picture --view screenshot in/data.d64").status, 1);
  halftrack("picture --view screenshot --file title --seconds 0.5 in/a.d64");
  assert.deepEqual(written(), ["a-screenshot.png", "a/title-screenshot.png"]);
  assert.deepEqual(written().map(read).map(decodePng), [
    open(DISK).screenshot(),
    open(DISK).screenshot(0, { seconds: 0.5 }),
  ]);
});

test("a site shows a medium's screenshot, or else its listing", () => {
  const { halftrack, read } = folderWith({ "in/a.d64": DISK, "in/data.d64": DATA });
  halftrack("site in -o out");
  const { media } = JSON.parse(Buffer.from(read("out/catalogue.json")));
  assert.deepEqual(
    media.map(({ cover }) => `${cover.shows} ${cover.width}`),
    ["screenshot 384", "listing 288"],
  );
});

test("extract --unpack adds the unpacked programs, and tells where they start", () => {
  const { halftrack, sh, read, written } = folderWith({ "a.d64": DISK });
  const { stdout, stderr } = halftrack("extract --unpack --json a.d64");
  assert.deepEqual(written(), ["a/packed-unpacked.prg", "a/packed.prg", "a/title.prg"]);
  assert.equal(stderr, "a.d64: packed-unpacked.prg starts at $4000 (SYS 16384).\n");
  assert.deepEqual(JSON.parse(stdout)[0].unpacked, [
    { name: "packed-unpacked.prg", from: "packed.prg", start: 0x4000, crunchers: [null] },
  ]);
  assert.deepEqual([...read("a/packed-unpacked.prg").subarray(0, 2 + PAYLOAD.length)], [0x00, 0x40, ...PAYLOAD]);
  sh("halftrack extract --unpack --file packed --stdout a.d64 > one");
  assert.deepEqual(read("one"), read("a/packed-unpacked.prg"));
});

test("sound writes a WAV of each tune in a folder, of the song and the length that are asked for", () => {
  const { halftrack, read, written } = folderWith({ "in/deep/a.sid": TUNE, "in/data.d64": DATA });
  const { status, stderr } = halftrack("sound in --seconds 1.5 -o out");
  assert.deepEqual([status, written().length], [0, 1], stderr);
  assert.match(stderr, /^in\/data.d64: There is nothing to hear/);
  assert.match(written()[0], /^out\/deep\/a.*\.wav$/);
  const wav = Buffer.from(read(written()[0]));
  const bytesPerSecond = wav.readUInt32LE(28);
  assert.equal(Math.round((10 * wav.length) / bytesPerSecond), 15);
  const ofSong = (song) => open(TUNE).export("sound", { song, seconds: 1.5 }).bytes;
  halftrack("sound in/deep/a.sid --song 2 --seconds 1.5 -o second");
  const second = Buffer.from(read(written()[1]));
  assert.deepEqual([wav.equals(ofSong(1)), second.equals(ofSong(2)), wav.equals(second)], [true, true, false]);
  assert.deepEqual(
    ["in/data.d64", "in/deep/a.sid --song 3"].map((line) => halftrack(`sound ${line}`).status),
    [1, 1],
  );
});

test("text prints one text bare, so that add takes it back, and several with headings", () => {
  const files = {
    "hello.bas": '10 print "{clr}hello"\n20 goto 10\n',
    "notes.seq": "Some notes,\tin ASCII.\nAnd a second line.\n",
  };
  const { halftrack, sh, read } = folderWith({
    ...files,
    "data.bin": noise(3000, 1),
    "bad.bas": '10 print "{nope}"\n',
  });
  sh("halftrack new a.d64; halftrack add a.d64 hello.bas notes.seq data.bin");
  const program = ';hello ==0801==\n10 print "{clr}hello"\n20 goto 10\n';
  assert.equal(sh("halftrack text a.d64 --file hello | tee again.bas").stdout, program);
  assert.equal(
    halftrack("text a.d64").stdout,
    `==> a.d64: hello.prg <==\n${program}\n==> a.d64: notes.seq <==\n${files["notes.seq"]}\n`,
  );
  assert.deepEqual(JSON.parse(halftrack("text --json hello.bas").stdout)[0].texts, [
    { file: "hello.prg", text: program },
  ]);
  assert.match(halftrack("text a.d64 --file data").stderr, /data.prg is no BASIC program, text or document/);

  assert.match(halftrack("add a.d64 bad.bas").stderr, /nope.*--raw adds it as it is/);
  sh("halftrack add a.d64 again.bas; halftrack add a.d64 bad.bas --raw");
  const disk = open(read("a.d64"));
  assert.deepEqual([disk.read(3), disk.read(4)], [disk.read(0), read("bad.bas")]);
});
