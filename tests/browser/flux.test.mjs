// A flux dump in the page: its verdict, its picture and its colouring.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { pageWith, picture, pixelsOf, sees, tab } from "../support/browser.mjs";
import { image } from "../support/samples.mjs";

test("a dump that the worker read shows its verdict, its quality and the flux of any track", async (t) => {
  const page = await pageWith(t, { "game.scp": open(image("d64")).convert("scp").bytes });
  await sees(page, "The dump is good.");
  await tab(page, "Disc").click();
  await page.getByLabel("Colour by").selectOption("quality");
  assert.ok((await pixelsOf(page, "Clean timing")) > 10_000);

  await tab(page, "Flux").click();
  await page.getByLabel("Track", { exact: true }).selectOption({ label: "Track 30" });
  await page.getByRole("img", { name: /The flux of track 30 in turn 1 of 1/ }).waitFor();
  await picture(page).hover({ position: { x: 100, y: 100 } });
  await sees(page, /Track 30 · sector \d+ · turn 1 · .* cells/);
});
