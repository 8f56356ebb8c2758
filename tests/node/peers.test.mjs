// Other programs read what we write, and we read what they write.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { create, open } from "halftrack";
import { which } from "../../scripts/lib/run.mjs";
import { image, latin1, noise, program, scratchFolder, unzip } from "../support/samples.mjs";

const scratch = scratchFolder();
const FILES = { ONE: program(3, 1), "TWO WORDS": program(254, 2), THREE: program(255, 3), BIG: program(40_000, 4) };
const sorted = (files) => [...files].sort((a, b) => a.length - b.length);
const contents = (media) => sorted(media.entries.map((entry) => media.read(entry)));

/** Runs a command among `inputs`, and gives the files there afterwards: all of them, and the new ones. */
function runWith(inputs, program, ...args) {
  const cwd = mkdtempSync(join(scratch, "run-"));
  for (const [name, bytes] of Object.entries(inputs)) writeFileSync(join(cwd, name), bytes);
  const printed = execFileSync(program, args, { cwd, stdio: "pipe" }).toString();
  const all = Object.fromEntries(readdirSync(cwd).map((name) => [name, new Uint8Array(readFileSync(join(cwd, name)))]));
  return {
    all,
    printed,
    made: sorted(
      Object.keys(all)
        .filter((name) => !(name in inputs))
        .map((name) => all[name]),
    ),
  };
}

describe("against cbmconvert and cc1541", {
  skip: !(which("cbmconvert") && which("cc1541")) && "they are not installed",
}, () => {
  for (const [format, flag] of Object.entries({ d64: "-d", d71: "-d", d81: "-d", t64: "-t", lynx: "-l" })) {
    test(`cbmconvert reads our ${format}`, () => {
      assert.deepEqual(
        runWith({ in: image(format, FILES) }, "cbmconvert", "-N", flag, "in").made,
        sorted(Object.values(FILES)),
      );
    });
  }

  test("cbmconvert finds the files that followed an empty one in our Lynx", () => {
    const lynx = open(image("d64", { EMPTY: new Uint8Array(), ...FILES })).convert("lynx").bytes;
    const { made } = runWith({ in: lynx }, "cbmconvert", "-N", "-l", "in");
    assert.deepEqual(
      made.filter((bytes) => bytes.length > 0),
      sorted(Object.values(FILES)),
    );
  });

  test("cbmconvert reads our P00s", () => {
    const inputs = Object.fromEntries(unzip(open(image("d64", FILES)).convert("p00").bytes));
    assert.deepEqual(
      runWith(inputs, "cbmconvert", "-N", "-p", ...Object.keys(inputs)).made,
      sorted(Object.values(FILES)),
    );
  });

  test("zip2disk reads our ZipCode, and we read disk2zip's", () => {
    const d64 = image("d64", FILES);
    const parts = Object.fromEntries(unzip(open(d64, "set.d64").convert("zipcode").bytes));
    assert.deepEqual(runWith(parts, "zip2disk", "set", "out.d64").all["out.d64"], d64);
    const { all } = runWith({ "in.d64": d64 }, "disk2zip", "in.d64", "set");
    const disk = open(
      image("d81", Object.fromEntries([1, 2, 3, 4].map((part) => [`${part}!SET`, all[`${part}!set`]]))),
    );
    assert.deepEqual(disk.openEntry(0).convert("d64").bytes, d64);
  });

  test("we read cbmconvert's disks and Lynx", () => {
    for (const flag of ["-D4", "-D7", "-D8", "-L"]) {
      const { all } = runWith({ "in.t64": image("t64", FILES) }, "cbmconvert", flag, "out", "-t", "in.t64");
      assert.deepEqual(contents(open(all.out)), sorted(Object.values(FILES)), flag);
    }
  });

  test("REL files keep their records both ways", () => {
    const [disk, records] = [create("d64"), noise(127 * 300, 5)];
    disk.addFile("RECORDS", records, { type: "REL", recordLength: 127 });
    for (const [format, flag] of [
      ["d64", "-d"],
      ["lynx", "-l"],
    ]) {
      const theirs = open(runWith({ in: disk.convert(format).bytes }, "cbmconvert", "-D4", "out", flag, "in").all.out);
      assert.deepEqual([theirs.read(0), theirs.entries[0].recordLength], [records, 127], format);
    }
  });

  test("GEOS files give the same CVT both ways", () => {
    const block = (bytes) => Buffer.concat([bytes], 254);
    const slot = latin1(
      `\x83\0\0NOTES${"\xa0".repeat(11)}\0\0\x01\x07\x58\x07\x04\x0c\x1e\x05\0PRG formatted GEOS file V1.0`,
    );
    const info = latin1(`\x03\x15\xbf${"U".repeat(63)}\x83\x07\x01`);
    const cvt = Buffer.concat([
      block(slot),
      block(info),
      block(Uint8Array.of(2, 47, 0, 255, 1, 11)),
      noise(300, 1),
      Buffer.alloc(208),
      noise(10, 2),
    ]);
    // The first 21 bytes have track and sector numbers, which mean nothing in a CVT.
    const expected = new Uint8Array(cvt.subarray(21));
    assert.deepEqual(
      runWith({ in: image("d64", { NOTES: cvt }) }, "cbmconvert", "-N", "-d", "in").made[0].subarray(21),
      expected,
    );
    const theirs = open(runWith({ "notes.cvt": cvt }, "cbmconvert", "-D4", "out", "-n", "notes.cvt").all.out);
    assert.deepEqual([theirs.entries[0].geos, theirs.read(0).subarray(21)], [true, expected]);
  });

  // Only D64: -V also refuses the D71s and D81s that cc1541 itself and VICE write.
  test("cc1541 -V accepts our D64 after changes, and refuses one with a wrong BAM", () => {
    const disk = open(image("d64", FILES));
    disk.delete(1);
    disk.rename(0, "FIRST");
    disk.addFile("FILLS THE REST", noise(disk.blocksFree * 254, 1));
    const verify = () => runWith({ "in.d64": disk.convert("d64").bytes }, "cc1541", "-V", "in.d64").printed;
    assert.match(verify(), /"first"[\s\S]*503 +"fills the rest"[\s\S]*\n0 blocks free/);
    disk.writeSector(18, 0, disk.readSector(18, 0).bytes.fill(1, 16, 40));
    assert.throws(verify, /validation failed/);
  });

  test("cc1541's G64 of a disk decodes to that disk", () => {
    const { all } = runWith({ big: FILES.BIG }, "cc1541", "-g", "out.g64", "-f", "big", "-w", "big", "out.d64");
    assert.deepEqual(
      [open(all["out.g64"]).convert("d64").bytes, contents(open(all["out.d64"]))],
      [all["out.d64"], [FILES.BIG]],
    );
  });
});
