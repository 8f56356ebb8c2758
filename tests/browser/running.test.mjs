// Screenshots, crunched programs and the player, on the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { FOREVER } from "../support/assembler.mjs";
import { assertAccessible, button, download, entry, pageWith, sees, tab } from "../support/browser.mjs";
import { CRUNCHED_PROGRAM, MUSIC_PROGRAM, TITLE_PROGRAM, tune } from "../support/programs.mjs";
import { image, LOADER } from "../support/samples.mjs";
import { turboTape } from "../support/tapes.mjs";

const DISK = image("d64", {
  TITLE: TITLE_PROGRAM,
  MUSIC: MUSIC_PROGRAM,
  CRUNCHED: CRUNCHED_PROGRAM,
  LOADER,
  SID: tune(),
});
const screenshot = (page, name) => page.getByRole("img", { name: `Screenshot of ${name}` });
const player = (page) => page.getByRole("group", { name: "Player" });
const cornerOf = (canvas) => canvas.evaluate((it) => it.getContext("2d").getImageData(0, 0, 1, 1).data.join());

/** Notes each buffer that is scheduled, and each context. */
const listen = (page) =>
  page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    window.scheduled = [];
    AudioBufferSourceNode.prototype.start = function (when) {
      const peak = Math.max(...this.buffer.getChannelData(0));
      window.scheduled.push({ when, length: this.buffer.duration, peak, context: this.context });
      start.call(this, when);
    };
  });

test("a disk opens on its title picture, and the Pictures tab has the other programs", async (t) => {
  const page = await pageWith(t, { "game.d64": DISK }, { deviceScaleFactor: 1.5 });
  const title = screenshot(page, "game.d64");
  await title.waitFor();
  assert.equal(await cornerOf(title), "0,0,0,255");
  assert.equal(((await title.boundingBox()).width * 1.5) % 384, 0);
  await button(page, "Show CRUNCHED").waitFor();
  await assertAccessible(page, "the title picture");
  await tab(page, "Disc").click();
  await page.locator("halftrack-picture canvas").waitFor();
});

test("a program opens on its screenshot, which has a slider and a PNG, or says why it has none", async (t) => {
  const page = await pageWith(t, { "game.d64": DISK });
  await entry(page, /TITLE/).click();
  await tab(page, "File").click();
  await screenshot(page, "TITLE").waitFor();
  await sees(page, "This is a preview");
  const png = await download(page, () => button(page, "Save as PNG").click());
  assert.deepEqual([png.name, Buffer.from(png.bytes).readUInt32BE(16)], ["title.png", 384]);
  await page.getByRole("slider", { name: "Moment" }).fill("3");
  await sees(page, "3.0 s");
  await entry(page, /LOADER/).click();
  await sees(page, "SYS");
  await button(page, "Screenshot").click();
  await sees(page, "It shows no picture in its first 30 seconds.");
});

test("a crunched program says so, and can be shown and saved unpacked", async (t) => {
  const page = await pageWith(t, { "crunched.prg": CRUNCHED_PROGRAM });
  await sees(page, "starts at $4000");
  await page.getByLabel("Show it unpacked").check();
  await button(page, "Disassembly").click();
  await sees(page, "STA $D020");
  const { name, bytes } = await download(page, () => button(page, "Download unpacked").click());
  assert.deepEqual([name, bytes], ["crunched.unpacked.prg", open(CRUNCHED_PROGRAM, "a.prg").unpack(0)[0].bytes]);
  await assertAccessible(page, "a crunched program");
});

test("a tune's main button is Play, and its sound starts on a click and has no gaps", async (t) => {
  const page = await pageWith(t, { "tune.sid": tune({ songs: 3 }) }, { before: listen });
  await player(page).waitFor();
  assert.deepEqual(await page.locator("halftrack-viewer button.primary").allTextContents(), ["Play"]);
  assert.equal(await page.evaluate(() => scheduled.length), 0);
  await page.getByLabel("Song").selectOption("2");
  await button(page, "Play").click();
  await sees(player(page), "0:01");
  await button(page, "Pause").click();
  await page.waitForFunction(() => scheduled[0].context.state === "suspended");
  // The first few may be moved if the machine is too busy to get ahead.
  const chunks = await page.evaluate(() => scheduled.slice(20).map(({ context, ...chunk }) => chunk));
  assert.ok(chunks.length > 20 && chunks.every(({ peak }) => peak > 0.1));
  assert.ok(chunks.slice(1).every(({ when }, at) => Math.abs(when - chunks[at].when - chunks[at].length) < 1e-7));
  await assertAccessible(page, "the player");
  const { name, bytes } = await download(page, () => button(page, "Save WAV").click());
  assert.deepEqual([name, bytes.length], ["tune-2.wav", 44 + 180 * 2 * 44100]);
});

test("music goes on while other files are chosen, until the player is closed", async (t) => {
  const page = await pageWith(t, { "game.d64": DISK }, { before: listen });
  await entry(page, /MUSIC/).click();
  await tab(page, "File").click();
  await button(page, "Play its sound").click();
  await entry(page, /SID/).click();
  await sees(player(page), "0:01");
  await button(page.locator(".file-head"), "Play").click();
  await sees(player(page), "SID");
  await page.waitForFunction(
    () => scheduled[0].context.state === "closed" && scheduled.at(-1).context.state === "running",
  );
  await button(page, "Close the player").click();
  await page.waitForFunction(() => scheduled.at(-1).context.state === "closed");
});

test("the sample disk has a program that loads its picture and plays", async (t) => {
  const page = await pageWith(t, undefined, { before: listen });
  await button(page, "Try a sample disk").click();
  await entry(page, "SLIDE SHOW").click();
  await tab(page, "File").click();
  assert.equal(await cornerOf(screenshot(page, "SLIDE SHOW")), "0,0,0,255");
  await button(page, "Play its sound").click();
  await page.waitForFunction(() => scheduled.slice(60).some(({ peak }) => peak > 0.1));
});

test("only one viewer plays at a time", async (t) => {
  const page = await pageWith(t, { "tune.sid": tune() });
  await button(page, "Play").click();
  await page.evaluate(
    (bytes) => {
      const viewer = Object.assign(document.createElement("halftrack-viewer"), { id: "second" });
      document.body.append(viewer);
      return viewer.load(Uint8Array.from(bytes), "second.sid");
    },
    [...tune()],
  );
  await button(page.locator("#second"), "Play").click();
  await button(page.locator("halftrack-app"), "Play").waitFor();
  assert.equal(await button(page, "Pause").count(), 1);
});

test("a tune that hangs ends with its error, and a tape warns before it plays", async (t) => {
  const hanging = await pageWith(t, { "tune.sid": tune({ play: [FOREVER] }) });
  await button(hanging, "Play").click();
  await sees(player(hanging), "does not return");
  const page = await pageWith(t, { "game.tap": turboTape() }, { before: listen });
  await button(page, "Play tape").click();
  await sees(page, "Take your headphones off");
  assert.equal(await page.evaluate(() => scheduled.length), 0);
  await button(page, "Play the noise").click();
  await page.waitForFunction(() => scheduled.some(({ peak }) => peak > 0.7));
});
