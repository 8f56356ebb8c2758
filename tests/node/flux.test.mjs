// Flux through the package: writing it, reading it back, and its pictures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { image } from "../support/samples.mjs";

const d64 = image("d64");

test("a disk goes to flux and back, and only a dump has a verdict on how it read", () => {
  const [p64, scp] = ["p64", "scp"].map((format) => open(open(d64).convert(format).bytes));
  for (const media of [p64, scp]) assert.deepEqual(media.convert("d64").bytes, d64);
  assert.deepEqual(scp.verdict().dump, { good: true, again: [], sentence: "The dump is good." });
  assert.equal(p64.verdict().dump, undefined);
});

test("the flux picture shows the track and the turn that the view names", () => {
  const scp = open(open(d64).convert("scp").bytes);
  assert.deepEqual(scp.fluxTracks()[34], { track: 35, side: 1, turns: 1 });
  const view = scp.viewOf({ picture: "flux", width: 400, height: 200 }, 30, 2);
  assert.match(scp.render(view).description, /track 30 in turn 1 of 1/);
  assert.equal(scp.pick(view, 170, 100).sector, 2);
  assert.throws(() => scp.render({ ...view, turn: 2 }), { code: "invalid-argument" });
  assert.equal(scp.render({ ...view, picture: "disc", colouring: "quality" }).legend[0].label, "Clean timing");
  assert.deepEqual(open(d64).fluxTracks(), []);
});
