// The verbs that change an image where it lies.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { open } from "halftrack";
import { which } from "../../scripts/lib/run.mjs";
import { folderWith } from "../support/command.mjs";
import { GAME, image, LOADER, latin1, zip } from "../support/samples.mjs";

const D64 = image("d64");
const filesIn = (bytes) => open(bytes).entries.map(({ name, type }) => `${name},${type}`);

function changed(bytes, change) {
  const disk = open(bytes);
  change(disk);
  return disk.convert(disk.format).bytes;
}

function patchHeader(disk, offset, values) {
  const { bytes } = disk.readSector(18, 0);
  bytes.set(values, offset);
  disk.writeSector(18, 0, bytes);
}

for (const extension of ["d64", "g64", "d81", "t64", "lnx"]) {
  test(`new, add, rename and delete make a ${extension}`, () => {
    const { halftrack, read, written } = folderWith({ "loader.prg": LOADER, "data.bin": GAME, "gone.prg": GAME });
    const name = `work.${extension}`;
    const lines = [`new ${name}`, `add ${name} *.prg data.bin`, `rename ${name} data game`, `delete ${name} gone.prg`];
    for (const line of lines) {
      const { status, stderr } = halftrack(line);
      assert.deepEqual([status, stderr], [0, ""], line);
    }
    const media = open(read(name));
    assert.deepEqual([filesIn(read(name)), media.read(0), media.read(1)], [["LOADER,PRG", "GAME,PRG"], LOADER, GAME]);
    assert.deepEqual([media.findings().filter(({ severity }) => severity !== "info"), written()], [[], [name]]);
  });
}

test("cbmconvert reads what new and add wrote", { skip: !which("cbmconvert") && !process.env.CI }, () => {
  const { sh, read } = folderWith({ "in/game.prg": GAME });
  sh("halftrack new a.d64 && halftrack add a.d64 in && cbmconvert -N -d a.d64");
  assert.deepEqual(read("game.prg"), GAME);
});

test("new names the disk, and replaces nothing without --force", () => {
  const { halftrack, read } = folderWith({ "a.d64": D64 });
  assert.deepEqual([halftrack("new a.d64").status, read("a.d64")], [1, D64]);
  halftrack("new -f a.d64 --label mine --id xy");
  assert.match(open(read("a.d64")).listing(), /^0 "MINE {12}" XY 2A\n664 BLOCKS FREE/);
  halftrack("new a_long~name_for_a_disk.d71");
  assert.equal(open(read("a_long~name_for_a_disk.d71")).label, "A LONG NAME FOR");
});

test("add keeps a file's own name and type, unless it is given others", () => {
  const p00 = open(image("t64", { INSIDE: GAME })).convert("p00").bytes;
  const { sh, halftrack, read } = folderWith({
    "a.d64": D64,
    "x.p00": p00,
    "notes.seq": "HELLO\r",
    "game.prg": LOADER,
  });
  assert.deepEqual(JSON.parse(halftrack("add a.d64 x.p00 notes.seq --json").stdout)[0].added, ["INSIDE", "NOTES"]);
  sh("printf ABC | halftrack add a.d64 - --name piped --type usr");
  assert.equal(halftrack("add -f a.d64 game.prg").stdout, 'Added "GAME" (PRG, 1 block).\n');
  const disk = open(read("a.d64"));
  assert.deepEqual(filesIn(read("a.d64")), ["LOADER,PRG", "GAME,PRG", "INSIDE,PRG", "NOTES,SEQ", "PIPED,USR"]);
  assert.deepEqual([disk.read(1), disk.read(2), disk.read(4)], [LOADER, GAME, latin1("ABC")]);
});

