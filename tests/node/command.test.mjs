// The `halftrack` command, as npm installs it from the tarball.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { formats, open, renderScreen } from "halftrack";
import { root, which } from "../../scripts/lib/run.mjs";
import { decodePng, folderWith, manifest, project } from "../support/command.mjs";
import { tune } from "../support/programs.mjs";
import { GAME, image, LOADER, latin1, noise, protectedDisk, unzip, zip } from "../support/samples.mjs";

const D64 = image("d64");
const KOALA = Uint8Array.of(0x00, 0x60, ...noise(10001, 3));

test("list goes through folders and archives, joins parts, skips files of other kinds and goes on past a bad file", () => {
  const parts = [...unzip(open(D64, "set.d64").convert("zipcode").bytes)];
  const { cwd, halftrack } = folderWith({
    "in/10.d64.gz": gzipSync(D64),
    "in/2.d64": "",
    "in/readme.txt": "Hello",
    "in/deep/all.zip": zip([["tapes/a.t64", image("t64")], ...parts.slice(0, 2)]),
    "in/rest.zip": zip(parts.slice(2)),
  });
  fs.symlinkSync(join(cwd, "in"), join(cwd, "in/deep/circle"));
  const { status, stdout, stderr } = halftrack("list in gone.d64");
  assert.ok(
    stdout.startsWith(`in/10.d64 (D64)\n${open(D64).listing()}\n\nin/deep/all.zip/tapes/a.t64 (T64)\n`),
    stdout,
  );
  assert.match(stderr, /^gone.d64: It cannot be read: no such file or directory.\nin\/2.d64: The file is empty.*\n$/);
  assert.equal(status, 1);

  const records = JSON.parse(halftrack("list --json in").stdout);
  assert.deepEqual(
    records.map(({ format, error }) => format ?? error.code),
    ["unknown-format", "d64", "t64", "zipcode"],
  );
  assert.deepEqual([records[3].blocksFree, records[3].entries[1].rawName], [627, [...latin1("GAME")]]);
  assert.match(halftrack("list --lower-case in/10.d64.gz").stdout, /"loader"/);
});

test("extract gives each medium its own folder, and --file one file", () => {
  const { halftrack, written, read } = folderWith({
    "in/game.d64": D64,
    "in/GAME.t64": image("t64", { OTHER: LOADER }),
    "all.zip": zip([["disks/b.g64", image("g64", { B: GAME })]]),
  });
  const { status, stdout, stderr } = halftrack("extract in all.zip -o out");
  const wanted = ["out/GAME~2/other.prg", "out/all/disks/b/b.prg", "out/game/game.prg", "out/game/loader.prg"];
  assert.deepEqual([status, stderr, written(), stdout.trim().split("\n").sort()], [0, "", wanted, wanted]);
  assert.deepEqual(wanted.map(read), [LOADER, GAME, GAME, LOADER]);

  assert.equal(halftrack("extract in/game.d64 --file G* -o one").stdout, "one/game/game.prg\n");
  assert.match(halftrack("extract in/game.d64 --file nothing").stderr, /holds no file "nothing"/);
});

test("convert tells its losses on standard error, and --strict refuses them", () => {
  const { halftrack, written, read } = folderWith({ "p.g64": protectedDisk(), "plain.g64": image("g64") });
  const strict = halftrack("convert --to D64 --strict --json p.g64 plain.g64");
  const [refused, done] = JSON.parse(strict.stdout);
  assert.deepEqual(
    [strict.status, refused.error.code, done.written, written()],
    [1, "lossy", ["plain.d64"], ["plain.d64"]],
  );
  assert.ok(refused.losses.some(({ code }) => code === "half-track"));
  assert.deepEqual(read("plain.d64"), D64);

  const { status, stdout, stderr } = halftrack("convert -t d64 p.g64");
  assert.deepEqual([status, stdout], [0, "p.d64\n"]);
  assert.match(stderr, /^p.g64: loss: Half track 1.5 holds data.$/m);
});

