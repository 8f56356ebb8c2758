// From a click on a `?url=` link to its directory on the screen, with nothing cached, over a slow line.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import * as halftrack from "halftrack";
import { serve, typeOf } from "../scripts/lib/serve.mjs";
import { SITE, sum } from "./chromium.mjs";
import { fullDisk } from "./inputs.mjs";

const BYTES_PER_MS = 10e6 / 8 / 1000;
const ROUND_TRIP_MS = 100;
const PACKET = 8192;
const VISITS = 7;

/** Routes that share one line. The server is the slow part, since Chromium's own throttle passes over workers. */
function overOneLine(files, asked) {
  let freeAt = 0;
  const route = (path, packed) => async (_, response) => {
    asked.set(path, packed.length);
    await sleep(ROUND_TRIP_MS);
    response.writeHead(200, {
      "content-type": typeOf(path),
      "content-encoding": "gzip",
      "cache-control": "max-age=600",
    });
    let sentAt = performance.now();
    for (let at = 0; at < packed.length; at += PACKET) {
      const packet = packed.subarray(at, at + PACKET);
      // By the line's own clock, so that a late timer costs no bandwidth.
      sentAt = freeAt = Math.max(freeAt, sentAt) + packet.length / BYTES_PER_MS;
      if (sentAt > performance.now()) await sleep(sentAt - performance.now());
      response.write(packet);
    }
    response.end();
  };
  return Object.fromEntries(files.map(([path, packed]) => [path, route(path, packed)]));
}

/** It runs in the page, and notes the time of the first frame that has a directory. */
function watchForListing() {
  const inside = (host, selector) => host?.shadowRoot?.querySelector(selector);
  window.listed = new Promise(function look(resolve) {
    const viewer = inside(document.querySelector("halftrack-app"), "halftrack-viewer");
    if (inside(viewer, "[role=option]")) resolve(performance.now());
    else requestAnimationFrame(() => look(resolve));
  });
}

export async function firstListing(chrome) {
  const paths = ["index.html", "offline.js", ...readdirSync(join(SITE, "assets")).map((name) => `assets/${name}`)];
  const files = paths.map((path) => [`/${path}`, gzipSync(readFileSync(join(SITE, path)))]);
  files.push(["/game.d64", gzipSync(fullDisk(halftrack, "d64"))]);
  const asked = new Map();
  const server = await serve(overOneLine(files, asked));
  const times = [];
  for (let visit = 0; visit < VISITS; visit++) {
    const page = await chrome.newPage();
    await page.addInitScript(watchForListing);
    await page.goto(`${server.url}/index.html?url=game.d64`, { waitUntil: "commit" });
    times.push(await page.evaluate(() => window.listed));
    await page.close();
  }
  server.close();
  const bytes = sum([...asked.values()]);
  const [least, best] = [2 * ROUND_TRIP_MS + bytes / BYTES_PER_MS, Math.min(...times)];
  console.log(`\nThe first listing of a link, cold, at 10 Mbit/s and ${ROUND_TRIP_MS} ms`);
  console.log(`  two round trips and ${Math.round(bytes / 1000)} KB: ${least.toFixed(0)} ms`);
  console.log(`  visits: ${times.map(Math.round).join(", ")} ms`);
  console.log(`  the fastest is ${(best / least).toFixed(2)} times that`);
}
