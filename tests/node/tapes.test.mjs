// What the package says of a tape.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { image } from "../support/samples.mjs";
import { turboTape } from "../support/tapes.mjs";

test("entries on tape have their loader and their check, and others have neither", () => {
  const tape = open(turboTape());
  assert.deepEqual(
    tape.entries.map(({ name, fileName, loader, check }) => [name, fileName, loader, check]),
    [
      ["BOOT", "boot.prg", "ROM", "held"],
      ["", "0400.prg", "Freeload", "held"],
    ],
  );
  const { seconds, ...info } = tape.tape;
  assert.deepEqual(info, { machine: "C64", loaders: ["ROM", "Freeload"], unread: 0, needsOwnLoader: true });
  assert.ok(seconds > 20 && seconds < 30, `${seconds}`);

  const disk = open(image("d64"));
  assert.deepEqual([disk.tape, "loader" in disk.entries[0], "check" in disk.entries[0]], [undefined, false, false]);
});

test("a WAV past the limit of other media is read in pieces", () => {
  const sound = open(turboTape()).convert("wav").bytes;
  const long = Buffer.alloc(70 * 2 ** 20, 0x80);
  long.set(sound);
  long.writeUInt32LE(long.length - 44, 40);
  const tape = open(long, "side.wav");
  assert.deepEqual([tape.format, tape.entries.length, tape.findings()], ["wav", 2, []]);
  assert.equal(tape.launch(1).image.name, "side.tap");
});
