// `npm run bench`. With --node, only the speed table in Node.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import * as halftrack from "halftrack";
import { chromium } from "playwright-core";
import { root, which } from "../scripts/lib/run.mjs";
import { serve } from "../scripts/lib/serve.mjs";
import { browser, CHROMIUM_FLAGS } from "../scripts/lib/setup.mjs";
import { fullDisk, tape } from "./inputs.mjs";
import { measure, median } from "./speed.mjs";

function print(title, rows) {
  console.log(`\n${title}`);
  for (const { name, most, ms } of rows) {
    const ratio = ms / rows[0].ms;
    const verdict = most > 1 ? `${ratio <= most ? "within" : "OVER"} ${most}x` : "";
    console.log(`  ${name.padEnd(44)} ${ms.toFixed(4).padStart(8)} ms ${ratio.toFixed(1).padStart(7)}x  ${verdict}`);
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

async function inChromium() {
  const server = await serve({ "/": root, "/blank.html": "<!doctype html>" }, { headers: ISOLATED });
  const chrome = await chromium.launch({ executablePath: browser().chromium, args: CHROMIUM_FLAGS });
  const page = await chrome.newPage();
  await page.goto(`${server.url}/blank.html`);
  const rows = await page.evaluate(async () => {
    const library = await import("/dist/package/index.js");
    await library.init();
    return (await import("/benches/speed.mjs")).measure(library);
  });
  print(`Chromium ${chrome.version()}`, rows);
  await chrome.close();
  server.close();
}

function scale(folder) {
  const tapeOf = (megabytes) => {
    writeFileSync(join(folder, `${megabytes}.tap`), tape(halftrack, megabytes));
    return [`${megabytes} MB of tape`, "tape", join(folder, `${megabytes}.tap`)];
  };
  console.log("\nScale, in Node: open, read every file, check, free");
  for (const [name, ...args] of [
    ...[200, 2000, 10000].map((n) => [`${n} G64 disks`, "disks", n]),
    tapeOf(1),
    tapeOf(10),
  ]) {
    const { times, megabytes } = JSON.parse(execFileSync(process.execPath, [join(root, "benches/scale.mjs"), ...args]));
    console.log(
      `  ${name.padEnd(20)} ${median(times).toFixed(1).padStart(9)} ms ${megabytes.toFixed(1).padStart(7)} MB of wasm memory`,
    );
  }
}

await halftrack.init();
const folder = mkdtempSync(join(tmpdir(), "halftrack-bench-"));
console.log(`${cpus().length} x ${cpus()[0].model}`);
print(`Node ${process.versions.node}`, [...measure(halftrack), ...(which("cc1541") ? [peer(folder)] : [])]);
if (!process.argv.includes("--node")) {
  await inChromium();
  scale(folder);
}
rmSync(folder, { recursive: true });
