// VICE plays the tapes that we clean and that we hear, into a turbo loader with a fixed threshold.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { MESSAGE, turboTape } from "../support/tapes.mjs";
import { screenOf } from "./support/vice.mjs";

test("VICE loads a worn tape once it is cleaned, after a trip through sound", async (t) => {
  // It runs slow, swings and jitters.
  const worn = turboTape((units, at) => units * (1.1 + 0.04 * Math.sin(at / 500)) + ((at * 7) % 5) - 2);
  const { bytes } = open(open(worn).convert("wav").bytes).export("cleaned-tap");
  assert.deepEqual(open(bytes).tape.loaders, ["ROM", "Freeload"]);
  assert.match(await screenOf(t, { name: "tape.tap", bytes }, new RegExp(MESSAGE)), /FOUND BOOT/);
});
