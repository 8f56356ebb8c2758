// Several workers give the rows that one gives, in the same order.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { open } from "halftrack";
import { button, download, entry, pageWith, SITE, sees } from "../support/browser.mjs";
import { GAME, image, latin1, noise, program, scratchFolder, unzip, zip } from "../support/samples.mjs";
import { makeTrappable } from "../support/trap.mjs";

const scratch = scratchFolder();
const disk = (number) => image("d64", { [`GAME ${number}`]: program(30_000, number) }, `DISK ${number}`);
/** Enough for three workers. */
const disks = Array.from({ length: 60 }, (_, number) => [`${number}.d64`, disk(number)]);
const parts = [...unzip(open(image("d64"), "set.d64").convert("zipcode").bytes)];

/** It runs in the page, and lists in `jobs` the kind of each job that a worker is given. */
function pretend(cores) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  const { postMessage } = Worker.prototype;
  window.jobs = [];
  Worker.prototype.postMessage = function (message, ...rest) {
    window.jobs.push(message.job.kind);
    postMessage.call(this, message, ...rest);
  };
}

async function pageOn(t, cores, files, prepare) {
  const page = await pageWith(t, undefined, { before: (page) => page.addInitScript(pretend, cores) });
  await prepare?.(page);
  for (const [name, bytes] of files) writeFileSync(join(scratch, name), bytes);
  await page.setInputFiles(
    "#files",
    files.map(([name]) => join(scratch, name)),
  );
  return page;
}

async function catalogueOf(page) {
  await page.getByText("All files").waitFor();
  await page.getByRole("progressbar", { name: "Opening" }).waitFor({ state: "detached" });
  await page.getByText("All files").click();
  const { bytes } = await download(page, () => button(page, "Save catalogue as JSON").click());
  return JSON.parse(Buffer.from(bytes));
}

/** Gives the page with three cores, its rows, and the jobs that it took. */
async function assertSameRows(t, files, prepare) {
  const alone = await catalogueOf(await pageOn(t, 1, files));
  const page = await pageOn(t, 3, files, prepare);
  assert.deepEqual(await catalogueOf(page), alone);
  return { page, rows: alone, jobs: (await page.evaluate(() => window.jobs)).join(" ") };
}

test("a zip is split, with its clutter, damage, inner archives and a set whose parts lie far apart", async (t) => {
  const others = [
    ["inner.zip", zip(disks.slice(0, 3))],
    ["empty.d64", new Uint8Array()],
    ["readme.txt", latin1("Hello")],
    ["packed.d64.gz", gzipSync(disk(99))],
  ];
  const members = parts.flatMap((part, at) => [...disks.slice(at * 15, at * 15 + 15), part, others[at]]);
  const { page, rows, jobs } = await assertSameRows(t, [["all.zip", zip(members)]]);
  assert.deepEqual([rows.length, rows.at(-1).path, jobs], [66, "all.zip/1!set", "share share share share join"]);
  await page.getByRole("listbox", { name: "Opened files" }).press("End");
  await page.getByRole("heading", { name: "1!set" }).waitFor();
  await entry(page, "GAME").click();
  assert.deepEqual((await download(page, () => button(page, "Download game.prg").click())).bytes, GAME);
});

test("loose files are dealt out, and a large one that fails or is empty has one row", async (t) => {
  const large = noise(2 ** 20, 1);
  const files = [
    ...disks.slice(0, 10),
    ["cut.zip", Buffer.concat([latin1("PK\x03\x04"), large])],
    ["clutter.zip", zip([["manual.pdf", large]])],
    ...disks.slice(10, 20),
  ];
  const { rows, jobs } = await assertSameRows(t, files);
  assert.deepEqual([rows.length, rows.at(-1).path, jobs], [22, "clutter.zip", "share share share"]);
});

test("an archive that can only be read from its start is unpacked by one worker, once", async (t) => {
  const { rows, jobs } = await assertSameRows(t, [["all.zip.gz", gzipSync(zip([...parts, ...disks]))]]);
  assert.deepEqual([rows.length, jobs], [61, "share share share join"]);
});

test("the limit on members holds for all workers together", async (t) => {
  const clutter = zip(Array.from({ length: 21_000 }, (_, number) => [`${number}/.DS_Store`, new Uint8Array()]));
  const members = disks.flatMap((member, number) => (number % 10 ? [member] : [member, [`${number}.zip`, clutter]]));
  const { rows, jobs } = await assertSameRows(t, [["many.zip", zip(members)]]);
  assert.match(rows.at(-1).problem, /more members than the limit/);
  assert.deepEqual([rows.length, jobs], [42, "share share share survey"]);
});

test("after a trap in one worker, no row is missing or doubled", async (t) => {
  const name = readdirSync(join(SITE, "assets")).find((name) => name.startsWith("worker-"));
  const body = `(${makeTrappable})(); trapIn = "scanner_take"; trapAfter = 12; ${readFileSync(join(SITE, "assets", name))}`;
  const prepare = (page) =>
    page.route("**/worker-*.js", (route) => route.fulfill({ body, contentType: "text/javascript" }), { times: 1 });
  const { rows, jobs } = await assertSameRows(t, [["all.zip", zip(disks)]], prepare);
  assert.deepEqual([rows.length, jobs], [60, "share share share survey"]);
});

test("Cancel ends every worker, and the next drop opens", async (t) => {
  // One worker's script never comes, so the job cannot end by itself.
  const page = await pageOn(t, 3, [["all.zip", zip(disks)]], (page) =>
    page.route("**/worker-*.js", () => {}, { times: 1 }),
  );
  await page.waitForFunction(() => window.jobs.length === 3);
  const ended = page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve)));
  await button(page, "Cancel").click();
  await Promise.all(ended);
  assert.equal(await page.evaluate(() => window.jobs.length), 3);
  await page.setInputFiles("#files", join(scratch, "all.zip"));
  await page.getByRole("heading", { name: "0.d64" }).waitFor();
  await sees(page, /\d\d files open/);
});
