// Drop a disk, list it, see it, extract and convert.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { button, card, download, drop, entry, pageWith, pixelsOf, sees, tab } from "../support/browser.mjs";
import { GAME, image, LOADER, latin1, protectedDisk, unzip } from "../support/samples.mjs";
import { makeTrappable } from "../support/trap.mjs";

test("a dropped disk is listed, drawn, extracted and converted both ways", async (t) => {
  const d64 = image("d64");
  const page = await pageWith(t, { "Game.D64": d64 });
  await sees(page, "D64 · 1541 disk, 2 files");
  assert.equal(await page.locator(".verdict").count(), 0);
  assert.deepEqual(await page.locator(".listing .line").allTextContents(), open(d64).listing().split("\n"));

  for (const name of ["Disc", "Tracks", "BAM"]) {
    await entry(page, "LOADER").click();
    await tab(page, name).click();
    const [used, small] = [await pixelsOf(page, name === "BAM" ? "Used" : "Data"), await pixelsOf(page, "Chosen file")];
    await page.getByRole("listbox").press("ArrowDown");
    const large = await pixelsOf(page, "Chosen file");
    assert.ok(
      small > 10 && large > 15 * small && Math.abs(large - used) < used / 2,
      `${name}: ${[used, small, large]}`,
    );
    assert.ok((await pixelsOf(page, "Free")) > 8 * large);
  }

  assert.deepEqual(await download(page, () => button(page, "Download file").click()), {
    name: "game.prg",
    bytes: GAME,
  });
  const all = await download(page, () => button(page, "Extract all").click());
  assert.deepEqual(
    [all.name, Object.fromEntries(unzip(all.bytes))],
    ["Game.zip", { "loader.prg": LOADER, "game.prg": GAME }],
  );
  const g64 = await download(page, () => button(page, "Convert to G64").click());
  assert.deepEqual(g64, { name: "Game.g64", bytes: image("g64") });
  await drop(page, { [g64.name]: g64.bytes });
  await sees(page, "A D64 is enough");
  assert.deepEqual(await download(page, () => button(page, "Convert to D64").click()), {
    name: "Game.d64",
    bytes: d64,
  });

  await button(page, "Lower case").click();
  await entry(page, /"loader"/).waitFor();
});

test("losses are told before the download, and a conversion that cannot fit gives its figures", async (t) => {
  const page = await pageWith(t, { "p.g64": protectedDisk() });
  let downloads = 0;
  page.on("download", () => downloads++);
  await button(page, "Convert to D64").click();
  await sees(page.getByRole("dialog"), "Half track 1.5 holds data.");
  await button(page, "Cancel").click();
  await button(page, "Convert to D64").click();
  const { bytes } = await download(page, () => button(page, "Download anyway").click());
  assert.deepEqual([bytes.length, downloads], [175_531, 1]);

  await drop(page, { "big.d81": image("d81", { BIG: new Uint8Array(200_000) }) });
  await page.getByText("Convert to", { exact: true }).click();
  await button(page, /^D64/).click();
  await sees(page.getByRole("alert"), "need 788 blocks");
});

test("a bad file gets its message, the others stay open, and names stay text", async (t) => {
  const name = "<img src=x onerror=alert(1)>.d64";
  const page = await pageWith(t, { "bad.d64": latin1("<html>Not found"), [name]: image("d64", { "<B>BOLD": GAME }) });
  await card(page, name).click();
  await sees(page.getByRole("option", { name: "bad.d64" }), "This is an HTML page");
  await page.getByRole("heading", { name }).waitFor();
  await entry(page, "<B>BOLD").click();
  assert.equal(await page.locator("img, h3 b").count(), 0);
  assert.equal((await download(page, () => button(page, /^Download/).click())).name, "_b_bold.prg");
});

test("the main job works by keyboard alone, at 360 pixels", async (t) => {
  const page = await pageWith(t, undefined, { viewport: { width: 360, height: 700 } });
  async function tabTo(target, key = "Tab") {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
      assert.ok(presses < 30, "the keyboard never gets there");
      await page.keyboard.press(key);
    }
  }
  const chooser = page.waitForEvent("filechooser");
  await tabTo(button(page, "Open files"));
  await page.keyboard.press("Enter");
  await (await chooser).setFiles({
    name: "game.d64",
    mimeType: "application/octet-stream",
    buffer: Buffer.from(image("d64")),
  });

  await page.locator("[aria-label=Directory]:focus").waitFor();
  await tabTo(button(page, "Convert to G64"), "Shift+Tab");
  assert.deepEqual((await download(page, () => page.keyboard.press("Enter"))).bytes, image("g64"));
  await tabTo(page.getByRole("listbox"));
  await page.keyboard.press("End");
  await tabTo(tab(page, "File"));
  await page.keyboard.press("ArrowRight");
  await page.getByRole("tabpanel", { name: "Disc" }).waitFor();
  await page.keyboard.press("ArrowLeft");
  await tabTo(button(page, "Download game.prg"));
  assert.deepEqual((await download(page, () => page.keyboard.press("Enter"))).bytes, GAME);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360));
});

test("after a trap the page says so, and every open file still works", async (t) => {
  const page = await pageWith(
    t,
    { "a.d64": image("d64"), "b.t64": image("t64") },
    { before: (page) => page.addInitScript(makeTrappable) },
  );
  await card(page, "a.d64").click();
  await entry(page, "GAME").waitFor();
  await page.evaluate(() => Object.assign(globalThis, { trapIn: "handle_preview" }) && true);
  await entry(page, "GAME").click();
  await sees(page.getByRole("alert"), "has restarted");
  await entry(page, "GAME").click();
  assert.deepEqual((await download(page, () => button(page, "Download game.prg").click())).bytes, GAME);
  await page.getByRole("option", { name: "b.t64" }).click();
  assert.deepEqual((await download(page, () => button(page, "Download loader.prg").click())).bytes, LOADER);
});

test("on a phone and a small laptop, a chosen file downloads without scrolling", async (t) => {
  for (const viewport of [
    { width: 360, height: 740 },
    { width: 1366, height: 650 },
  ]) {
    const page = await pageWith(t, { "a.d64": image("d64") }, { viewport });
    await entry(page, "GAME").click();
    const { y, height } = await button(page, "Download game.prg").boundingBox();
    assert.ok(y + height <= viewport.height, `the button ends at ${y + height}`);
    assert.deepEqual((await download(page, () => button(page, "Download game.prg").click())).bytes, GAME);
  }
});
