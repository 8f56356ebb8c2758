// `npm run bench -- [PART...] [--files FOLDER]`. The parts are listed at the end, and by default all of them run.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import * as halftrack from "halftrack";
import { root, which } from "../scripts/lib/run.mjs";
import { serve } from "../scripts/lib/serve.mjs";
import { inChromium } from "./chromium.mjs";
import { firstListing } from "./first-listing.mjs";
import { fullDisk } from "./inputs.mjs";
import { manyDisks } from "./many-disks.mjs";
import { site } from "./site.mjs";
import { scale } from "./sizes.mjs";
import { gestures, longestTasks } from "./smoothness.mjs";
import { measure, median } from "./speed.mjs";

/** glibc is told to keep its memory. Otherwise page faults are what is timed, and ratios differ fivefold between runs. */
const KEEP_MEMORY = {
  MALLOC_TRIM_THRESHOLD_: String(2 ** 30),
  MALLOC_MMAP_THRESHOLD_: String(2 ** 25),
  MALLOC_TOP_PAD_: String(2 ** 28),
};

function print(title, rows) {
  console.log(`\n${title}`);
  for (const { name, ms } of rows) {
    const ratio = ms / rows[0].ms;
    console.log(`  ${name.padEnd(44)} ${ms.toFixed(4).padStart(9)} ms ${ratio.toFixed(1).padStart(7)}x`);
  }
}

function peer(folder) {
  const [d64, g64] = [join(folder, "in.d64"), join(folder, "out.g64")];
  writeFileSync(d64, fullDisk(halftrack, "d64"));
  const times = Array.from({ length: 31 }, () => {
    const start = performance.now();
    execFileSync("cc1541", ["-q", "-g", g64, d64], { stdio: "ignore" });
    return performance.now() - start;
  });
  return { name: "cc1541 -g, as a whole process", ms: median(times) };
}

/** An isolated page gets a finer clock. */
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

async function speedInChromium(chrome) {
  const server = await serve({ "/": root, "/blank.html": "<!doctype html>" }, { headers: ISOLATED });
  const page = await chrome.newPage();
  await page.goto(`${server.url}/blank.html`);
  const rows = await page.evaluate(async () => {
    const library = await import("/dist/package/index.js");
    await library.init();
    return (await import("/benches/speed.mjs")).measure(library);
  });
  print(`Chromium ${chrome.version()}`, rows);
  server.close();
}

if (!process.env.MALLOC_TRIM_THRESHOLD_) {
  const options = { env: { ...process.env, ...KEEP_MEMORY }, stdio: "inherit" };
  process.exit(spawnSync(process.execPath, process.argv.slice(1), options).status ?? 1);
}

const { values, positionals } = parseArgs({ options: { files: { type: "string" } }, allowPositionals: true });
const PARTS = {
  node: (folder) =>
    print(`Node ${process.versions.node}`, [...measure(halftrack), ...(which("cc1541") ? [peer(folder)] : [])]),
  chromium: () => inChromium(speedInChromium),
  scale,
  listing: () => inChromium(firstListing),
  gestures: () => inChromium(gestures),
  tasks: (folder) => inChromium((chrome) => longestTasks(chrome, folder, values.files)),
  zip: (folder) => inChromium((chrome) => manyDisks(chrome, folder)),
  site: (folder) => site(folder, values.files),
};
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose among: ${Object.keys(PARTS).join(", ")}.`);

await halftrack.init();
const folder = mkdtempSync(join(tmpdir(), "halftrack-bench-"));
console.log(`${cpus().length} x ${cpus()[0].model}, at a load of ${loadavg()[0].toFixed(1)}`);
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[name](folder);
} finally {
  rmSync(folder, { recursive: true });
}
