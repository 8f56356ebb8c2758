// A true 1541 goes on working with a disk that we have edited.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { image, program } from "../support/samples.mjs";
import { basic, emulatorWith, imageIn, screenShowing } from "./support/vice.mjs";

const [HEADER, DIRECTORY] = [0, 1].map((sector) => ({ track: 18, sector }));
const [LINE, LINES] = ["WRITTEN BY THE DRIVE", 60];

/** Validates, scratches the separators and writes a file, and prints the drive's answer to each. */
const DRIVE_TEST = basic([
  'OPEN15,8,15,"V":GOSUB5',
  'PRINT#15,"S:--*":GOSUB5',
  `OPEN2,8,2,"NEW,S,W":FORI=1TO${LINES}:PRINT#2,"${LINE}":NEXT:CLOSE2:GOSUB5`,
  // Reading another track makes VICE save the directory's.
  'OPEN2,8,2,"A TEST":GET#2,A$:CLOSE2',
  'PRINT"ALL DONE":END',
  "INPUT#15,E,M$,T,S:PRINTE;M$;T:RETURN",
]);

function patch(disk, { track, sector }, offset, ...values) {
  const bytes = disk.readSector(track, sector).bytes.slice();
  bytes.set(values, offset);
  disk.writeSector(track, sector, bytes);
}

/** One of each kind that `edits()` can offer. Our own validation comes early, so that it hides no later fault. */
const EDITS = {
  sector: (disk) => patch(disk, HEADER, 2, 0x42, 0, 0, 0, 0, 0),
  unprotect: (disk) => disk.unprotect(),
  directory(disk) {
    disk.validate();
    disk.delete(disk.find("BACK"));
    disk.recover(disk.recoverable()[0]);
    disk.setLocked(disk.find("BACK"), true);
    disk.setId("XY");
    disk.addSeparator("----------------");
  },
  add(disk) {
    disk.addFile("ADDED", program(3000, 4));
    disk.addFile("RECORDS", program(1000, 5), { type: "REL", recordLength: 50 });
    disk.copyFile(open(image("t64", { COPIED: program(700, 6) })), 0);
    // This one needs a second sector of the directory.
    disk.addFile("NINTH", program(300, 7));
  },
  rename: (disk) => disk.rename(disk.find("OLD"), "RENAMED"),
  type: (disk) => disk.setType(disk.find("ADDED"), "USR"),
  delete: (disk) => disk.delete(disk.find("GONE")),
  order(disk) {
    disk.sort();
    disk.moveEntry(disk.find("NINTH"), 1);
  },
  label: (disk) => disk.setLabel("EDITED"),
};

/** A separator has no bytes of its own: reading it gives the directory that it points at. */
const filesOf = (disk) =>
  disk.entries.map(({ name, type, index, separator }) => ({ name, type, bytes: separator || disk.read(index) }));

async function afterTheDrive(t, disk) {
  const page = await emulatorWith(t, { name: `disk.${disk.format}`, bytes: disk.convert(disk.format).bytes });
  const screen = await screenShowing(page, /ALL DONE/);
  return { answers: screen.match(/^ \d+ .*/gm).map((line) => line.trim()), disk: open(await imageIn(page)) };
}

for (const format of ["d64", "g64"]) {
  test(`after each kind of edit of a ${format}, a 1541 validates, scratches and writes, and no other file changes`, async (t) => {
    const files = { "A TEST": DRIVE_TEST, OLD: program(2000, 1), GONE: program(900, 2), BACK: program(600, 3) };
    const edited = open(image(format, files));
    for (const [kind, edit] of Object.entries(EDITS)) {
      assert.ok(edited.edits().includes(kind), kind);
      edit(edited);
    }
    const untried = edited.edits().filter((kind) => !(kind in EDITS));
    assert.deepEqual(untried, []);

    const { answers, disk } = await afterTheDrive(t, edited);
    assert.deepEqual(answers, ["0 OK 0", "1 FILES SCRATCHED 0", "0 OK 0"]);
    const others = filesOf(disk).filter(({ name }) => name !== "NEW");
    assert.deepEqual(others, filesOf(edited));
    assert.equal(Buffer.from(disk.read(disk.find("NEW"))).toString(), `${LINE}\r`.repeat(LINES));
    assert.deepEqual(disk.validation(), { freed: [], claimed: [], miscounted: [] });
  });
}

test("a separator that starts on track 0 does stop a 1541's VALIDATE, as its finding says", async (t) => {
  const disk = open(image("d64", { "A TEST": DRIVE_TEST }));
  disk.addSeparator("================");
  patch(disk, DIRECTORY, 32 + 3, 0, 0);
  assert.match(disk.findings().find(({ code }) => code === "separator-start").message, /error 66/);
  assert.match((await afterTheDrive(t, disk)).answers[0], /^66 ILLEGAL TRACK OR SECTOR/);
});
