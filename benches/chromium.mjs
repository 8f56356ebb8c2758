// What the benchmarks of the page share.
import { join } from "node:path";
import { chromium } from "playwright-core";
import { root } from "../scripts/lib/run.mjs";
import { serve } from "../scripts/lib/serve.mjs";
import { browser, CHROMIUM_FLAGS } from "../scripts/lib/setup.mjs";
import { refusingProxy } from "../tests/support/proxy.mjs";

export const SITE = join(root, "dist/site");
const SCREEN = { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 2 };

export async function inChromium(work) {
  const args = [...CHROMIUM_FLAGS, `--proxy-server=127.0.0.1:${await refusingProxy()}`];
  const chrome = await chromium.launch({ executablePath: browser().chromium, args });
  try {
    await work(chrome);
  } finally {
    await chrome.close();
  }
}

/** Gives `work` the empty page, in a profile of its own. `cores` is what the page is told that it has. */
export async function onPage(chrome, work, cores) {
  const server = await serve({ "/": SITE });
  const page = await chrome.newPage({ ...SCREEN, serviceWorkers: "block" });
  page.setDefaultTimeout(120_000);
  if (cores)
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
  try {
    await page.goto(server.url, { waitUntil: "networkidle" });
    return await work(page);
  } finally {
    await page.close();
    server.close();
  }
}

/** The CPU time in ms of each task that runs during `work`, which other programs do not stretch as they do the clock's. */
export async function tasksDuring(chrome, page, work) {
  await chrome.startTracing(page, { categories: ["-*", "disabled-by-default-devtools.timeline"] });
  await work();
  const { traceEvents } = JSON.parse(await chrome.stopTracing());
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const tasks = traceEvents.filter(({ name, tdur }) => name === "RunTask" && tdur);
  const timesOn = (thread) =>
    tasks.filter((task) => threadOf(task) === threadOf(thread)).map(({ tdur }) => tdur / 1000);
  const threads = (kind) => traceEvents.filter(({ name, args }) => name === "thread_name" && args.name === kind);
  return { main: threads("CrRendererMain").flatMap(timesOn), workers: threads("DedicatedWorker thread").map(timesOn) };
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
