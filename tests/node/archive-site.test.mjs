// What `halftrack site` writes, and what a second run changes.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { open, openAll } from "halftrack";
import { root } from "../../scripts/lib/run.mjs";
import { folderWith } from "../support/command.mjs";
import { image, LOADER, latin1, unzip, zip } from "../support/samples.mjs";

const D64 = image("d64");
const diskOf = (name) => image("d64", { [name]: LOADER });

function siteOf(files) {
  const folder = folderWith(files);
  const path = (name) => join(folder.cwd, name);
  const text = (name) => fs.readFileSync(path(`out/${name}`), "utf8");
  const catalogue = () => JSON.parse(text("catalogue.json"));
  return {
    ...folder,
    path,
    text,
    catalogue,
    build: (options = "") => folder.halftrack(`site in -o out ${options}`),
    medium: (wanted) => catalogue().media.find(({ path }) => path === wanted),
    /** A file that is written again gets a new inode or a new time. */
    stamps: () =>
      new Map(
        folder.written().map((name) => [name, `${fs.statSync(path(name)).ino} ${fs.statSync(path(name)).mtimeMs}`]),
      ),
  };
}

test("each medium's download is its own bytes, whatever it came in, and bad files are listed", () => {
  const parts = [...unzip(open(D64, "set.d64").convert("zipcode").bytes)];
  const many = Array.from({ length: 21 }, (_, number) => [`${number}.d64`, diskOf(`DISK ${number}`)]);
  const wav = open(image("tap", { LOADER })).convert("wav").bytes;
  const { build, catalogue, medium, read } = siteOf({
    "in/a.d64": D64,
    "in/a.d64.gz": gzipSync(diskOf("OTHER")),
    "in/bad.d64": "",
    "in/readme.txt": "Hello",
    "in/many.zip": zip([...many, ["0.d64", diskOf("TWIN")], ["bad.d64", latin1("")], ["tape.wav", wav]]),
    ...Object.fromEntries(parts.map(([name, bytes]) => [`in/parts/${name}`, bytes])),
  });
  const { status, stdout, stderr } = build("--jobs 3");
  assert.match(stderr, /^in\/bad.d64: The file is empty.*\nin\/many.zip\/bad.d64: .*\n$/);
  assert.match(stdout, /^out\/index.html: 26 titles \(26 new or changed, 0 unchanged, 0 removed, 2 failed\)/);
  assert.deepEqual([status, new Set(catalogue().media.map(({ page }) => page)).size], [1, 26]);

  const download = (path) => read(`out/${medium(path).download.url}`);
  const firstFiles = (wanted) => catalogue().media.flatMap(({ path, files }) => (path === wanted ? files[0].name : []));
  assert.deepEqual(
    [firstFiles("a.d64").sort(), firstFiles("many.zip/0.d64").sort()],
    [
      ["LOADER", "OTHER"],
      ["DISK 0", "TWIN"],
    ],
  );
  for (const [name, bytes] of many.slice(1)) assert.ok(Buffer.from(bytes).equals(download(`many.zip/${name}`)), name);
  assert.deepEqual([...unzip(download("parts/1!set"))], parts);
  assert.equal(medium("parts/1!set").title, "set");
  const [tape, ...others] = openAll([{ name: "tape.zip", bytes: download("many.zip/tape.wav") }]);
  assert.deepEqual([tape.media.format, tape.media.read(0), others], ["wav", LOADER, []]);
});

