// A site that the installed command has built, as its visitors see it.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { open } from "halftrack";
import { assertAccessible, button, download, entry, SITE, sees, server, visit } from "../support/browser.mjs";
import { folderWith } from "../support/command.mjs";
import { image, LOADER, noise, protectedDisk, unzip, zip } from "../support/samples.mjs";

const STRICT = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
const ODD = `<img src=x onerror="alert(1)"> & '%20#?`;
const KOALA = Uint8Array.of(0x00, 0x60, ...noise(10001, 3));
const ART = image("d64", { "READ ME": LOADER, SUNSET: KOALA, "<B>BOLD</B>": LOADER }, "</TITLE><I>");

const { cwd, spawn } = folderWith({
  ...Object.fromEntries(
    Array.from({ length: 30 }, (_, n) => [`in/Game ${n}.d64`, image("d64", { [`LEVEL ${n}X`]: LOADER })]),
  ),
  [`in/${ODD}/${ODD}.d64`]: ART,
  "in/Originals/Pökémon.zip": zip([["p.g64", protectedDisk()]]),
  "in/Originals/set.zip": zip([...unzip(open(ART, "set.d64").convert("zipcode").bytes)]),
  "in/Originals/tape.wav": open(image("tap")).convert("wav").bytes,
});
const built = spawn("halftrack", ["site", "in", "-o", "out", "--title", "My <archive>", "--emulator", "vc64web/"]);
assert.deepEqual([built.status, built.stderr], [0, ""]);

/** Opens the index under a sub-path and a strict policy. `fetched` gathers the requests. */
async function index(t, options) {
  const url = await server(t, { "/some/where/": join(cwd, "out") }, STRICT);
  const fetched = [];
  const before = (page) => page.on("request", (request) => fetched.push(request));
  return { page: await visit(t, `${url}/some/where/`, { before, ...options }), fetched };
}

const link = (page, name) => page.getByRole("link", { name }).filter({ visible: true });
const titles = (page) => page.locator(".cards strong").filter({ visible: true }).allTextContents();

test("without JavaScript, it is browsed by folder and by page down to a download", async (t) => {
  const { page, fetched } = await index(t, { javaScriptEnabled: false });
  assert.deepEqual((await titles(page)).slice(0, 5), [ODD, "Originals", "Game 0", "Game 1", "Game 2"]);
  const sizes = await Promise.all(fetched.map(async (request) => (await (await request.response()).body()).length));
  assert.ok(sizes.reduce((sum, size) => sum + size) < 200_000);
  assert.ok(await page.getByRole("searchbox").isHidden());

  await link(page, "Next").click();
  await sees(page, "page 2 of 2");
  assert.equal((await titles(page)).at(-1), "Game 29");
  await link(page, "Previous").click();
  await link(page, "Folder · 1 title").click();
  await link(page, "D64").click();
  await sees(page, "A check found no fault.");
  assert.equal(await page.title(), `${ODD} · My <archive>`);
  assert.equal(await page.locator("[property='og:title']").getAttribute("content"), ODD);
  assert.equal(await page.locator("pre").textContent(), open(ART).listing());
  assert.deepEqual((await download(page, () => link(page, "Download").click())).bytes, ART);
});

test("a picture's PNG has the very pixels of its preview", async (t) => {
  const { page } = await index(t);
  await link(page, "Folder · 1 title").click();
  await link(page, "D64").click();
  const shown = await link(page, "SUNSET")
    .locator("img")
    .evaluate(async (image) => {
      image.loading = "eager";
      await image.decode();
      const context = new OffscreenCanvas(320, 200).getContext("2d");
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 0, 320, 200).data.join();
    });
  assert.ok(shown === open(ART).preview(1, "koala").pixels.data.join());
});

test("the search fetches its index on first use, finds titles and files, and is there after Back", async (t) => {
  const { page, fetched } = await index(t);
  const heavy = () =>
    fetched.map((request) => request.url().split("/").at(-1)).filter((name) => /json|wasm|d64$|element/.test(name));
  await page.waitForLoadState("networkidle");
  assert.deepEqual(heavy(), []);
  const searches = { "level 17x": ["Game 17"], POKEMON: ["p"], "<b>bold": [ODD, "set"] };
  for (const [words, wanted] of Object.entries(searches)) {
    await page.getByRole("searchbox").fill(words);
    await page.locator("#results strong").getByText(wanted.at(-1), { exact: true }).waitFor();
    assert.deepEqual(await titles(page), wanted);
  }
  assert.deepEqual(heavy(), ["search.json"]);
  await assertAccessible(page, "the results");

  await link(page, "1!set").click();
  await entry(page, "SUNSET").waitFor();
  await page.goBack();
  await sees(page, "2 matches");
  await page.getByRole("searchbox").fill("nowhere");
  await sees(page, "Nothing matches.");
  await page.getByRole("searchbox").fill("");
  await link(page, "Game 0").waitFor();
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`the viewer loads in the listing's place and moves nothing, ${colorScheme} at ${width} pixels`, async (t) => {
    const { page } = await index(t, { colorScheme, viewport: { width, height: 800 } });
    await assertAccessible(page, "the index");
    await link(page, "Originals").click();
    const heldWasm = new Promise((resolve) => page.route("**/*.wasm", resolve));
    await link(page, "Pökémon").click();
    await sees(page, /D64 is not enough/);
    const footerTop = () => page.locator("footer").evaluate(({ offsetTop }) => offsetTop);
    const before = await footerTop();
    await (await heldWasm).continue();
    await entry(page, "GAME").waitFor();
    assert.deepEqual([await footerTop(), await page.locator("#viewer > pre").count()], [before, 0]);
    await assertAccessible(page, "a medium's page");
  });
}

test("a large file waits for a click, and Run starts the emulator", async (t) => {
  const { page, fetched } = await index(t);
  await link(page, "Originals").click();
  await link(page, "WAV").click();
  await button(page, "Open in the viewer").waitFor();
  assert.ok(!fetched.some((request) => request.url().endsWith(".wav")));
  await button(page, "Open in the viewer").click();
  await page.route("**/vc64web/", (route) => route.fulfill({ contentType: "text/html", body: "An emulator" }));
  await button(page, "Run").first().click();
  await sees(page.frameLocator("#emulator iframe"), "An emulator");
  assert.match(await page.locator("#emulator iframe").getAttribute("src"), /\/some\/where\/vc64web\/$/);
});

test("the manual links to the sample archive", async (t) => {
  const page = await visit(t, `${await server(t, { "/": SITE })}/docs/site.html`);
  await link(page, "The sample archive").click();
  await link(page, "Sample disk").click();
  await entry(page, "RASTER BARS").waitFor();
});
