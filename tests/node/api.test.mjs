import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import {
  create,
  createCartridge,
  groupFindings,
  HalftrackError,
  Media,
  open,
  openAll,
  pack,
  renderScreen,
} from "halftrack";
import { GAME, image, LOADER, latin1, noise, protectedDisk, unzip, zip } from "../support/samples.mjs";

const fails = (work, code, message) =>
  assert.throws(work, (error) => error instanceof HalftrackError && error.code === code && message.test(error.message));

test("entries cross the boundary whole", () => {
  const disk = create("d64", { label: "♥ DISK" });
  disk.addFile("A🭸B", LOADER, { locked: true });
  disk.addFile("RECORDS", noise(60, 1), { type: "REL", recordLength: 30 });
  const common = { closed: true, damaged: false, geos: false, separator: false };
  assert.deepEqual(disk.entries, [
    {
      ...common,
      index: 0,
      name: "A🭸B",
      readableName: "aCb",
      rawName: latin1("A\xc3B"),
      fileName: "aCb.prg",
      type: "PRG",
      blocks: 1,
      size: 20,
      locked: true,
      loadAddress: 0x801,
      endAddress: 0x813,
    },
    {
      ...common,
      index: 1,
      name: "RECORDS",
      readableName: "RECORDS",
      rawName: latin1("RECORDS"),
      fileName: "records.rel",
      type: "REL",
      blocks: 2,
      size: 60,
      locked: false,
      recordLength: 30,
    },
  ]);
  assert.deepEqual(
    [disk.label, disk.blocksFree, disk.find("R*,R").index, disk.find("X")],
    ["♥ DISK", 661, 1, undefined],
  );
});

test("bytes come in any view, from any realm, and go out as the caller's own", () => {
  const bytes = image("d64");
  const shifted = new Uint8Array(bytes.length + 9);
  shifted.set(bytes, 9);
  const foreign = runInNewContext("new Uint8Array(bytes)", { bytes });
  const disks = [bytes.buffer, Buffer.from(bytes), shifted.subarray(9), foreign, foreign.buffer].map((input) =>
    open(input),
  );
  bytes.fill(0);
  const reads = disks.map((disk) => disk.read(1));
  open(new Uint8Array(20_000_000), "grows-the-memory.prg").free();
  for (const disk of disks) disk[Symbol.dispose]();
  for (const read of reads) assert.deepEqual([read, read.buffer.byteLength], [GAME, GAME.length]);
});

test("misuse throws a HalftrackError that says what to do", () => {
  const [disk, view] = [open(image("d64")), { picture: "disc", width: 9, height: 9 }];
  const cases = [
    [() => open("game.d64"), /Uint8Array or an ArrayBuffer/],
    [() => open(new Blob([])), /arrayBuffer\(\)/],
    [() => open(GAME, 7), /name must be a string/],
    [() => openAll(7), /iterable/],
    [() => [...openAll([{ name: "a" }])], /`bytes`/],
    [() => new Media(), /comes from open/],
    [() => create("d65"), /Use one of: d64, g64/],
    [() => create("d64", { id: "ABC" }), /two characters/],
    [() => createCartridge(GAME, { mode: "32k" }), /8k, 16k, ultimax/],
    [() => pack([{}], "d64"), /Pass a Media/],
    [() => disk.read(2), /index below 2/],
    [() => disk.read(-1), /whole number/],
    [() => disk.read(undefined), /one of `entries` or its index, not undefined/],
    [() => disk.read(open(image("d64", { OTHER: GAME })).entries[0]), /of another medium/],
    [() => disk.addFile("X", GAME, "SEQ"), /options must be an object/],
    [() => disk.readTrack(18, 1), /options must be an object/],
    [() => disk.convert(), /string/],
    [() => disk.compare(null), /Pass a Media/],
    [() => disk.readSector(274, 0), /0 to 255/],
    [() => disk.writeSector(1, 0, GAME), /256 bytes/],
    [() => disk.readTrack(1.25), /half numbers/],
    [() => disk.render({ ...view, zoom: Number.NaN }), /finite/],
    [() => disk.render({ ...view, entry: 9 }), /no entry 9/],
    [() => disk.preview(0, "hex", 999), /past the file/],
    [() => renderScreen(disk.screen(), { characterRom: GAME }), /4096 bytes/],
  ];
  for (const [work, message] of cases) fails(work, "invalid-argument", message);
  assert.deepEqual(disk.read(1), GAME);
  disk.free();
  disk.free();
  for (const work of [() => disk.entries, () => disk.listing(), () => open(GAME, "a.prg").compare(disk)])
    fails(work, "freed", /Open the file again/);
});

