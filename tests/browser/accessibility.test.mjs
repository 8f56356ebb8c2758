import { test } from "node:test";
import { createCartridge } from "halftrack";
import { assertAccessible, button, card, drop, entry, pageWith, picture, sees, tab } from "../support/browser.mjs";
import { image, latin1, noise, protectedDisk, recording } from "../support/samples.mjs";

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`axe finds nothing serious in any view: ${colorScheme}, ${width} pixels wide`, async (t) => {
    const page = await pageWith(t, undefined, { colorScheme, viewport: { width, height: 800 } });
    const check = (where) => assertAccessible(page, where);
    async function everyTab(name) {
      await page.getByRole("heading", { name }).waitFor();
      for (const one of await page.getByRole("tab").all()) {
        await one.click();
        await check(`${name}, ${await one.innerText()}`);
      }
    }
    await check("the empty page");

    await button(page, "Try a sample disk").click();
    for (const name of ["RASTER BARS", "PICTURES", "SUNSET", "SPRITES", "READ ME"]) {
      await entry(page, name).click();
      await check(name);
    }
    for (const name of ["Hex", "Disassembly"]) {
      await button(page, name).click();
      await check(name);
    }

    await drop(page, { "p.g64": protectedDisk(), "bad.d64": latin1("") });
    await card(page, "p.g64").locator("canvas").waitFor();
    await check("the gallery");
    await button(page, "Table").click();
    await page.getByLabel("Tick p.g64").check();
    await check("the table");
    await card(page, "p.g64").click();
    await everyTab("p.g64");
    await tab(page, "BAM").click();
    await picture(page).click({ position: { x: 150, y: 30 } });
    await sees(page, "Header checksum");
    await page.getByText("Other formats").click();
    await check("a sector, and the menu");
    for (const name of ["Convert to D64", "Compare"]) {
      await button(page, name).click();
      await page.getByRole("dialog").waitFor();
      await check(name);
      await page.keyboard.press("Escape");
    }
    await button(page, "Overview").click();
    await card(page, "bad.d64").click();
    await check("a file that cannot be opened");

    const others = {
      "a.tap": image("tap"),
      "a.t64": image("t64"),
      "a.crt": createCartridge(noise(8192, 1)).convert("crt").bytes,
      "a.resid": recording(),
    };
    for (const [name, bytes] of Object.entries(others)) {
      await drop(page, { [name]: bytes });
      await everyTab(name);
    }
  });
}
