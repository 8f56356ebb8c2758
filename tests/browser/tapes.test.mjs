// Commercial tapes, and their sound, on the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { button, download, entry, pageWith, pixelsOf, sees, tab } from "../support/browser.mjs";
import { image } from "../support/samples.mjs";
import { turboTape } from "../support/tapes.mjs";

/** Drops a WAV of `sound` and then `megabytes` of silence, and counts the bytes of it that the page's own thread reads. */
function dropSide(page, sound, megabytes) {
  const drop = ([text, megabytes]) => {
    const start = Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
    new DataView(start.buffer).setUint32(40, start.length - 44 + megabytes * 2 ** 20, true);
    const silence = new Blob([new Uint8Array(2 ** 20).fill(0x80)]);
    const file = new File([start, ...Array(megabytes).fill(silence)], "Side A.wav");
    const [{ arrayBuffer: read, slice }, parts] = [Blob.prototype, new WeakSet()];
    const isOfWav = (blob) => blob.size === file.size || parts.has(blob);
    Blob.prototype.slice = function (...range) {
      const part = slice.apply(this, range);
      if (isOfWav(this)) parts.add(part);
      return part;
    };
    window.bytesRead = 0;
    Blob.prototype.arrayBuffer = function () {
      if (isOfWav(this)) window.bytesRead += this.size;
      return read.call(this);
    };
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(file);
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  };
  return page.evaluate(drop, [Buffer.from(sound).toString("base64"), megabytes]);
}

test("a turbo tape names its loader, lights its files, and is not offered as a disk", async (t) => {
  const page = await pageWith(t, { "game.tap": turboTape((units) => units * 1.05) });
  await sees(page, "TAP · C64 tape, 2 files, Freeload");
  await entry(page, '"" $0400-$0416').click();
  await tab(page, "Tape").click();
  assert.ok((await pixelsOf(page, "Chosen file")) > 200);
  assert.equal(await button(page, "Convert to D64").count(), 0);
  const cleaned = await download(page, () => button(page, "Cleaned TAP").click());
  assert.equal(cleaned.name, "game.cleaned.tap");
  assert.deepEqual(cleaned.bytes.subarray(0, -8), turboTape().subarray(0, -8));

  await button(await pageWith(t, { "plain.tap": image("tap") }), "Convert to D64").waitFor();
});

test("a long WAV is read once, in the worker, and is still a WAV in the viewer", async (t) => {
  const page = await pageWith(t);
  await dropSide(page, open(turboTape()).convert("wav").bytes, 80);
  await sees(page, "WAV · C64 tape, 2 files, Freeload");
  const tap = await download(page, () => button(page, "Convert to TAP").click());
  assert.deepEqual([tap.name, open(tap.bytes).entries.length], ["Side A.tap", 2]);
  await tab(page, "Details").click();
  await sees(page, "44100 Hz, 8-bit PCM");
  assert.equal(await page.evaluate(() => window.bytesRead), 0);
});

test("reading a WAV shows its progress, and can be stopped", async (t) => {
  const page = await pageWith(t);
  await dropSide(page, open(turboTape()).convert("wav").bytes, 2000);
  await page.locator("progress[value^='0.0']").waitFor();
  await button(page, "Cancel").click();
  await page.locator("progress").waitFor({ state: "detached" });
  assert.equal(await page.locator("halftrack-viewer").count(), 0);
});
