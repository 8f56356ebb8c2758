// `halftrack site` on 200 and on 2,000 disks, and what the first view of its index fetches.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as halftrack from "halftrack";
import { root } from "../scripts/lib/run.mjs";
import { noise } from "./inputs.mjs";

const COUNTS = [200, 2000];
const FILES_TO_A_DISK = 12;
const REPORT_USAGE = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

/** The sample disk, with its program and its picture, and more files to list and to search. */
function writeDisks(folder, count) {
  const sample = readFileSync(join(root, "examples/demo.d64.gz"));
  mkdirSync(folder);
  for (let number = 0; number < count; number++) {
    const disk = halftrack.open(sample);
    while (disk.entries.length < FILES_TO_A_DISK)
      disk.addFile(`PART ${number}-${disk.entries.length}`, noise(9000, number + 1));
    writeFileSync(join(folder, `disk ${number}.d64`), disk.convert("d64").bytes);
    disk.free();
  }
}

function build(media, output) {
  const start = performance.now();
  const args = ["--import", REPORT_USAGE, join(root, "dist/package/command.js"), "site", media, "--output", output];
  const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout.trim().split("\n").at(-1));
  const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6;
  return `${seconds.toFixed(1)} s, ${cpuSeconds.toFixed(1)} s of CPU, ${(maxRSS / 1024).toFixed(0)} MB`;
}

/** A page with all that it names, uncompressed, as a browser without lazy loading fetches it. */
function kilobytesOf(page) {
  const named = readFileSync(page, "utf8").matchAll(/(?:src=|<link [^>]*href=)"(.*?)"/g);
  const files = new Set([page, ...Array.from(named, ([, url]) => join(dirname(page), url))]);
  return [...files].reduce((sum, file) => sum + statSync(file).size, 0) / 1000;
}

function heaviestIndexPage(site) {
  const { written } = JSON.parse(readFileSync(join(site, "catalogue.json")));
  return Math.max(...written.filter((name) => name.endsWith(".html")).map((name) => kilobytesOf(join(site, name))));
}

export function site(folder, realFiles) {
  console.log("\nhalftrack site");
  for (const count of COUNTS) {
    const [media, output] = [join(folder, `disks-${count}`), join(folder, `site-${count}`)];
    writeDisks(media, count);
    console.log(`  ${count} disks: ${build(media, output)}`);
    console.log(`    again: ${build(media, output)}`);
    console.log(`    the heaviest page of the index: ${heaviestIndexPage(output).toFixed(0)} KB`);
  }
  if (!realFiles) return;
  console.log(`  ${realFiles}: ${build(realFiles, join(folder, "site-real"))}`);
  console.log(`    the heaviest page of the index: ${heaviestIndexPage(join(folder, "site-real")).toFixed(0)} KB`);
}
