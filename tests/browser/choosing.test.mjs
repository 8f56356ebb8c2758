// What the page says of a medium at a glance, and where a chosen file appears.
import assert from "node:assert/strict";
import { test } from "node:test";
import { create, createCartridge, open } from "halftrack";
import {
  assertAccessible,
  button,
  card,
  download,
  drop,
  entry,
  pageWith,
  picture,
  sees,
  tab,
} from "../support/browser.mjs";
import { GAME, image, LOADER, latin1, noise, protectedDisk } from "../support/samples.mjs";

const KOALA = Uint8Array.of(0x00, 0x60, ...noise(10_001, 3));
const many = Object.fromEntries(Array.from({ length: 60 }, (_, number) => [`FILE ${number}`, LOADER]));
const mainButton = (page) => page.locator("button.primary").filter({ visible: true }).allInnerTexts();

async function show(page, name, bytes) {
  await drop(page, { [name]: bytes });
  await page.getByRole("heading", { name }).waitFor();
}

for (const options of [
  { viewport: { width: 1366, height: 768 } },
  { viewport: { width: 390, height: 844 }, hasTouch: true },
]) {
  test(`a chosen picture is wholly in view at once, with its row, at ${options.viewport.width} pixels`, async (t) => {
    const page = await pageWith(
      t,
      { "a.d64": image("d64", { ...many, SUNSET: KOALA }), "b.d64": image("d64") },
      options,
    );
    await card(page, "a.d64").click();
    await picture(page).waitFor();
    await entry(page, "SUNSET").click();
    for (const shown of [
      page.getByRole("img", { name: "shown as Koala" }),
      entry(page, "SUNSET"),
      button(page, "Download sunset.prg"),
    ]) {
      const share = await shown.evaluate(async (element) => {
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        return new Promise((resolve) =>
          new IntersectionObserver(([seen]) => resolve(seen.intersectionRatio)).observe(element),
        );
      });
      assert.ok(share > 0.99, `${shown} is ${share} in view`);
    }
    await button(page, "Show where it lies").click();
    await sees(page.getByRole("tabpanel", { name: "Disc" }), "Chosen file");
    if (options.hasTouch) assert.equal((await entry(page, "SUNSET").boundingBox()).height, 32);
  });
}

test("the listing says what each file is and where it loads, and the Pictures tab saves each picture", async (t) => {
  const tune = Uint8Array.of(
    0x00,
    0x10,
    0x4c,
    0x06,
    0x10,
    0x4c,
    0x09,
    0x10,
    ...[0, 1, 4, 5].flatMap((register) => [0x9d, register, 0xd4]),
  );
  const disk = open(image("d64", { LOADER, ONE: KOALA, TWO: KOALA, PACK: image("lynx"), TUNE: tune, GAME }));
  disk.addFile("NOTE", latin1("THIS IS PLAIN TEXT, AND NOTHING ELSE.\r"), { type: "SEQ" });
  disk.addSeparator("-----");
  const page = await pageWith(t, { "a.d64": disk.convert("d64").bytes });
  await sees(page, "D64 · 1541 disk, 7 files");
  assert.deepEqual(
    (await page.locator(".note").allTextContents()).map((note) => note.trim()),
    ["$0801 BASIC", "$6000 picture", "$6000 picture", "$0801 archive", "$1000 tune", "$C000", "text"],
  );
  await tab(page, "Pictures").click();
  const { name, bytes } = await download(page, () => button(page, "Save TWO as PNG").click());
  assert.deepEqual(
    [name, Buffer.from(bytes).readUInt32BE(16), Buffer.from(bytes).readUInt32BE(20)],
    ["two.png", 320, 200],
  );
  await assertAccessible(page, "the pictures");
  await button(page, "Show ONE").click();
  await page.getByRole("img", { name: "ONE, shown as Koala" }).waitFor();
});

