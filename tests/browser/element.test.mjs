// <halftrack-viewer> on other people's pages.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { button, entry, PACKAGE, sees, server, tab, visit } from "../support/browser.mjs";
import { SAMPLES } from "../support/docs.mjs";
import { GAME, image, zip } from "../support/samples.mjs";
import { makeTrappable } from "../support/trap.mjs";

const SCRIPT = '<script type="module" src="/halftrack/element.js"></script>';
const FILES = { "/halftrack/": PACKAGE, "/game.d64": image("d64"), "/other.t64": image("t64", { OTHER: GAME }) };

function record() {
  globalThis.seen = [];
  for (const type of ["load", "error", "select", "run"])
    addEventListener(`halftrack-${type}`, ({ detail }) => seen.push({ type, ...detail }));
}

async function host(t, body, routes, options) {
  const url = await server(t, {
    ...FILES,
    ...routes,
    "/host.html": `<!doctype html><script>(${record})();(${makeTrappable})()</script>${body}`,
  });
  return visit(t, `${url}/host.html`, options);
}

test("attributes choose the views, and events tell what happens", async (t) => {
  const page = await host(t, `${SCRIPT}<halftrack-viewer src="game.d64" views="listing"></halftrack-viewer>`);
  const viewer = page.locator("halftrack-viewer");
  await entry(page, "GAME").click();
  assert.equal(await page.locator("button, halftrack-picture, h2").count(), 0);
  assert.deepEqual(
    await page.evaluate(() => seen.map(({ type, name, entry, media }) => [type, name ?? entry.name, media.format])),
    [
      ["load", "game.d64", "d64"],
      ["select", "GAME", "d64"],
    ],
  );

  await viewer.evaluate((element) =>
    Object.entries({
      views: "listing bam findings",
      view: "findings",
      file: "loader.prg",
      run: "",
      "lower-case": "",
    }).map((pair) => element.setAttribute(...pair)),
  );
  await page.getByRole("option", { name: '"loader"', selected: true }).waitFor();
  assert.deepEqual(
    [await page.getByRole("tab").allInnerTexts(), await tab(page, "Findings").getAttribute("aria-selected")],
    [["BAM", "Findings"], "true"],
  );

  await viewer.evaluate((element) => element.setAttribute("src", "other.t64"));
  await entry(page, "other").waitFor();
  await button(page, "Run").click();
  const run = await page.evaluate(() => ({
    ...seen.at(-1),
    bytes: seen.at(-1).bytes.length,
    image: [...seen.at(-1).image.bytes],
  }));
  const disk = open(Uint8Array.from(run.image));
  assert.deepEqual(
    [run.command, run.entry.name, run.bytes, disk.format, disk.read(0)],
    ['LOAD"OTHER",8,1', "OTHER", 9000, "d64", GAME],
  );
});

test("it takes bytes, a Blob, a File, an archive's member and a character ROM", async (t) => {
  const routes = {
    "/both.zip": zip([
      ["side a.d64", image("d64")],
      ["side b.t64", FILES["/other.t64"]],
    ]),
    "/blank.rom": new Uint8Array(4096),
  };
  const page = await host(t, `${SCRIPT}<halftrack-viewer></halftrack-viewer>`, routes);
  const viewer = page.locator("halftrack-viewer");
  const formats = await viewer.evaluate(async (element) => {
    const [disk, tape] = await Promise.all(
      ["game.d64", "other.t64"].map(async (name) => (await fetch(name)).arrayBuffer()),
    );
    const formats = [];
    for (const source of [disk, new Blob([tape]), new Uint8Array(disk), new File([tape], "named.t64")]) {
      await element.load(source);
      formats.push(element.media.format);
    }
    return [...formats, await element.load(7).catch((error) => error.code)];
  });
  assert.deepEqual(formats, ["d64", "t64", "d64", "t64", "invalid-argument"]);
  await page.getByRole("heading", { name: "named.t64" }).waitFor();

  const glyphs = await viewer.evaluateHandle((element) => () => {
    const canvas = element.shadowRoot.querySelector(".listing canvas");
    return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  });
  await page.waitForFunction((hasInk) => hasInk(), glyphs);
  await viewer.evaluate((element) => element.setAttribute("character-rom", "blank.rom"));
  await page.waitForFunction((hasInk) => !hasInk(), glyphs);

  await viewer.evaluate((element) => Object.assign(element, { src: "both.zip", member: "side b.t64" }) && true);
  await page.getByRole("heading", { name: "side b.t64" }).waitFor();
  await page.getByLabel("In this archive").selectOption("both.zip/side a.d64");
  await entry(page, "LOADER").waitFor();
});

