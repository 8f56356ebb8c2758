// These tests run in order: the first needs the wasm not to be loaded.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as halftrack from "halftrack";
import { fullDisk } from "../../benches/inputs.mjs";
import { makeTrappable } from "../support/trap.mjs";

makeTrappable();
const { create, init, open, openAll } = halftrack;

test("calls before init say so, and a failed init can be repeated", async () => {
  for (const work of [() => open(new Uint8Array(9)), () => openAll([]), () => create("d64")]) {
    assert.throws(work, { name: "HalftrackError", code: "not-initialized", message: /await init\(\)/ });
  }
  await assert.rejects(init(new URL("missing.wasm", import.meta.url)), { code: "load-failed" });
  await assert.rejects(init(7), { code: "invalid-argument" });
  await Promise.all([init(readFileSync(new URL(import.meta.resolve("halftrack/halftrack.wasm")))), init()]);
  assert.equal(wasmMemories.length, 1);
});

test("wasm memory is flat over 10,000 opens and frees", () => {
  const bytes = fullDisk(halftrack, "g64");
  const sizes = [100, 10_000].map((turns) => {
    for (let turn = 0; turn < turns; turn++) {
      const disk = open(bytes);
      disk.read(turn % disk.entries.length);
      assert.throws(() => disk.read(99));
      disk.free();
    }
    return wasmMemories[0].buffer.byteLength;
  });
  assert.equal(sizes[1], sizes[0]);
});

test("after a trap the library restarts, and openAll goes on with the next file", () => {
  const [before, bytes] = [create("d64"), fullDisk(halftrack, "d64")];
  globalThis.trapIn = "scanner_feed";
  const [first, second] = openAll([
    { name: "a", bytes },
    { name: "b", bytes },
  ]);
  assert.deepEqual([first.error.code, second.media.entries.length, wasmMemories.length], ["crashed", 20, 2]);
  assert.throws(() => before.listing(), { code: "crashed", message: /Open the file again/ });
  before.free();
});

test("a panic is printed with its place, and the error carries both, also in a restarted instance", (t) => {
  const printed = t.mock.method(console, "error", () => {});
  class Liar extends Uint8Array {
    subarray() {
      return { length: 2 ** 32 - 1 };
    }
  }
  for (const turn of [0, 1]) {
    const [{ error }] = openAll([{ name: "a", bytes: new Liar(9) }]);
    assert.equal(error.code, "crashed");
    assert.match(error.message, /panicked at .+\.rs:\d+:\d+: capacity overflow/);
    assert.match(printed.mock.calls[turn].arguments[0], /\.rs:\d+:\d+:\ncapacity overflow/);
  }
});
