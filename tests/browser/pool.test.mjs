// The pool of workers: however the work is divided, every medium is listed once, in the order of the drop.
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

/** It runs in the page, and lists in `calls` the name of each worker function that is called. */
function pretend(cores) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  const { postMessage } = Worker.prototype;
  window.calls = [];
  Worker.prototype.postMessage = function (message, ...rest) {
    window.calls.push(message.path?.[0]);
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

/** Gives the page with three cores, its rows, and how many calls its scan was divided into. */
async function assertSameRows(t, files, prepare) {
  const alone = await catalogueOf(await pageOn(t, 1, files));
  const page = await pageOn(t, 3, files, prepare);
  assert.deepEqual(await catalogueOf(page), alone);
  const calls = await page.evaluate(() => window.calls);
  return { page, rows: alone, scans: calls.filter((name) => name === "scanFiles").length };
}

test("a zip is split, with its foreign files, damage, inner archives and a set whose parts lie far apart", async (t) => {
  const others = [
    ["inner.zip", zip(disks.slice(0, 3))],
    ["empty.d64", new Uint8Array()],
    ["readme.txt", latin1("Hello")],
    ["packed.d64.gz", gzipSync(disk(99))],
  ];
  const members = parts.flatMap((part, at) => [...disks.slice(at * 15, at * 15 + 15), part, others[at]]);
  const { page, rows, scans } = await assertSameRows(t, [["all.zip", zip(members)]]);
  assert.deepEqual([rows.length, rows.at(-1).path, scans > 2], [66, "all.zip/1!set", true]);
  await page.locator(".card .opens").first().click();
  await page.getByRole("listbox", { name: "Opened files" }).press("End");
  await page.getByRole("heading", { name: "1!set" }).waitFor();
  await entry(page, "GAME").click();
  assert.deepEqual((await download(page, () => button(page, "Download game.prg").click())).bytes, GAME);
});

test("loose files are divided among the workers, and a large one that fails or is empty has one row", async (t) => {
  const large = noise(2 ** 20, 1);
  const files = [
    ...disks.slice(0, 10),
    ["cut.zip", Buffer.concat([latin1("PK\x03\x04"), large])],
    ["manual.zip", zip([["manual.pdf", large]])],
    ...disks.slice(10, 20),
  ];
  const { rows, scans } = await assertSameRows(t, files);
  assert.deepEqual([rows.length, rows.at(-1).path, scans > 2], [22, "manual.zip", true]);
});

test("an archive that can only be read from its start is unpacked by one worker, once", async (t) => {
  const { rows, scans } = await assertSameRows(t, [["all.zip.gz", gzipSync(zip([...parts, ...disks]))]]);
  assert.deepEqual([rows.length, scans], [61, 1]);
});

test("a worker that reaches the limit on members says so", async (t) => {
  const empties = zip(Array.from({ length: 21_000 }, (_, number) => [`${number}/.DS_Store`, new Uint8Array()]));
  const inner = zip(Array.from({ length: 5 }, (_, number) => [`${number}.zip`, empties]));
  const rows = await catalogueOf(await pageOn(t, 3, [["many.zip", zip([...disks.slice(0, 2), ["inner.zip", inner]])]]));
  assert.deepEqual(
    rows.slice(0, 2).map(({ label }) => label),
    ["DISK 0", "DISK 1"],
  );
  assert.match(rows.at(-1).problem, /more members than the limit/);
});

/** Makes the first worker's wasm trap once, in the call of `name` that follows `after` others. */
function trapInWorker(name, after, options = { times: 1 }) {
  const script = readFileSync(
    join(
      SITE,
      "assets",
      readdirSync(join(SITE, "assets")).find((name) => name.startsWith("worker-")),
    ),
  );
  const body = `(${makeTrappable})(); globalThis.trapIn = "${name}"; globalThis.trapAfter = ${after}; ${script}`;
  return (page) =>
    page.route("**/worker-*.js", (route) => route.fulfill({ body, contentType: "text/javascript" }), options);
}

test("after a trap in one worker, no row is missing or doubled", async (t) => {
  const { rows } = await assertSameRows(t, [["all.zip", zip(disks)]], trapInWorker("scanner_take", 12));
  assert.equal(rows.length, 60);
});

test("a trap while converting costs only its own file, and the rest are converted in several calls", async (t) => {
  // With one worker at a time, of which any may trap, it does not matter whether the first has been ended by then.
  const page = await pageOn(t, 1, [["all.zip", zip(disks)]], trapInWorker("handle_convert", 3, {}));
  await catalogueOf(page);
  await page.getByText("All files").click();
  await button(page, "Convert all…").click();
  await page.getByRole("dialog").getByRole("combobox").selectOption("t64");
  await button(page, "Convert").click();
  await sees(page.getByRole("dialog"), "59 files done, 0 of them with losses; 1 failed.");
  const files = unzip((await download(page, () => button(page, "Download halftrack-t64.zip").click())).bytes);
  assert.deepEqual([files.size, open(files.get("all.zip/59.t64")).read(0)], [60, program(30_000, 59)]);
  assert.equal(await page.evaluate(() => window.calls.filter((name) => name === "convertMedia").length), 2);
});

test("Cancel ends every worker, and the next drop opens", async (t) => {
  // These workers never answer, so the job cannot end by itself.
  const silence = (route) => route.fulfill({ body: "", contentType: "text/javascript" });
  const page = await pageOn(t, 3, disks.slice(0, 20), (page) => page.route("**/worker-*.js", silence));
  while (page.workers().length < 3) await page.waitForEvent("worker");
  const ended = page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve)));
  await button(page, "Cancel").click();
  await Promise.all(ended);
  await page.unroute("**/worker-*.js");
  assert.deepEqual(await page.evaluate(() => window.calls), ["start", "start", "start"]);
  writeFileSync(join(scratch, "all.zip"), zip(disks));
  await page.setInputFiles("#files", join(scratch, "all.zip"));
  await sees(page, "60 files open");
});