test("the title line and the main button fit the case", async (t) => {
  const page = await pageWith(t);
  await show(page, "a.crt", createCartridge(noise(8192, 1)).convert("crt").bytes);
  await sees(page, "CRT · Normal cartridge, 1 chip in 1 bank");
  await show(page, "noise.d64", noise(174_848, 9));
  await sees(page, "1541 disk, no standard directory");
  assert.equal(await page.locator(".listing .line").count(), 0);
  await show(page, "plain.d64", image("d64"));
  await button(page, "Convert to G64").waitFor();
  assert.deepEqual(await mainButton(page), []);
  await show(page, "p.g64", protectedDisk());
  assert.deepEqual(await mainButton(page), []);
  await show(page, "p.p64", open(protectedDisk()).convert("p64").bytes);
  assert.deepEqual(await mainButton(page), ["Convert to G64"]);
  await show(page, "plain.p64", open(image("g64")).convert("p64").bytes);
  assert.deepEqual(await mainButton(page), ["Convert to D64"]);
  await show(page, "plain.g64", image("g64"));
  assert.deepEqual(await mainButton(page), ["Convert to D64"]);
  await page.getByText("Other formats").click();
  assert.match(await page.getByRole("group", { name: "The whole disk" }).innerText(), /D64[\s\S]*G64/);
  await show(page, "one.t64", image("t64", { GAME }));
  assert.deepEqual(await mainButton(page), ["Download game.prg"]);
  await show(page, "one.tap", image("tap", { GAME }));
  assert.ok((await page.locator(".listing").boundingBox()).height < 130);
  await page.getByText("Other formats").click();
  assert.match(await page.locator("halftrack-actions .items").innerText(), /^The whole tape\s+WAV/i);
  await show(page, "x.prg", LOADER);
  await show(page, "y.prg", GAME);
  assert.deepEqual(await mainButton(page), ["Download y.prg"]);
  await page.getByRole("searchbox").fill(".prg");
  assert.deepEqual(await mainButton(page), ["Put 2 loose files on one D64"]);
});

test("GEOS names are readable, graphics in findings are drawn, and a legend has only what is in the picture", async (t) => {
  const disk = create("d64");
  const cvt = new Uint8Array(600);
  cvt.set([
    0x83,
    0,
    0,
    ...latin1("My Notes".padEnd(16, "\xa0")),
    0,
    0,
    0,
    6,
    88,
    1,
    1,
    0,
    0,
    2,
    0,
    ...latin1("PRG formatted GEOS file V1.0"),
  ]);
  cvt.set([3, 21, 0xbf], 254);
  disk.copyFile(open(cvt, "notes.cvt"), 0);
  disk.delete(disk.addFile(Uint8Array.of(0x41, 0xc4), GAME));
  const page = await pageWith(t, { "a.d64": disk.convert("d64").bytes });
  await entry(page, '"MY NOTES"').click();
  await page.getByRole("heading", { name: "My Notes GEOS" }).waitFor();
  await tab(page, "Findings").click();
  const finding = button(page, /was scratched/);
  assert.deepEqual([await finding.locator("svg").count(), /[^\0-\xff]/.test(await finding.innerText())], [1, false]);
  for (const [name, keys] of Object.entries({
    BAM: "Free Used Directory Chosen file",
    Disc: "Sync Header Data Free Gap Chosen file",
  })) {
    await tab(page, name).click();
    await sees(page.getByRole("list", { name: "Legend" }), name === "BAM" ? "Used" : "Sync");
    const labels = await page
      .locator(".legend li")
      .evaluateAll((items) => items.map((item) => item.childNodes[item.childNodes.length - 1].textContent));
    assert.equal(labels.join(" "), keys);
  }
});

test("a self-extracting archive shows what it holds at once, and the program is one step back", async (t) => {
  const unpacker = latin1("\x01\x08\x0d\x08\x07\0\x9e(2)\0".padEnd(254, "\xea"));
  // A stored ARC member of version 1, whose checksum is the sum of its bytes.
  const member = latin1("\x01\0\x91\0\x02\0\0\x01\0S\x04NOTEHI".padEnd(254, "\0"));
  const page = await pageWith(t, { "pack.sda": Buffer.concat([unpacker, member]) });
  assert.deepEqual((await download(page, () => button(page, "Download note.seq").click())).bytes, latin1("HI"));
  await button(page, "pack.sda").click();
  await entry(page, "archive").dblclick();
  await entry(page, "NOTE").waitFor();
});

test("the page links to its guide, whose pictures and links are on the site", async (t) => {
  const page = await pageWith(t);
  await page.goto(await page.getByRole("link", { name: "Guide" }).evaluate((link) => link.href));
  assert.ok(await page.locator("img").evaluateAll((all) => all.length > 0 && all.every((one) => one.naturalWidth > 0)));
  await page.getByRole("main").getByRole("link", { name: "Embedding" }).click();
  await page.locator("h2:target", { hasText: "Hosting the page" }).waitFor();
});
