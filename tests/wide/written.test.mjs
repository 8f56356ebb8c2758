// VICE loads what we write, through its true drive and its tape deck.
import assert from "node:assert/strict";
import { test } from "node:test";
import { image } from "../support/samples.mjs";
import { printing, screenOf } from "./support/vice.mjs";

test("VICE loads a program that spans two tracks of a G64 that we wrote", async (t) => {
  const bytes = image("g64", { LONG: printing("THE LAST LINE RAN", 6000) });
  assert.match(await screenOf(t, { name: "disk.g64", bytes }, /THE LAST LINE RAN/), /SEARCHING FOR \*\nLOADING/);
});

test("VICE loads a TAP that we wrote", async (t) => {
  const bytes = image("tap", { "ON TAPE": printing("THE LAST LINE RAN", 300) });
  assert.match(await screenOf(t, { name: "tape.tap", bytes }, /THE LAST LINE RAN/), /FOUND ON TAPE/);
});
