// Chromium, and pages that fail a test on any error and on any request to another origin.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { root } from "../../scripts/lib/run.mjs";
import { serve } from "../../scripts/lib/serve.mjs";
import { CHROMIUM_FLAGS, findChromium } from "../../scripts/lib/setup.mjs";
import { refusingProxy } from "./proxy.mjs";

export const SITE = join(root, "dist/site");
export const PACKAGE = join(root, "dist/package");
const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

const args = [...CHROMIUM_FLAGS, `--proxy-server=127.0.0.1:${await refusingProxy()}`];
const browser = await chromium.launch({ executablePath: findChromium(), args });
after(() => browser.close());

export async function server(t, routes, headers) {
  const { url, close } = await serve(routes, { headers });
  t.after(async () => {
    // A page that outlived its server would log the requests that it still had under way as errors.
    await Promise.all(browser.contexts().map((context) => context.close()));
    close();
  });
  return url;
}

/** `allowed` matches the console errors and foreign requests that the test brings about. */
export async function visit(t, url, { allowed = /^$/, before, ...options } = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 900 },
    serviceWorkers: "block",
    ...options,
  });
  const [page, troubles] = [await context.newPage(), []];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => troubles.push(error.stack));
  page.on(
    "console",
    (message) => message.type() === "error" && !/favicon/.test(message.location().url) && troubles.push(message.text()),
  );
  context.on(
    "request",
    (request) =>
      /^http/.test(request.url()) && !request.url().startsWith(new URL(url).origin) && troubles.push(request.url()),
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(
      troubles.filter((trouble) => !allowed.test(trouble)),
      [],
    );
  });
  await before?.(page);
  await page.goto(url);
  return page;
}

/** The page, from a sub-path and under a strict policy, with `files` dropped on it. */
export async function pageWith(t, files, options) {
  const url = await server(t, { "/some/where/": SITE }, { "content-security-policy": STRICT });
  const page = await visit(t, `${url}/some/where/`, options);
  if (files) await drop(page, files);
  return page;
}

/** Drops files on the page, or on what `selector` finds in it. */
export function drop(page, files, selector = "body") {
  const encoded = Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]);
  return page.locator(selector).evaluate((target, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) {
      const binary = atob(text);
      const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
      dataTransfer.items.add(new File([bytes], name));
    }
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true, composed: true }));
  }, encoded);
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const entry = (scope, name) => scope.getByRole("listbox", { name: "Directory" }).getByRole("option", { name });
export const tab = (scope, name) => scope.getByRole("tab", { name });
export const picture = (scope) => scope.locator("halftrack-picture canvas");
export const sees = (scope, text) => scope.getByText(text).filter({ visible: true }).first().waitFor();

export const card = (page, name) => page.locator(`halftrack-overview .opens:has(.name > span:text-is("${name}"))`);
export const directory = (page) => page.getByRole("listbox", { name: "Directory" });

/** The names in the directory, or those of its rows that `selector` finds. */
export async function listed(page, selector = ".listed") {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return (await directory(page).locator(`${selector} .line`).allTextContents()).map((line) => line.split('"')[1]);
}

export async function fromMenu(page, menu, item) {
  await page.locator("summary", { hasText: menu }).click();
  await button(page, item).click();
}

export async function download(page, start) {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  return { name: file.suggestedFilename(), bytes: new Uint8Array(readFileSync(await file.path())) };
}

/** Waits for the picture to be drawn, and counts its pixels of the colour that the legend gives for `label`. */
export async function pixelsOf(page, label) {
  const swatch = page
    .getByRole("list", { name: "Legend" })
    .getByRole("listitem")
    .filter({ hasText: label })
    .first()
    .locator("span");
  const colour = await swatch.evaluate((element) =>
    getComputedStyle(element).backgroundColor.match(/\d+/g).map(Number),
  );
  return picture(page).evaluate(async (canvas, [red, green, blue]) => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter(
      (_, at) => at % 4 === 0 && Math.hypot(data[at] - red, data[at + 1] - green, data[at + 2] - blue) < 12,
    ).length;
  }, colour);
}

export async function assertAccessible(page, where, selector = "html") {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  // Every rule still runs. Describing and sending the nodes that pass would take most of the time.
  const findViolations = async (selector) =>
    (await window.axe.run(selector, { resultTypes: ["violations"] })).violations;
  const violations = await page.evaluate(findViolations, selector);
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
    where,
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${where} scrolls sideways`);
}