test("nothing is replaced without --force, and a medium is written whole or not at all", () => {
  const { halftrack, written, read } = folderWith({ "game.d64": D64, "game/game.prg": "mine" });
  const { status, stderr } = halftrack("extract game.d64");
  assert.deepEqual([status, written(), read("game/game.prg")], [1, [], latin1("mine")]);
  assert.match(stderr, /game.prg exists. --force replaces it/);
  assert.deepEqual([halftrack("extract -f game.d64").status, read("game/game.prg")], [0, GAME]);
});

test("it writes only under the output folder, whatever names and links say", () => {
  const members = ["../../up.d64", "/root.d64", "a\\..\\..\\b/con/c.d64", "link/d.d64", "e.d64"];
  const { cwd, halftrack, written, read } = folderWith({
    "x.zip": zip(members.map((name) => [name, D64])),
    "elsewhere/kept": "kept",
  });
  fs.mkdirSync(join(cwd, "out/x"), { recursive: true });
  fs.symlinkSync(join(cwd, "elsewhere"), join(cwd, "out/x/link"));
  fs.symlinkSync(join(cwd, "elsewhere/kept"), join(cwd, "out/x/e.t64"));
  const { status, stdout, stderr } = halftrack("convert --force --to t64 x.zip -o out");
  assert.deepEqual([status, stdout.trim().split("\n").length], [1, 4]);
  assert.match(stderr, /link is in the way/);
  assert.deepEqual(
    written().filter((path) => !path.startsWith("out/x/") || /\\|\/con\//.test(path)),
    [],
  );
  assert.deepEqual([fs.readdirSync(join(cwd, "elsewhere")), read("elsewhere/kept")], [["kept"], latin1("kept")]);
});

test("no control code from a name is printed, and JSON keeps the name exact", () => {
  const name = "a\x1B[2J\x9B\n\u202E.d64";
  const disk = image("d64", { XXX: GAME });
  disk.set([0x1b, 0x9b, 0x07], Buffer.from(disk).indexOf("XXX"));
  const { halftrack } = folderWith({ [`in/${name}`]: disk, [`in/bad ${name}`]: "" });
  for (const line of ["list in", "check in", "extract in", "convert -t tap in", "list --json in", "\x1B[2J in"]) {
    const { stdout, stderr } = halftrack(line);
    assert.doesNotMatch(stdout + stderr, /(?!\n)\p{Cc}|\u202E/u, line);
    assert.notEqual(stderr, "");
  }
  assert.equal(JSON.parse(halftrack("list --json in").stdout)[0].name, `in/${name}`);
});

test("a file whose name is no UTF-8 is read", { skip: process.platform !== "linux" }, () => {
  const { cwd, halftrack } = folderWith({});
  fs.writeFileSync(Buffer.concat([Buffer.from(cwd), latin1("/gr\xFC\xDF.d64")]), D64);
  assert.match(halftrack("check .").stdout, /^.\/gr.+d64: ok\nTotal/);
});

test("check's exit code tells sound from faulty from unreadable", () => {
  const odd = open(image("g64"));
  odd.writeTrack(1.5, odd.readTrack(1).bytes);
  const { halftrack } = folderWith({
    "a.d64": D64,
    "odd.g64": odd.convert("g64").bytes,
    "p.g64": protectedDisk(),
    "bad.d64": "",
  });
  const lines = ["a.d64", "odd.g64", "--strict odd.g64", "a.d64 p.g64", "p.g64 bad.d64"];
  assert.deepEqual(
    lines.map((line) => halftrack(`check ${line}`).status),
    [0, 0, 3, 3, 1],
  );
  assert.match(halftrack("check .").stdout, /\nTotal: 4 checked, 2 sound, 1 faulty, 1 unreadable\n$/);
  assert.match(
    halftrack("check p.g64").stdout,
    /^p.g64: 18 errors, .*\n {2}error: Sector 30\/0[\s\S]*And 15 more[\s\S]*not enough/,
  );
  assert.deepEqual(JSON.parse(halftrack("check --json p.g64").stdout)[0].findings, open(protectedDisk()).findings());
});

test("picture writes the very pixels of a listing, a disc and a preview", () => {
  const bytes = image("d64", { LOADER, SUNSET: KOALA });
  const [{ halftrack, read, written }, disk] = [folderWith({ "a.d64": bytes }), open(bytes)];
  for (const line of ["", "--view disc --size 300x200", "--view preview"]) halftrack(`picture a.d64 ${line}`);
  assert.deepEqual(written(), ["a-disc.png", "a-listing.png", "a/sunset.png"]);
  assert.deepEqual(written().map(read).map(decodePng), [
    disk.render({ picture: "disc", width: 300, height: 200 }).pixels,
    renderScreen(disk.screen()),
    disk.preview(1, "koala").pixels,
  ]);
  assert.match(halftrack("picture a.d64 --file loader.prg").stderr, /does not show as a picture. --as takes: basic/);
  assert.match(halftrack("picture a.d64 --view tape").stderr, /Its views are: listing, preview, disc/);
});

test("misuse says what to do and exits with 2, and the help names every command and format", () => {
  const { halftrack } = folderWith({ "empty/readme.txt": "Hello" });
  const cases = {
    "": /Name a command/,
    "lost a": /"lost" is no command/,
    list: /needs a file or a folder/,
    "list --bogus a": /--bogus/,
    "list --to d64 a": /list takes no --to/,
    "convert a": /needs --to. The formats are: d64, g64/,
    "convert --to snapshot a": /no format that can be written/,
    "convert a b.txt": /b.txt has no extension of a format/,
    "convert a.g64 -o b.d64": /without --output: halftrack convert a.g64 b.d64/,
    "convert -t d64 --stdout --json a": /does not go with --json/,
    "rename a.d64 b": /rename needs an image, a file's name and its new name/,
    "add --type rom a.d64 b": /--type takes prg, seq/,
    "delete - a": /Name the one file/,
    "sound --song 0 a": /--song takes a whole number from 1/,
    "picture --seconds 3 a": /needs --view screenshot/,
    "help lost": /"lost" is no command/,
    "picture --size big a": /such as 800x600/,
  };
  for (const [line, message] of Object.entries(cases)) {
    const { status, stdout, stderr } = halftrack(line);
    assert.deepEqual([status, stdout], [2, ""], line);
    assert.match(stderr, message);
  }
  assert.equal(halftrack("list empty").status, 1);
  assert.equal(halftrack("--version").stdout, `${manifest.version}\n`);
  const writable = formats().flatMap(({ format, writable }) => (writable ? [format] : []));
  const { stdout } = halftrack("--help");
  for (const word of ["list", "extract", "convert", "check", "picture", ...writable])
    assert.match(stdout, new RegExp(`^ {2}${word} `, "m"));
  assert.doesNotMatch(halftrack("list -h").stdout, /--force/);
  assert.match(halftrack("help rename").stdout, /^Usage: halftrack rename .*IMAGE OLD NEW\n/);
  assert.equal(halftrack("help").stdout, stdout);
});

test("a file is read in pieces, so one of 3 GB costs no memory", () => {
  const { cwd, spawn } = folderWith({ "huge.d64": D64 });
  fs.truncateSync(join(cwd, "huge.d64"), 3e9);
  const report = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  const { stdout, stderr } = spawn(process.execPath, [
    "--import",
    report,
    join(project, "node_modules/.bin/halftrack"),
    "list",
    "huge.d64",
  ]);
  assert.match(stderr, /past the limit/);
  assert.ok(Number(stdout) < 400_000, `it took ${stdout} KB`);
});

test("a reader that closes the pipe is no failure, and the files are still written", () => {
  const { sh, written } = folderWith({ "all.zip": zip(Array.from({ length: 2000 }, (_, n) => [`${n}.prg`, LOADER])) });
  const { stdout, stderr } = sh("(halftrack list all.zip; echo $? >&2) | head -1");
  assert.deepEqual([stdout, stderr], ["all.zip/0.prg (PRG)\n", "0\n"]);
  assert.deepEqual([sh("(halftrack extract all.zip; echo $? >&2) | head -1").stderr, written().length], ["0\n", 2000]);
});

test("convert takes the format from a second name, and --output stays a folder", () => {
  const { halftrack, written, read } = folderWith({
    "a.g64": image("g64"),
    "two.zip": zip([
      ["a.d64", D64],
      ["b.d64", D64],
    ]),
  });
  assert.deepEqual([halftrack("convert a.g64 new/b.D64").stdout, read("new/b.D64")], ["new/b.D64\n", D64]);
  assert.equal(halftrack("convert a.g64 b.lnx").status, 0);
  assert.equal(open(read("b.lnx")).format, "lynx");
  const refusals = {
    "a.g64 b.lnx": /exists. --force/,
    "two.zip c.d64": /Only one result/,
    "a.g64 c.prg": /several files/,
  };
  for (const [line, message] of Object.entries(refusals)) {
    const { status, stderr } = halftrack(`convert ${line}`);
    assert.equal(status, 1, line);
    assert.match(stderr, message);
  }
  assert.match(halftrack("convert -t d64 a.g64 -o b.d64").stderr, /hint: --output names a folder/);
  assert.deepEqual(written(), ["b.d64/a.d64", "b.lnx", "new/b.D64"]);
});

test("it reads pipes, and --stdout gives one result or nothing", () => {
  const { sh, read } = folderWith({ "a.d64": D64 });
  sh("cat a.d64 | halftrack convert -t g64 --stdout - | gzip | halftrack extract - --file GAME --stdout > game");
  assert.deepEqual(read("game"), GAME);
  assert.match(sh("mkfifo pipe; cat a.d64 > pipe & halftrack pipe").stdout, /^pipe \(D64\)\n0 "GAME DISK/);
  assert.equal(sh("halftrack convert -t t64 - < a.d64").stdout, "stdin.t64\n");
  const { status, stdout, stderr } = sh("halftrack extract a.d64 --stdout");
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /Only one result can go to standard output.*loader.prg and game.prg/);
});

test("it expands patterns, in which only * and ? are special", () => {
  const names = ["a (1985)[cr].d64", "B.D64", "c.t64", "deep/er/d.d64"];
  const { cwd, spawn } = folderWith(Object.fromEntries(names.map((name) => [name, D64])));
  const found = (word) =>
    JSON.parse(spawn("halftrack", ["--json", word]).stdout).map(({ name, error }) => error?.message ?? name);
  assert.deepEqual(found("*.d64"), names.slice(0, 2));
  assert.deepEqual(found("? (1985)[cr]*"), [names[0]]);
  assert.deepEqual(found("**/d.*"), [names[3]]);
  assert.deepEqual(found("de*"), [names[3]]);
  assert.deepEqual(found(join(cwd, "*.t64")), [join(cwd, "c.t64")]);
  assert.deepEqual(found("*.g64"), ["It cannot be read: no file matches this pattern."]);
});

test("a terminal gets progress, which is wiped", { skip: process.platform !== "linux" || !which("script") }, () => {
  const { stdout } = folderWith({ "a.d64": D64 }).spawn("script", ["-qc", "halftrack check a.d64", "/dev/null"]);
  assert.match(stdout.replaceAll("\r\x1B[K", "|"), /^(\| *\d+% a.d64)+\|a.d64: ok\r\nTotal.*\r\n$/);
});

test("the docs' samples run, and the docs name every option", () => {
  const docs = fs.readFileSync(join(root, "docs/command.md"), "utf8");
  const disk = image("d64", { LOADER, TITLE: KOALA });
  const { spawn, halftrack } = folderWith({
    "game.d64": disk,
    "disks/a.d64": D64,
    "original.g64": image("g64"),
    "hello.prg": LOADER,
    "tune.sid": tune({ songs: 2 }),
    "notes.seq": latin1("SOME NOTES\r"),
    "demos.zip": zip([["b.d64", disk]]),
  });
  const samples = docs.match(/^halftrack .*/gm);
  assert.ok(samples.length >= 5);
  for (const line of samples) assert.equal(spawn("sh", ["-c", line]).status, 0, line);
  for (const option of halftrack("--help").stdout.match(/--[\w-]+/g)) assert.ok(docs.includes(`\`${option}`), option);
});
