// A zip of 2,000 disks, opened with one worker and with one for each core.
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import * as halftrack from "halftrack";
import { onPage, sum, tasksDuring } from "./chromium.mjs";
import { fullDisk } from "./inputs.mjs";
import { zip } from "./zip.mjs";

const DISKS = 2000;
const ROUNDS = 3;

/** Track 18, by the number of a block in a D64. */
const isInDirectory = (block) => block >= 357 && block < 376;

/**
 * It runs in the page, and times from the choice of a file until the list says `text`. The driver's own waiting looks
 * only twice a second.
 */
function timeUntil(input, text) {
  const root = input.getRootNode();
  const ms = new Promise((resolve) => {
    input.addEventListener("change", ({ timeStamp }) => {
      const look = () =>
        root.querySelector("[role=status]")?.textContent === text && resolve(performance.now() - timeStamp);
      new MutationObserver(look).observe(root, { subtree: true, childList: true, characterData: true });
    });
  });
  return { ms };
}

export async function manyDisks(chrome, folder) {
  const [path, disk, cores] = [join(folder, "disks.zip"), fullDisk(halftrack, "d64"), availableParallelism()];
  // Real disks pack to about a third, and noise does not, so most of the files' bytes are cleared.
  const packable = disk.map((byte, at) => (at % 256 < 64 || isInDirectory(at >> 8) ? byte : 0));
  writeFileSync(path, zip(Array.from({ length: DISKS }, (_, number) => [`${number}.d64`, packable])));

  async function open(page) {
    const stopwatch = await page.locator("#files").evaluateHandle(timeUntil, "2,000 files open");
    await page.setInputFiles("#files", path);
    return stopwatch.evaluate(({ ms }) => ms);
  }
  const traced = async (page) => Math.max(...(await tasksDuring(chrome, page, () => open(page))).workers.map(sum));
  // Tracing takes much of a core, so the clock is read in a visit of its own.
  const measure = async (workers) => ({
    ms: await onPage(chrome, open, workers),
    busiest: await onPage(chrome, traced, workers),
  });
  const [one, all] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    one.push(await measure(1));
    all.push(await measure(cores));
  }
  console.log(`\nA zip of 2,000 disks, with one worker and with ${cores}`);
  for (const [name, key] of [
    ["by the clock", "ms"],
    ["CPU time of the busiest worker", "busiest"],
  ]) {
    const [alone, together] = [one, all].map((runs) => Math.min(...runs.map((run) => run[key])));
    const gain = `${(alone / together).toFixed(2)}x`;
    console.log(`  ${name.padEnd(32)} ${alone.toFixed(0)} ms, ${together.toFixed(0)} ms, ${gain}`);
  }
}
