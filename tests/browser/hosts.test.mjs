// <halftrack-viewer> in pages that were not made for it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, button, entry, PACKAGE, picture, pixelsOf, server, visit } from "../support/browser.mjs";
import { flawsAround, HOST_PAGES } from "../support/hosts.mjs";
import { GAME, image } from "../support/samples.mjs";

const FILES = { "/halftrack/": PACKAGE, "/game.d64": image("d64"), "/other.d64": image("d64", { OTHER: GAME }) };
const START = '<!doctype html><script type="module" src="/halftrack/element.js"></script>';

async function host(t, html, options) {
  const page = await visit(t, `${await server(t, { ...FILES, "/host.html": html })}/host.html`, options);
  await entry(page, "GAME").waitFor();
  return page;
}

const titleColour = (page) => page.locator("h2").evaluate((title) => getComputedStyle(title).color);
const [ON_LIGHT, ON_DARK] = ["rgb(26, 29, 41)", "rgb(232, 234, 243)"];

for (const { name, html } of HOST_PAGES) {
  test(`it keeps its shape and can be read in ${name}`, async (t) => {
    const page = await host(t, html);
    assert.deepEqual(await page.locator("h2").evaluate(flawsAround), []);
    await assertAccessible(page, name, "halftrack-viewer");
    await page.setViewportSize({ width: 480, height: 800 });
    assert.deepEqual(await page.locator("h2").evaluate(flawsAround), [], "in a narrow window");
  });
}

test("it follows a site that turns dark, unless the site has chosen its colours", async (t) => {
  const page = await host(t, `${START}<halftrack-viewer src="game.d64"></halftrack-viewer>`);
  const restyle = async (css, colour) => {
    await page.evaluate((css) => document.body.setAttribute("style", css), css);
    const title = await page.locator("h2").elementHandle();
    await page.waitForFunction(([title, colour]) => getComputedStyle(title).color === colour, [title, colour]);
  };
  assert.equal(await titleColour(page), ON_LIGHT);
  await restyle("background: #000; color: #fff", ON_DARK);
  await restyle("background: #000; color: #eee; color-scheme: light", ON_LIGHT);
  await restyle("background: linear-gradient(#000, #123); color: #fff", ON_DARK);
  await restyle("background: #000; color: #eee; --halftrack-background: white", ON_LIGHT);
});

test("the wheel scrolls the host's page until the picture is clicked", async (t) => {
  const page = await host(
    t,
    `${START}<body style="height: 3000px"><halftrack-viewer src="game.d64"></halftrack-viewer>`,
  );
  await pixelsOf(page, "Data");
  await page.evaluate(() => scrollTo(0, 100));
  await picture(page).hover();
  await page.mouse.wheel(0, -100);
  await page.waitForFunction(() => scrollY === 0);
  assert.equal(await button(page, "Fit").count(), 0);

  await picture(page).click();
  await page.mouse.wheel(0, -100);
  await button(page, "Fit").waitFor();
});

test("attributes that name nothing get a warning, and what the user chose gets none", async (t) => {
  const warnings = [];
  const before = (page) =>
    page.on("console", (message) => message.type() === "warning" && warnings.push(message.text()));
  const tag = '<halftrack-viewer src="game.d64" views="listing disk" view="bams" file="GAME"></halftrack-viewer>';
  const page = await host(t, START + tag, { before });
  await entry(page, "LOADER").click();
  await page.locator("halftrack-viewer").evaluate((viewer) => viewer.setAttribute("src", "other.d64"));
  await entry(page, "OTHER").waitFor();
  await page.locator("halftrack-viewer").evaluate((viewer) => viewer.setAttribute("file", "gone.prg"));
  await page.evaluate(() => new Promise(requestAnimationFrame));
  assert.deepEqual(
    warnings.map((warning) => warning.replace(/^<halftrack-viewer>: |\. It takes.*/g, "")),
    [
      'views has no "disk"',
      'view has no "bams"',
      `game.d64 has no file "GAME". Give an entry's fileName, such as "loader.prg".`,
      `other.d64 has no file "gone.prg". Give an entry's fileName, such as "other.prg".`,
    ],
  );
});
