// Imports in the Rust core run one way: down the layers, and within each folder.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/run.mjs";

/** From the bottom up. A module imports only from those before it. */
const LAYERS = [
  ["error", "limits", "bytes", "tally", "finding", "petscii", "text", "file"],
  ["basic", "gcr", "disk", "flux", "dos", "geos", "tape", "painting", "c64"],
  ["model"],
  ["archive", "format", "open"],
  ["inspect", "render", "run", "preview", "convert", "edit"],
  ["media"],
  ["wasm"],
].flat();

const sources = new Map(
  readdirSync(join(root, "src"), { recursive: true })
    .filter((path) => path.endsWith(".rs") && path !== "lib.rs")
    .map((path) => [path.replaceAll("\\", "/"), readFileSync(join(root, "src", path), "utf8").replace(/\/\/.*/g, "")]),
);

/** The first name of each path that follows `start::`, also in braces. */
function namesAfter(start, code) {
  const paths = code.matchAll(new RegExp(`(?<![$\\w])${start}::(\\w+|\\{[^;]*\\})`, "g"));
  const outermost = (list) => list.replace(/::(\{[^{}]*\}|\w+|\*)/g, "").replace(/ as \w+/g, "");
  return [...paths].flatMap(([, names]) => outermost(names).match(/\w+/g));
}

function upwardImports(files) {
  return [...files].flatMap(([path, code]) => {
    const own = LAYERS.indexOf(path.match(/\w+/)[0]);
    const allowed = LAYERS.slice(0, own + 1);
    const upward = namesAfter("crate", code).filter((name) => !allowed.includes(name));
    return own < 0 ? [`${path} is in no layer`] : upward.map((name) => `${path} -> ${name}`);
  });
}

/** The files beside `path` that it imports, directly or through what its folder re-exports. */
function siblingsOf(files, path) {
  const folder = posix.dirname(path);
  const reexports = [...(files.get(`${folder}/mod.rs`) ?? "").matchAll(/use (\w+)::([^;]+);/g)];
  const owner = (name) => reexports.find(([, , names]) => names.match(/\w+/g)?.includes(name))?.[1] ?? name;
  const code = files.get(path).replace(/#\[cfg\(test\)\]\s*mod \w+ \{[\s\S]*/, "");
  return namesAfter("super", code)
    .flatMap((name) => [`${folder}/${name}.rs`, `${folder}/${owner(name)}.rs`])
    .filter((other) => files.has(other) && other !== path);
}

function findCycle(files) {
  const cleared = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) return [...trail.slice(trail.indexOf(path)), path];
    if (cleared.has(path)) return undefined;
    const cycle = siblingsOf(files, path).reduce((found, next) => found ?? visit(next, [...trail, path]), undefined);
    cleared.add(path);
    return cycle;
  };
  return [...files.keys()].reduce((found, path) => found ?? visit(path, []), undefined);
}

test("no import runs upwards, or through lib.rs", () => {
  assert.deepEqual(upwardImports(sources), []);
  const wrong = new Map([["disk/a.rs", "use crate::{Error, gcr::Ring, model::{Tape, Files}};"]]);
  assert.deepEqual(upwardImports(wrong), ["disk/a.rs -> Error", "disk/a.rs -> model"]);
});

test("no files of a folder import each other", () => {
  assert.equal(findCycle(sources), undefined);
  const wrong = { "x/mod.rs": "pub use a::A;", "x/a.rs": "use super::b::B;", "x/b.rs": "use super::{A, Other};" };
  assert.deepEqual(findCycle(new Map(Object.entries(wrong))), ["x/a.rs", "x/b.rs", "x/a.rs"]);
});

test("only the handle's own folder adds methods to it", () => {
  const adding = [...sources].filter(([path, code]) => /impl Media\b/.test(code) && !path.startsWith("media/"));
  assert.deepEqual(adding, []);
});
