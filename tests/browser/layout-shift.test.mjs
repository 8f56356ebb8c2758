// With element.css, viewers take their room before they load, and stay inside it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PACKAGE, server, visit } from "../support/browser.mjs";
import { image, LOADER } from "../support/samples.mjs";

const MANY = Object.fromEntries(Array.from({ length: 60 }, (_, number) => [`FILE ${number}`, LOADER]));
const FILES = {
  "/short.d64": image("d64"),
  "/long.g64": image("g64", MANY),
  "/long.t64": image("t64", MANY),
  "/tape.tap": image("tap"),
};
const SOURCES = Object.keys(FILES);

async function pageOf(t, width, height, viewers) {
  const html = `<!doctype html><link rel="stylesheet" href="/halftrack/element.css">
    <body style="--halftrack-height: ${height}px">${viewers.map((attributes) => `<halftrack-viewer loading="eager" ${attributes}></halftrack-viewer><p>Text</p>`).join("")}`;
  const url = await server(t, { ...FILES, "/halftrack/": PACKAGE, "/page.html": Buffer.from(html) });
  return visit(t, `${url}/page.html`, { viewport: { width, height: 900 } });
}

/** Loads the element only now. Gives where the paragraphs were before and after, and how far any pane sticks out. */
const loadAndMeasure = (page) =>
  page.evaluate(async () => {
    const viewers = [...document.querySelectorAll("halftrack-viewer")];
    const places = () => Array.from(document.querySelectorAll("p"), ({ offsetTop }) => offsetTop);
    const before = places();
    const loads = viewers.map((viewer) => new Promise((resolve) => viewer.addEventListener("halftrack-load", resolve)));
    await Promise.all([import("/halftrack/element.js"), ...loads]);
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const bottom = (element) => element.getBoundingClientRect().bottom;
    const excess = (viewer) =>
      Math.max(...Array.from(viewer.shadowRoot.querySelectorAll(".listing, .pane"), bottom)) - bottom(viewer);
    return { before, after: places(), excesses: viewers.map(excess) };
  });

for (const width of [1280, 390]) {
  test(`at ${width} pixels, thirty listings move nothing, and fill their room`, async (t) => {
    const viewers = Array.from({ length: 30 }, (_, at) => `views="listing" src="${SOURCES[at % SOURCES.length]}"`);
    const { before, after, excesses } = await loadAndMeasure(await pageOf(t, width, 160, viewers));
    assert.deepEqual([after, excesses], [before, viewers.map(() => 0)]);
  });

  test(`at ${width} pixels, whole viewers move nothing, and stay inside their room`, async (t) => {
    const viewers = SOURCES.flatMap((src) => [`src="${src}"`, `src="${src}" view="details"`]);
    const { before, after, excesses } = await loadAndMeasure(await pageOf(t, width, 520, viewers));
    assert.deepEqual([after, excesses.filter((excess) => !(excess < 1))], [before, []]);
  });
}
