// Looking inside: zoom, sectors, findings and previews.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createCartridge } from "halftrack";
import { button, download, drop, entry, pageWith, picture, pixelsOf, sees, tab } from "../support/browser.mjs";
import { GAME, image, noise, program, protectedDisk, recording } from "../support/samples.mjs";

async function readout(page, x, y) {
  await picture(page).hover({ position: { x, y } });
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const text = await page.locator(".readout").textContent();
  return { text, track: Number(text.match(/Track ([\d.]+)/)?.[1]), bit: Number(text.match(/bit (\d+)/)?.[1]) };
}

test("the wheel zooms down to single bits, a drag pans, and the picture saves at the screen's density", async (t) => {
  const page = await pageWith(t, { "game.d64": image("d64") }, { deviceScaleFactor: 2 });
  await pixelsOf(page, "Data");
  const before = await readout(page, 450, 130);
  for (let turn = 0; turn < 20; turn++) await page.mouse.wheel(0, -300);
  await button(page, "Fit").waitFor();
  await pixelsOf(page, "Data");
  const [here, beside] = [await readout(page, 450, 130), await readout(page, 490, 130)];
  assert.ok(
    here.track === before.track && Math.abs(here.bit - before.bit) < 60 && beside.bit - here.bit < 4,
    `${before.text} / ${here.text} / ${beside.text}`,
  );

  await page.mouse.down();
  await picture(page).hover({ position: { x: 200, y: 130 } });
  await page.mouse.up();
  assert.ok(Math.abs((await readout(page, 201, 130)).bit - beside.bit) <= 1);

  const png = await download(page, () => button(page, "Save as PNG").click());
  assert.deepEqual(
    [png.name, Buffer.from(png.bytes).readUInt32BE(16)],
    ["game-disc.png", 2 * (await picture(page).boundingBox()).width],
  );
});

test("a pinch zooms, and the keys zoom, move and choose", async (t) => {
  const page = await pageWith(t, { "game.d64": image("d64") }, { hasTouch: true });
  await tab(page, "Tracks").click();
  await pixelsOf(page, "Data");
  const [{ x, y }, device] = [await picture(page).boundingBox(), await page.context().newCDPSession(page)];
  for (const [type, reach] of [["touchStart", 20], ["touchMove", 60], ["touchMove", 120], ["touchEnd"]]) {
    const touchPoints = reach ? [-reach, reach].map((by, id) => ({ id, x: x + 300 + by, y: y + 200 })) : [];
    await device.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await button(page, "Fit").waitFor();
  for (const key of ["0", "+", "+", "ArrowUp", "ArrowUp", "Enter"]) await picture(page).press(key);
  await page.getByRole("heading", { name: /^Sector 1[67]\// }).waitFor();
});

test("each colouring has its own legend and pixels", async (t) => {
  const page = await pageWith(t, { "game.d64": image("d64") });
  await tab(page, "Tracks").click();
  for (const [colouring, label] of [
    ["file", "Directory"],
    ["speed", "Zone 0"],
  ]) {
    await page.getByLabel("Colour by").selectOption(colouring);
    assert.ok((await pixelsOf(page, label)) > 300, colouring);
  }
  await page.getByLabel("Colour by").selectOption("bits");
  await sees(page, "Zeros");
});

test("findings are grouped and lead to their place, where links go both ways", async (t) => {
  const page = await pageWith(t, { "p.g64": protectedDisk() });
  await sees(page, "A D64 is not enough");
  await tab(page, "Findings").click();
  assert.deepEqual(await download(page, () => button(page, "Download it").click()), {
    name: "gone.prg",
    bytes: program(300, 2),
  });
  assert.equal(await page.getByText("has error 21").count(), 0);
  await page.getByText("Error 21: no sync").click();
  await button(page, /^Sector 30\/4 has/).click();
  await sees(page, "The drive reports error 21: no sync mark was found.");
  await page.getByRole("tabpanel", { name: "Disc" }).waitFor();

  await tab(page, "Findings").click();
  await button(page, /was scratched/).click();
  const heading = page.getByRole("heading", { name: /^Sector/ });
  const first = await heading.textContent();
  await sees(page, /Mark \$08, track \d+, sector \d+, ID \$30 \$31/);
  await sees(page, /stored, \$.. computed: right/);
  await sees(page, " 00 C0 ");
  assert.ok((await pixelsOf(page, "Chosen sector")) > 500);
  await button(page, /^Next:/).click();
  assert.notEqual(await heading.textContent(), first);
  await button(page, /^Previous:/).click();
  assert.equal(await heading.textContent(), first);
});

test("the sample disk shows each file in its likeliest view", async (t) => {
  const page = await pageWith(t);
  await button(page, "Try a sample disk").click();
  await entry(page, "HELLO").click();
  await sees(page, "{clear}{white}HELLO FROM HALFTRACK");
  await entry(page, "RASTER BARS").click();
  await page.getByRole("link", { name: "SYS2061" }).click();
  await sees(page, "LDA $D012");
  await button(page, "Hex").click();
  await sees(page, "0B 08 0A 00 9E");
  await entry(page, "READ ME").click();
  await sees(page, "THIS DISK WAS MADE IN YOUR BROWSER.");
  await entry(page, "SUNSET").click();
  const sun = await page
    .getByRole("img", { name: "shown as Koala" })
    .evaluate((canvas) => [...canvas.getContext("2d").getImageData(160, 60, 1, 1).data]);
  assert.deepEqual(sun, [0xed, 0xf1, 0x71, 0xff]);
  await entry(page, "SPRITES").click();
  await page.getByLabel("Multicolour").check();
  await page.getByRole("img", { name: "shown as Sprites" }).waitFor();
});

test("tapes, cartridges and recordings have their pictures, and a container opens in place", async (t) => {
  const page = await pageWith(t);
  const cases = [
    ["a.tap", image("tap"), "File"],
    ["a.crt", createCartridge(noise(8192, 1), { mode: "8k" }).convert("crt").bytes, "Data"],
    ["a.resid", recording(), "Voice 1"],
  ];
  for (const [name, bytes, label] of cases) {
    await drop(page, { [name]: bytes });
    await page.getByRole("heading", { name }).waitFor();
    assert.ok((await pixelsOf(page, label)) > 500, name);
  }
  assert.match(
    Buffer.from((await download(page, () => button(page, "Save CSV").click())).bytes).toString(),
    /^cycle,seconds/,
  );

  await drop(page, { "outer.d64": image("d64", { "PACK.LNX": image("lynx", { INNER: GAME }) }) });
  await entry(page, "PACK.LNX").click();
  await button(page, "Open").click();
  assert.deepEqual((await download(page, () => button(page, "Download inner.prg").click())).bytes, GAME);
  await button(page, "outer.d64").click();
  await entry(page, "PACK.LNX").waitFor();
});
