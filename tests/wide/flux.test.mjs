// VICE loads the flux that we write, through its true drive.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { image } from "../support/samples.mjs";
import { printing, screenOf } from "./support/vice.mjs";

test("VICE loads a program that spans two tracks of a P64 that we wrote", async (t) => {
  const { bytes } = open(image("d64", { LONG: printing("THE LAST LINE RAN", 6000) })).convert("p64");
  assert.match(await screenOf(t, { name: "disk.p64", bytes }, /THE LAST LINE RAN/), /SEARCHING FOR \*\nLOADING/);
});
