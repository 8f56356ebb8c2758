// The docs and the examples, held to the code.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import * as halftrack from "halftrack";
import { root } from "../../scripts/lib/run.mjs";
import { image, scratchFolder } from "../support/samples.mjs";

const cwd = scratchFolder();
const read = (path) => readFileSync(join(root, path), "utf8");
const node = (...args) => execFileSync(process.execPath, args, { cwd }).toString();
const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

mkdirSync(join(cwd, "node_modules"));
symlinkSync(root, join(cwd, "node_modules/halftrack"), "junction");
writeFileSync(join(cwd, "game.d64"), image("d64"));

for (const page of PAGES.filter((page) => read(page).includes("```js"))) {
  test(`the JavaScript in ${page} runs, and gives the values in its comments`, () => {
    // The first sample sets the scene for the others. `expression; // => value` is checked.
    const checked = (code) => code.replace(/^( *)(.+); \/\/ => (.+)$/gm, "$1assert.deepEqual($2, $3);");
    const [first, ...rest] = Array.from(read(page).matchAll(/```js\n([\s\S]*?)```/g), ([, code]) => checked(code));
    const given =
      'import assert from "node:assert/strict"; import fs from "node:fs"; const bytes = fs.readFileSync("game.d64");';
    writeFileSync(
      join(cwd, "sample.mjs"),
      [given, first, ...rest.map((code) => `{${code}}`), 'console.log("the end")'].join("\n"),
    );
    assert.match(node("sample.mjs"), /the end\n$/);
  });
}

test("every link in the docs leads somewhere", () => {
  for (const page of PAGES) {
    for (const [, target] of read(page).matchAll(/\]\((?!http|#)([^)#]+)/g))
      assert.ok(existsSync(join(root, dirname(page), target)), `${page}: ${target}`);
  }
});

test("the docs name every export, method, error code and finding code", () => {
  const quoted = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);
  const members = Object.getOwnPropertyNames(halftrack.Media.prototype).filter((name) => name !== "constructor");
  const styles = readdirSync(join(root, "www"), { recursive: true })
    .filter((path) => path.endsWith(".css"))
    .map((path) => read(join("www", path)));
  const wanted = {
    "docs/api.md": [...Object.keys(halftrack), ...members, ...quoted(read("www/api/error.ts"), /\| "(.+)"/g)],
    "docs/findings.md": quoted(read("src/finding/kinds.rs"), /= \w+ "(.+?)"/g),
    "docs/embedding.md": quoted(styles.join(), /(--halftrack-[\w-]+)/g),
  };
  for (const [page, names] of Object.entries(wanted))
    assert.deepEqual(
      names.filter((name) => !read(page).includes(`\`${name}`)),
      [],
      page,
    );
});

test("the drive example saves a file and a half track", () => {
  assert.match(
    node(join(root, "examples/drive.mjs"), "game.d64", "saved.g64"),
    /38 syncs, in zone 2[\s\S]*HIGH SCORE[\s\S]*not enough/,
  );
  const disk = halftrack.open(readFileSync(join(cwd, "saved.g64")));
  assert.deepEqual([disk.read(2), disk.readTrack(35.5).bytes[49]], [Uint8Array.of(0, 0xc0, 99), 0xff]);
});

test("every format is in the Format type and in the docs' table", async () => {
  await halftrack.init();
  const names = halftrack.formats().map(({ format }) => format);
  const typed = read("www/api/types/formats.ts")
    .split(";")[0]
    .matchAll(/\| "(.+)"/g);
  assert.deepEqual(Array.from(typed, ([, name]) => name).sort(), names.toSorted());
  assert.deepEqual(
    names.filter((name) => !read("docs/formats.md").includes(`\`${name}\``)),
    [],
  );
});
