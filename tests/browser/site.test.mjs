// Links, Back, offline use and the single file.
import assert from "node:assert/strict";
import { copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/lib/serve.mjs";
import {
  assertAccessible,
  button,
  card,
  download,
  drop,
  entry,
  SITE,
  sees,
  server,
  tab,
  visit,
} from "../support/browser.mjs";
import { GAME, image, scratchFolder, zip } from "../support/samples.mjs";

const scratch = scratchFolder();

async function assertConverts(page) {
  await drop(page, { "game.d64": image("d64") });
  assert.deepEqual((await download(page, () => button(page, "Convert to G64").click())).bytes, image("g64"));
}

test("a link points at one file on one disk, sends no cookie, and Back works", async (t) => {
  const cookies = [];
  const both = zip([
    ["a.d64", image("d64")],
    ["b.d64", image("d64", { FIRST: GAME, SECOND: GAME })],
  ]);
  const url = await server(t, {
    "/": SITE,
    "/both.zip": (request, response) => cookies.push(request.headers.cookie) && response.end(both),
  });
  const before = (page) => page.context().addCookies([{ name: "session", value: "secret", url }]);
  const page = await visit(t, `${url}/?url=${url}/both.zip#member=both.zip/b.d64&file=second.prg&view=bam`, { before });
  const isAt = async (file, view) => {
    await page.getByRole("option", { name: file, selected: true }).waitFor();
    await page.getByRole("tabpanel", { name: view }).waitFor();
  };
  await isAt("SECOND", "BAM");
  await sees(page, `Fetched from ${url}/both.zip`);

  await tab(page, "Tracks").click();
  await page.getByRole("option", { name: "a.d64" }).click();
  await entry(page, "LOADER").click();
  assert.equal(new URL(page.url()).hash, "#member=both.zip%2Fa.d64&file=loader.prg&view=file");
  for (let step = 0; step < 3; step++) await page.goBack();
  await isAt("SECOND", "BAM");
  await page.goForward();
  await page.reload();
  await isAt("SECOND", "Tracks");
  assert.deepEqual(cookies, [undefined, undefined]);
});

test("the main button of a link downloads its file, or the one disk of its archive", async (t) => {
  const [d64, g64] = [image("d64"), image("g64")];
  const url = await server(t, {
    "/": SITE,
    "/a.g64": g64,
    "/both.zip": zip(Object.entries({ "a.g64": g64, "b.d64": d64 })),
  });
  const byMainButton = (page) => download(page, () => page.locator("button.primary", { hasText: "Download" }).click());
  assert.deepEqual(await byMainButton(await visit(t, `${url}/?url=a.g64`)), { name: "a.g64", bytes: g64 });
  const page = await visit(t, `${url}/?url=both.zip`);
  await card(page, "b.d64").click();
  assert.deepEqual(await byMainButton(page), { name: "b.d64", bytes: d64 });
  assert.equal(await page.locator("button.primary:visible").count(), 1);
});

test("the page can be installed, and opens the files that the desktop launches it with", async (t) => {
  const url = await server(t, { "/app/": SITE });
  const pretendInstalled = () =>
    Object.defineProperty(window, "launchQueue", { value: { setConsumer: (consume) => (window.launch = consume) } });
  const page = await visit(t, `${url}/app/`, { before: (page) => page.addInitScript(pretendInstalled) });
  const devtools = await page.context().newCDPSession(page);
  const { errors, data } = await devtools.send("Page.getAppManifest");
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  assert.deepEqual([errors, installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")], [[], []]);
  const extensions = Object.values(JSON.parse(data).file_handlers[0].accept).flat();
  assert.deepEqual(
    [".d64", ".tap", ".wav"].map((one) => extensions.includes(one)),
    [true, true, false],
  );
  await page.evaluate(
    (bytes) => window.launch({ files: [{ getFile: () => new File([new Uint8Array(bytes)], "a.t64") }] }),
    [...image("t64")],
  );
  await entry(page, "GAME").waitFor();
});

test("a link must be plain http or https", async (t) => {
  const url = await server(t, { "/": SITE });
  const cases = {
    "javascript:alert(1)": "Only http and https",
    "data:,x": "Only http and https",
    [url.replace("//", "//me:secret@")]: "user name or a password",
  };
  for (const [address, message] of Object.entries(cases))
    await sees(await visit(t, `${url}/?url=${encodeURIComponent(address)}`), message);
});

test("the site works offline after one visit, and picks up a new release", async (t) => {
  const site = join(scratch, "site");
  cpSync(SITE, site, { recursive: true });
  const { url, close } = await serve({ "/app/": site });
  t.after(close);
  const page = await visit(t, `${url}/app/`, {
    serviceWorkers: "allow",
    allowed: /ERR_CONNECTION_REFUSED|fetching the script/,
  });
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  const edit = (name, from, to) =>
    writeFileSync(join(site, name), readFileSync(join(site, name), "utf8").replace(from, to));
  edit("index.html", "<title>", '<meta name="release" content="next"><title>');
  edit("offline.js", /[\w+/]{43}=/g, "next");
  await page.reload();
  await page.locator("meta[name=release]").waitFor({ state: "attached" });
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const isDone = async () =>
      (await caches.keys()).length === 2 &&
      !registration.installing &&
      !registration.waiting &&
      registration.active.state === "activated";
    while (!(await isDone())) await new Promise((resolve) => setTimeout(resolve, 50));
  });

  close();
  await page.reload();
  await page.locator("meta[name=release]").waitFor({ state: "attached" });
  await assertConverts(page);
});

test("the single file does the main job from file://", async (t) => {
  copyFileSync(join(SITE, "halftrack.html"), join(scratch, "halftrack.html"));
  const page = await visit(t, pathToFileURL(join(scratch, "halftrack.html")).href, { offline: true });
  await assertConverts(page);
  await entry(page, "GAME").click();
  assert.deepEqual((await download(page, () => button(page, "Download game.prg").click())).bytes, GAME);
});

test("the manual's index leads to every page and section, and each page fits a phone", async (t) => {
  const url = await server(t, { "/": SITE });
  const page = await visit(t, `${url}/docs/`, { viewport: { width: 360, height: 740 } });
  await assertAccessible(page, "the index");
  const links = await page.locator(".cards a").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  const pages = readdirSync(join(SITE, "docs")).filter((name) => name.endsWith(".html") && name !== "index.html");
  assert.deepEqual(links.filter((link) => !link.includes("#")).sort(), pages.sort());
  for (const [name, section] of links.filter((link) => link.includes("#")).map((link) => link.split("#")))
    assert.ok(readFileSync(join(SITE, "docs", name), "utf8").includes(`id="${section}"`), `${name}#${section}`);
  for (const name of pages) {
    await page.goto(`${url}/docs/${name}`);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360), name);
  }
  await page.getByText("Contents", { exact: true }).click();
  await page.getByRole("navigation").getByRole("link", { name: "Embedding" }).click();
  await page.getByRole("heading", { name: "Embedding", level: 1 }).waitFor();
  await assertAccessible(page, "a page of the manual");
});