test("a second run redoes only what changed, and removes only what it wrote", () => {
  const { build, medium, path, stamps, written } = siteOf({
    "in/same.d64": D64,
    "in/changed.d64": D64,
    "in/old/gone.d64": D64,
    "in/two.zip": zip([
      ["a.d64", D64],
      ["b.d64", D64],
    ]),
    "out/robots.txt": "mine",
  });
  assert.equal(build().status, 0);
  const first = stamps();
  fs.utimesSync(path("in/same.d64"), 0, 0);
  assert.match(build().stdout, /0 new or changed, 5 unchanged/);
  assert.deepEqual(stamps(), first);

  const [gone, same] = [medium("old/gone.d64"), medium("same.d64")];
  fs.writeFileSync(path(`out/media/${gone.id}/notes.txt`), "mine");
  fs.rmSync(path("in/old"), { recursive: true });
  fs.writeFileSync(path("in/changed.d64"), diskOf("NEW"));
  fs.writeFileSync(
    path("in/two.zip"),
    zip([
      ["a.d64", D64],
      ["b.d64", diskOf("NEW")],
    ]),
  );
  const changed = () => JSON.parse(build("--json").stdout).flatMap(({ name, changed }) => (changed ? name : []));
  assert.deepEqual(changed(), ["changed.d64", "two.zip/b.d64"]);
  assert.deepEqual(
    written().filter((name) => /gone|old/.test(name.replace("folders", ""))),
    [`out/media/${gone.id}/notes.txt`],
  );
  assert.equal(fs.readFileSync(path("out/robots.txt"), "utf8"), "mine");
  for (const name of [same.page, same.cover.url]) assert.equal(stamps().get(`out/${name}`), first.get(`out/${name}`));

  fs.rmSync(path(`out/${same.cover.url}`));
  assert.deepEqual(changed(), ["same.d64"]);
});

test("it leaves others' files alone, and never takes its own for media", () => {
  const { build, halftrack, path, text, written } = siteOf({
    "in/a.d64": D64,
    "out/index.html": "mine",
    "empty/readme.txt": "Hello",
  });
  assert.match(build().stderr, /index.html exists. --force replaces it/);
  assert.deepEqual([written(), text("index.html")], [[], "mine"]);
  assert.equal(build("--force").status, 0);

  const before = written();
  for (const folder of ["empty", "unmounted"]) assert.equal(halftrack(`site ${folder} -o out`).status, 1);
  for (const line of [
    "in",
    "in -o in",
    "out/media -o out",
    "in -o out --url example.org",
    "in -o out --emulator javascript:1",
  ])
    assert.equal(halftrack(`site ${line}`).status, 2, line);
  assert.deepEqual(written(), before);

  halftrack("site in -o in/public");
  assert.match(halftrack("site in -o in/public").stdout, /1 title \(0 new.* 0 failed/);
  fs.rmSync(path("in/public"), { recursive: true });

  const catalogue = JSON.parse(text("catalogue.json"));
  fs.writeFileSync(
    path("out/catalogue.json"),
    JSON.stringify({ ...catalogue, written: [...catalogue.written, "../in/a.d64"] }),
  );
  assert.deepEqual([build().status, fs.existsSync(path("in/a.d64"))], [0, true]);
  fs.writeFileSync(path("out/catalogue.json"), JSON.stringify({ ...catalogue, version: 99 }));
  assert.match(build().stderr, /from a later halftrack/);
});

test("it updates a site whose catalogue has version 1, and keeps the addresses in it", () => {
  const stored = fs.readFileSync(join(root, "tests/node/snapshots/catalogue-1.json"), "utf8");
  const [gone, kept] = JSON.parse(stored).media;
  const { build, medium, path } = siteOf({
    [`in/${kept.path}`]: D64,
    "out/catalogue.json": stored,
    ...Object.fromEntries(
      ["index.html", gone.page, gone.download.url, kept.page].map((name) => [`out/${name}`, "old"]),
    ),
  });
  assert.match(build().stdout, /1 new or changed, 0 unchanged, 1 removed, 0 failed/);
  assert.deepEqual([medium(kept.path).page, fs.readdirSync(path("out/media"))], [kept.page, [kept.id]]);
});

test("link previews have whole addresses with --url, and no file's name needs escaping", () => {
  const { build, medium, text, written } = siteOf({ "in/50% & #1?/Grüße.php": D64, "in/page.html": D64 });
  build("--url https://example.org/c64");
  const { page, cover, download } = medium("50% & #1?/Grüße.php");
  for (const [name, value] of Object.entries({ url: page, image: cover.url }))
    assert.ok(text(page).includes(`<meta property="og:${name}" content="https://example.org/c64/${value}">`), name);
  assert.match(download.url, /\.d64$/);
  assert.deepEqual(
    written().filter((name) => !/^[\w./-]+$/.test(name)),
    [],
  );
});

test("the samples in its docs run", () => {
  const samples = fs.readFileSync(join(root, "docs/site.md"), "utf8").match(/^halftrack site .*/gm);
  const { sh } = folderWith({ "disks/a.d64": D64 });
  assert.deepEqual(
    samples.map((line) => sh(line).status),
    [0, 0],
  );
});