test("no method lets any wrong argument through as another error", () => {
  const disk = open(image("d64"));
  const junk = [undefined, null, -1, 0, 1.5, 2 ** 40, "x", {}, [], Symbol(), 1n, GAME];
  const methods = Object.entries(Object.getOwnPropertyDescriptors(Media.prototype)).filter(
    ([name, { value }]) => value && !["constructor", "free"].includes(name),
  );
  assert.ok(methods.length > 30);
  for (const [name, { value: method }] of methods) {
    for (const args of junk.flatMap((first) => junk.map((rest) => [first, rest, rest]))) {
      try {
        method.apply(disk, args);
      } catch (error) {
        assert.ok(error instanceof HalftrackError && error.code !== "crashed", `${name}: ${error}`);
      }
    }
  }
});

test("openAll is lazy, and one bad file never stops the rest", () => {
  let taken = 0;
  function* files() {
    for (const [name, bytes] of [
      [
        "a.zip",
        zip([
          ["a.d64", image("d64")],
          ["b.t64", image("t64")],
        ]),
      ],
      ["empty.d64", new Uint8Array()],
      ["c.prg", GAME],
    ]) {
      taken++;
      yield { name, bytes };
    }
  }
  const seen = Array.from(openAll(files()), ({ name, media, error }) => [taken, name, media?.format ?? error.code]);
  assert.deepEqual(seen, [
    [1, "a.zip/a.d64", "d64"],
    [1, "a.zip/b.t64", "t64"],
    [2, "empty.d64", "unknown-format"],
    [3, "c.prg", "prg"],
  ]);
});

test("an input past the limit is refused without being copied", () => {
  fails(() => open(new Uint8Array(2 ** 30), "huge.tap"), "too-large", /64 MiB/);
  fails(() => create("t64").addFile("A", new Uint8Array(2 ** 27)), "too-large", /64 MiB/);
});

test("our zips are read by zlib", () => {
  const members = unzip(open(image("d64", { LOADER, GAME, ZEROS: new Uint8Array(70_000) })).export("files").bytes);
  assert.deepEqual(Object.fromEntries(members), {
    "loader.prg": LOADER,
    "game.prg": GAME,
    "zeros.prg": new Uint8Array(70_000),
  });
});

test("findings are grouped, the gravest first", () => {
  const groups = groupFindings(open(protectedDisk()).findings());
  assert.deepEqual(
    [groups[0].title, groups[0].findings.length, groups.at(-1).severity],
    ["Error 21: no sync", 18, "info"],
  );
});

test("names may be PETSCII, and autostart puts the program first", () => {
  const [disk, name] = [open(image("d64")), Uint8Array.of(0x12, 0x41, 0x2c, 0xc1)];
  disk.rename(disk.addFile(Uint8Array.of(0x93), GAME), name);
  const { image: mounted, autostarts } = disk.launch(disk.find(name), { autostart: true });
  assert.deepEqual([open(mounted.bytes).entries[0].rawName, autostarts], [name, true]);
  assert.throws(() => disk.find(7), { code: "invalid-argument", message: /string or a Uint8Array/ });
});

test("a protection heads the group of the findings that it explains", () => {
  const finding = (code, severity, protection) => ({ code, title: code, severity, protection });
  const findings = [
    finding("sector-error", "error", "V-MAX!"),
    finding("protection", "warning", "V-MAX!"),
    finding("sector-error", "error"),
  ];
  assert.deepEqual(
    groupFindings(findings).map(({ title, severity, findings }) => [title, severity, findings.map(({ code }) => code)]),
    [
      ["sector-error", "error", ["sector-error"]],
      ["protection: V-MAX!", "warning", ["protection", "sector-error"]],
    ],
  );
});

test("a medium copies from itself, and a transaction that throws leaves no trace", () => {
  const disk = open(image("d64"));
  const { entry, losses } = disk.copyFile(disk, disk.entries[1]);
  assert.deepEqual([entry.name, disk.read(entry), losses[0].code], ["GAME 2", GAME, "lost-name"]);
  const [before, revision] = [disk.convert("d64").bytes, disk.revision];
  const changes = () => [disk.delete(0), disk.setLabel("FAR TOO LONG FOR A DISK")];
  assert.throws(() => disk.transaction(changes), { code: "invalid-argument" });
  assert.deepEqual([disk.convert("d64").bytes, disk.revision, disk.entries.length], [before, revision, 3]);
});
