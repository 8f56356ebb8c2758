// The TypeScript's imports run one way.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/run.mjs";

/** What each folder of www may import from, besides itself. */
const BELOW = {
  api: ["generated"],
  shared: ["api"],
  emulators: ["api", "shared"],
  command: ["api", "shared"],
  element: ["api", "shared"],
  archive: ["api", "shared", "element", "emulators"],
  page: ["api", "shared", "element"],
};
const folderOf = (path) => path.split("/")[0];

/** Types count too: a cycle of them tangles a reader as much. */
function importsOf(path) {
  const found = readFileSync(join(root, "www", path), "utf8").matchAll(/(?:from |import ?\(?)"(\.[^"]*)\.js"/g);
  return Array.from(found, ([, target]) => posix.join(posix.dirname(path), `${target}.ts`));
}

const sources = readdirSync(join(root, "www"), { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts") && folderOf(path) !== "generated");
const imports = new Map(sources.map((path) => [path, importsOf(path)]));

function cyclesIn(graph) {
  const [cycles, done] = [[], new Set()];
  function visit(path, trail) {
    if (trail.includes(path)) return cycles.push([...trail.slice(trail.indexOf(path)), path].join(" -> "));
    if (done.has(path)) return;
    for (const next of graph.get(path) ?? []) visit(next, [...trail, path]);
    done.add(path);
  }
  for (const path of graph.keys()) visit(path, []);
  return cycles;
}

test("no file of www imports itself by any path", () => {
  assert.deepEqual(cyclesIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] }))), ["b -> c -> b"]);
  assert.ok(imports.get("page/main.ts").includes("page/app.ts"));
  assert.deepEqual(cyclesIn(imports), []);
});

test("no folder of www imports from one above it", () => {
  const mayImport = (from, to) => [folderOf(from), ...BELOW[folderOf(from)]].includes(folderOf(to));
  const upwards = [...imports].flatMap(([from, all]) =>
    all.filter((to) => !mayImport(from, to)).map((to) => `${from} -> ${to}`),
  );
  assert.deepEqual(upwards, []);
});
