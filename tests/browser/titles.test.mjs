// What the page calls a medium whose file has no name of its own.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { pageWith } from "../support/browser.mjs";
import { image, zip } from "../support/samples.mjs";

/** A KryoFlux stream of one track with no index. At its usual clock, a bit of zone `z` takes about 96 - 6z ticks. */
function streamOf({ bytes, zone }) {
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
  const ticks = bits
    .repeat(2)
    .match(/0*1/g)
    .map(({ length }) => length * (96 - 6 * zone));
  const END_OF_FILE = [0x0d, 0x0d, 0x0d, 0x0d];
  const EMPTY_TEXT = [0x0d, 0x04, 0x01, 0x00, 0x00];
  const pulses = ticks.flatMap((tick) => (tick > 0xff ? [tick >> 8, tick & 0xff] : tick));
  return Uint8Array.from([...EMPTY_TEXT, ...pulses, ...END_OF_FILE]);
}

test("a KryoFlux set is titled by its zip", async (t) => {
  const disk = open(image("d64"));
  const streams = Array.from({ length: 35 }, (_, at) => [
    `track${`${at}`.padStart(2, "0")}.0.raw`,
    streamOf(disk.readTrack(at + 1)),
  ]);
  const page = await pageWith(t, { "My dump.zip": zip(streams) });
  await page.getByRole("heading", { name: "My dump.zip" }).waitFor();
  assert.equal(await page.title(), "My dump.zip · halftrack");
  assert.equal(await page.getByText("track00", { exact: false }).filter({ visible: true }).count(), 0);
});