test("delete takes all that a pattern matches, and a locked file only by force", () => {
  const files = { "PART 1": GAME, KEPT: LOADER, "PART 2": GAME, "PART 3": GAME };
  const { halftrack, read } = folderWith({
    "a.d64": changed(image("d64", files), (disk) => {
      disk.setLocked(2, true);
      disk.setType(3, "SEQ");
    }),
  });
  assert.match(halftrack("delete a.d64 part*").stderr, /"PART 2" is locked. --force/);
  const [{ deleted }] = JSON.parse(halftrack("delete -f --json a.d64 part* PART?1").stdout);
  assert.deepEqual([deleted, filesIn(read("a.d64"))], [["PART 1", "PART 2", "PART 3"], ["KEPT,PRG"]]);
});

test("validate mends the BAM, and leaves a sound disk's file alone", () => {
  const trackOneFull = changed(D64, (disk) => patchHeader(disk, 4, [0, 0, 0, 0]));
  const { cwd, halftrack, read } = folderWith({ "a.d64": trackOneFull });
  assert.deepEqual([halftrack("validate a.d64").stdout, read("a.d64")], ["Freed 21 blocks that no file has.\n", D64]);
  const { ino } = fs.statSync(join(cwd, "a.d64"));
  assert.equal(JSON.parse(halftrack("validate --json a.d64").stdout)[0].changed, false);
  assert.equal(fs.statSync(join(cwd, "a.d64")).ino, ino);
});

test("a failure says why, and leaves every image as it was", () => {
  const files = {
    "a.d64": D64,
    "a.zip": zip([
      ["a.d64", D64],
      ["readme.txt", latin1("Hello")],
    ]),
    "a.scp": open(D64).convert("scp").bytes,
    "soft.d64": changed(D64, (disk) => patchHeader(disk, 2, [0x42])),
    "new.prg": LOADER,
    "game.prg": LOADER,
    "huge.prg": new Uint8Array(170_000),
    "a-name-of-more-than-sixteen.prg": LOADER,
  };
  const { halftrack, read, written } = folderWith(files);
  const failures = {
    "add a.d64 new.prg huge.prg": /Nothing was added. huge.prg: .*blocks/,
    "add a.d64 new.prg gone.prg": /gone.prg: It cannot be read/,
    "add a.d64 game.prg": /already a file named "GAME". --force/,
    "add a.d64 a-name*": /at most 16 fit. --name/,
    "delete a.d64 GAME NONE": /holds no file "NONE"/,
    "delete a.d64 *.seq": /would take "\*.seq" as "\*"/,
    "rename a.d64 GAME LOADER": /already a file named/,
    "delete a.zip GAME": /in an archive or in parts cannot be changed/,
    "delete a.scp GAME": /SCP cannot be changed/,
    "delete soft.d64 GAME": /soft write protected. --unprotect/,
    "validate gone.d64": /no such file/,
  };
  for (const [line, message] of Object.entries(failures)) {
    const { status, stdout, stderr } = halftrack(line);
    assert.deepEqual([status, stdout], [1, ""], line);
    assert.match(stderr, message);
  }
  assert.deepEqual(written(), []);
  for (const [name, bytes] of Object.entries(files)) assert.ok(Buffer.from(bytes).equals(read(name)), name);
  halftrack("delete --unprotect soft.d64 GAME");
  assert.deepEqual(filesIn(read("soft.d64")), ["LOADER,PRG"]);
});

test("an edit keeps the image's gzip, its permissions and a link to it", () => {
  const { cwd, halftrack, read } = folderWith({ "real/a.d64.gz": gzipSync(D64) });
  const [file, link] = [join(cwd, "real/a.d64.gz"), join(cwd, "link.d64.gz")];
  fs.chmodSync(file, 0o660);
  fs.symlinkSync(file, link);
  halftrack("delete link.d64.gz GAME");
  assert.deepEqual(filesIn(gunzipSync(read("real/a.d64.gz"))), ["LOADER,PRG"]);
  assert.deepEqual([fs.lstatSync(link).isSymbolicLink(), fs.statSync(file).mode & 0o777], [true, 0o660]);
});
