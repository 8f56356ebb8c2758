// Whether the page keeps up: frames while the disc is moved, and the longest task while a file is looked at.
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import * as halftrack from "halftrack";
import { onPage, sum, tasksDuring } from "./chromium.mjs";
import { converted, fullDisk, turboTape } from "./inputs.mjs";
import { median } from "./speed.mjs";

const FRAMES = 180;
const SHOWN = 8;

/** It runs in the page: one step of the gesture in each frame. It gives the time from each frame to the next. */
async function perform(canvas, { gesture, frames }) {
  const { left, top, width, height } = canvas.parentElement.getBoundingClientRect();
  const send = (Kind, type, x, y, more) => {
    const place = { clientX: left + x * width, clientY: top + y * height };
    canvas.dispatchEvent(new Kind(type, { ...place, bubbles: true, cancelable: true, ...more }));
  };
  const steps = {
    // In to about 80 times, and half of the way out again.
    zoom: (done) => send(WheelEvent, "wheel", 0.7, 0.3, { deltaY: done < 0.6 ? -12 : 12 }),
    drag: (done) => send(PointerEvent, "pointermove", 0.5 + 0.4 * Math.sin(done * 12), 0.5 + 0.4 * Math.sin(done * 6)),
  };
  const nextFrame = () => new Promise(requestAnimationFrame);
  if (gesture === "drag") send(PointerEvent, "pointerdown", 0.5, 0.5);
  const times = [await nextFrame()];
  for (let frame = 0; frame < frames; frame++) {
    steps[gesture](frame / frames);
    times.push(await nextFrame());
  }
  send(PointerEvent, "pointercancel", 0.5, 0.5);
  return times.slice(1).map((time, frame) => time - times[frame]);
}

/** Until the page has had nothing to do for a frame. */
const settled = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestIdleCallback(resolve))));

export function gestures(chrome) {
  return onPage(chrome, async (page) => {
    const buffer = Buffer.from(fullDisk(halftrack, "g64"));
    await page.setInputFiles("#files", { name: "game.g64", mimeType: "", buffer });
    await page.getByRole("tab", { name: "Disc" }).click();
    await settled(page);
    const canvas = page.locator("halftrack-picture canvas");
    const size = await canvas.evaluate(({ width, height }) => `${width} x ${height}`);
    console.log(`\nThe disc at 1440 x 900 and density 2, which is ${size} pixels`);
    for (const gesture of ["zoom", "drag"]) {
      let gaps;
      const { main } = await tasksDuring(chrome, page, async () => {
        gaps = await canvas.evaluate(perform, { gesture, frames: FRAMES });
      });
      const rate = (1000 * FRAMES) / sum(gaps);
      const cpu = `${(sum(main) / FRAMES).toFixed(1)} ms of CPU a frame, ${Math.max(...main).toFixed(0)} ms at most`;
      const frames = `${rate.toFixed(0)} frames a second (median ${median(gaps).toFixed(1)} ms)`;
      console.log(`  ${gesture}: ${cpu}; ${frames}`);
    }
  });
}

function builtFiles(folder) {
  const [g64, tap] = [fullDisk(halftrack, "g64"), turboTape(halftrack)];
  const files = { g64, tap, scp: converted(halftrack, g64, "scp"), wav: converted(halftrack, tap, "wav") };
  return Object.entries(files).map(([extension, bytes]) => {
    writeFileSync(join(folder, `built.${extension}`), bytes);
    return join(folder, `built.${extension}`);
  });
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());

/** Opens a file and then each of its tabs. Gives the longest task, and the step that it was in. */
async function lookAt(chrome, page, path) {
  const steps = [];
  async function time(step, work) {
    const { main } = await tasksDuring(chrome, page, () => work().then(() => settled(page)));
    steps.push({ step, ms: Math.max(...main) });
  }
  await page.goto(new URL("/", page.url()).href);
  await time("opening", async () => {
    await page.setInputFiles("#files", path);
    await page.locator("[role=option], [role=tab], [role=alert]").first().waitFor({ state: "attached" });
    await page.locator("progress").first().waitFor({ state: "detached" });
  });
  for (const tab of await page.locator("[role=tab]").elementHandles())
    await time((await tab.textContent()).trim(), () => tab.evaluate((element) => element.click()));
  return steps.sort((a, b) => b.ms - a.ms)[0];
}

/** `given` is a folder of files to take in place of the built ones. */
export function longestTasks(chrome, scratch, given) {
  return onPage(chrome, async (page) => {
    const rows = [];
    for (const path of given ? filesIn(given) : builtFiles(scratch))
      rows.push({ name: relative(given ?? scratch, path), ...(await lookAt(chrome, page, path)) });
    console.log(`\nThe longest task on the main thread, in CPU time, for the worst of ${rows.length} files`);
    for (const { name, step, ms } of rows.sort((a, b) => b.ms - a.ms).slice(0, SHOWN)) {
      console.log(`  ${name.padEnd(44)} ${ms.toFixed(0).padStart(4)} ms, in ${step}`);
    }
  });
}