test("a hundred share one wasm instance, load when scrolled to, and all outlive a trap", async (t) => {
  const one = (_, number) =>
    `<halftrack-viewer style="height: 500px" views="listing" src="game.d64?${number}"></halftrack-viewer>`;
  const page = await host(t, SCRIPT + Array.from({ length: 100 }, one).join(""));
  const viewers = page.locator("halftrack-viewer");
  await entry(viewers.first(), "GAME").waitFor();
  assert.ok(
    (await page.evaluate(
      () => performance.getEntriesByType("resource").filter(({ name }) => name.includes(".d64")).length,
    )) < 6,
  );
  await viewers.last().scrollIntoViewIfNeeded();
  await entry(viewers.last(), "GAME").waitFor();
  await viewers.evaluateAll((all) => all.map((viewer) => viewer.setAttribute("loading", "eager")));
  await page.waitForFunction(() => seen.length === 100);
  assert.equal(await page.evaluate(() => wasmMemories.length), 1);

  await viewers
    .last()
    .evaluate(
      (viewer) => Object.assign(globalThis, { trapIn: "readableListing" }) && viewer.setAttribute("lower-case", ""),
    );
  await sees(viewers.last(), "has restarted");
  await viewers.first().evaluate((viewer) => viewer.setAttribute("lower-case", ""));
  await entry(viewers.first(), /"game"/).waitFor();
});

test("it shows progress, and a changed src cancels the load before", async (t) => {
  let hasClosed;
  const closed = new Promise((resolve) => {
    hasClosed = resolve;
  });
  const slow = (_, response) =>
    response
      .on("close", hasClosed)
      .writeHead(200, { "content-length": 20_000, "content-type": "application/x-d64" })
      .write(Buffer.alloc(5000));
  const page = await host(t, `${SCRIPT}<halftrack-viewer src="slow.d64"></halftrack-viewer>`, { "/slow.d64": slow });
  await page.locator('progress[value="0.25"]').waitFor();
  await page.locator("halftrack-viewer").evaluate((element) => element.setAttribute("src", "game.d64"));
  await Promise.all([closed, entry(page, "GAME").waitFor()]);
  assert.deepEqual(await page.evaluate(() => seen.map(({ type }) => type)), ["load"]);
});

test("a 404, a CORS refusal and an oversized reply each get their own message", async (t) => {
  const elsewhere = await server(t, FILES);
  const endless = (_, response) => {
    const more = () => response.write(Buffer.alloc(2 ** 20));
    response.on("drain", more);
    more();
  };
  const cases = {
    "missing.d64": /not found on localhost:\d+ \(404\)/,
    [`${elsewhere}/game.d64`]: /does not let other sites read it \(CORS\)/,
    "endless.d64": /limit of 64 MiB/,
  };
  const tags = Object.keys(cases).map((src) => `<halftrack-viewer src="${src}"></halftrack-viewer>`);
  const page = await host(
    t,
    SCRIPT + tags.join(""),
    { "/endless.d64": endless },
    { allowed: /404|CORS|ERR_FAILED|game\.d64/ },
  );
  for (const message of Object.values(cases)) await sees(page, message);
  assert.deepEqual(await page.evaluate(() => seen.map(({ error }) => error.code).sort()), [
    "not-found",
    "too-large",
    "unreachable",
  ]);
});

test("a host's properties and parts theme the listing, which fits its container", async (t) => {
  const style = `<style>
    halftrack-viewer { max-width: 480px; --halftrack-screen-background: #10200f; }
    halftrack-viewer::part(listing) { border-radius: 0; }
  </style>`;
  const page = await host(t, `${SCRIPT}${style}<halftrack-viewer src="game.d64" views="listing"></halftrack-viewer>`);
  const measured = await page
    .locator("[part=listing]")
    .evaluate((element) => [
      getComputedStyle(element).backgroundColor,
      getComputedStyle(element).borderRadius,
      element.offsetWidth,
    ]);
  assert.deepEqual(measured, ["rgb(16, 32, 15)", "0px", 480]);
});

test("each page in the embedding docs shows its disk", async (t) => {
  for (const html of SAMPLES) {
    const page = await host(t, html.includes("<script") ? html : SCRIPT + html);
    await sees(page, /BLOCKS FREE/i);
  }
});
