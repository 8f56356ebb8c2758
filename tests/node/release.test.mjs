// What a release promises: its size and its types.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { root } from "../../scripts/lib/run.mjs";

const read = (path) => readFileSync(join(root, path));
const gzipped = (paths) => paths.reduce((sum, path) => sum + gzipSync(read(path)).length, 0);

test("gzipped, the wasm is at most 720 KB and the whole page at most 860 KB", (t) => {
  const assets = readdirSync(join(root, "dist/site/assets")).map((name) => `dist/site/assets/${name}`);
  const [wasm, page] = [
    gzipped(["dist/package/halftrack.wasm"]),
    gzipped(["dist/site/index.html", "dist/site/offline.js", ...assets]),
  ];
  t.diagnostic(`wasm ${wasm} bytes, page ${page} bytes`);
  assert.ok(wasm <= 720_000, `the wasm has ${wasm} bytes`);
  assert.ok(page <= 860_000, `the page has ${page} bytes`);
});

test("the wasm does not carry the builder's home folder", () => {
  assert.ok(!read("dist/package/halftrack.wasm").includes(join(homedir(), ".cargo")));
});

test("the public types change only on purpose (UPDATE_SNAPSHOTS=1 accepts a change)", () => {
  const files = readdirSync(join(root, "dist/package/types"), { recursive: true })
    .filter((name) => name.endsWith(".d.ts"))
    .sort();
  const declarations = (name) =>
    read(`dist/package/types/${name}`)
      .toString()
      .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "");
  const now = files.map((name) => `// ${name.replaceAll("\\", "/")}\n${declarations(name)}`).join("\n");
  if (process.env.UPDATE_SNAPSHOTS) writeFileSync(join(root, "tests/node/snapshots/types.txt"), now);
  assert.equal(now, read("tests/node/snapshots/types.txt").toString());
  assert.doesNotMatch(now, /\bany\b/);
});
