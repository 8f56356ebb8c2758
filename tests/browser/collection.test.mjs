// Many files at once.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { formats, open } from "halftrack";
import { button, card, download, drop, entry, pageWith, sees } from "../support/browser.mjs";
import { GAME, image, LOADER, latin1, program, protectedDisk, scratchFolder, unzip, zip } from "../support/samples.mjs";
import { makeTrappable } from "../support/trap.mjs";

const scratch = scratchFolder();
const rows = (page) => page.getByRole("listbox", { name: "Opened files" }).getByRole("option");
const text = (bytes) => Buffer.from(bytes).toString();
const numbered = (number) => image("d64", { [`GAME ${number}`]: program(300, number) }, `DISK ${number}`);

async function choose(page, name) {
  await page.getByText("All files").click();
  await button(page, name).click();
}

test("a zip of 2,000 disks can be cancelled, opened, searched and converted", async (t) => {
  function* members() {
    for (let number = 0; number < 2000; number++) yield [`disks/${number}.d64`, numbered(number % 1999)];
  }
  writeFileSync(join(scratch, "all.zip"), zip(members()));
  const page = await pageWith(t, undefined, { before: (page) => page.addInitScript(makeTrappable) });
  // The worker's script is held back, so that there is time to cancel on any machine.
  await page.route("**/worker-*.js", () => {}, { times: 1 });
  await page.setInputFiles("#files", join(scratch, "all.zip"));
  await page.getByRole("progressbar", { name: "Opening" }).waitFor();
  await button(page, "Cancel").click();
  await page.getByRole("progressbar").waitFor({ state: "detached" });

  await page.setInputFiles("#files", join(scratch, "all.zip"));
  await sees(page, "2,000 files open");
  await card(page, "0.d64").click();
  await rows(page).first().waitFor();
  assert.ok((await rows(page).count()) < 60);
  await page.getByRole("listbox", { name: "Opened files" }).press("End");
  await page.getByRole("heading", { name: "1999.d64" }).waitFor();

  await page.getByRole("searchbox").pressSequentially("game 1234");
  await sees(page, "1 found");
  await rows(page).click();
  assert.deepEqual(
    (await download(page, () => button(page, "Download game 1234.prg").click())).bytes,
    program(300, 1234),
  );
  await page.getByRole("searchbox").clear();
  for (const mode of ["Identical media", "Identical files"]) {
    await page.getByLabel("Show", { exact: true }).selectOption({ label: mode });
    await sees(page, "2 found");
    assert.match(await rows(page).last().textContent(), /1999\.d64/);
  }

  await page.getByLabel("Show", { exact: true }).selectOption({ label: "Everything" });
  await choose(page, "Convert all…");
  await page.getByRole("dialog").getByRole("combobox").selectOption("t64");
  const converted = unzip((await download(page, () => button(page, "Convert").click())).bytes);
  assert.deepEqual([converted.size, open(converted.get("all.zip/disks/77.t64")).read(0)], [2001, program(300, 77)]);
  assert.ok((await page.evaluate(() => wasmMemories[0].buffer.byteLength)) < 16 * 2 ** 20);
});

test("a folder is opened without its foreign files, and a batch reports its losses and failures", async (t) => {
  const folder = join(scratch, "Games");
  mkdirSync(join(folder, "parts"), { recursive: true });
  const parts = [...unzip(open(image("d64"), "set.d64").convert("zipcode").bytes)].map(([name, bytes]) => [
    `parts/${name}`,
    bytes,
  ]);
  for (const [name, bytes] of [
    ["a.g64", protectedDisk()],
    ["bad.d64", ""],
    ["readme.txt", "Hello"],
    [".DS_Store", "x"],
    ...parts,
  ]) {
    writeFileSync(join(folder, name), bytes);
  }
  const page = await pageWith(t);
  await page.setInputFiles("#folder", folder);
  await sees(page, "3 files open");
  await card(page, "1!set").click();
  await sees(page, "ZipCode · 1541");

  await choose(page, "Extract all into one zip");
  await sees(page.getByRole("dialog"), "2 files done, 1 of them with losses; 1 failed.");
  const files = unzip((await download(page, () => button(page, "Download halftrack-files.zip").click())).bytes);
  assert.deepEqual([files.get("Games/a.g64/game.prg"), files.get("Games/parts/1!set/loader.prg")], [GAME, LOADER]);
  assert.match(
    text(files.get("report.txt")),
    /FAILED: Games\/bad.d64\s+The file is empty[\s\S]*LOSSES: Games\/a.g64[\s\S]*Half track 1.5/,
  );
});

test("the catalogue is exported, and no cell can run as a formula", async (t) => {
  const page = await pageWith(t, {
    "=a.d64": image("d64", { '=1+"2"': GAME, " @SUM;-1": GAME }, "+LABEL"),
    "b.d64": latin1(""),
  });
  await sees(page, "2 files open");
  const csv = text((await download(page, () => choose(page, "Save catalogue as CSV"))).bytes).split("\r\n");
  assert.deepEqual(csv.slice(1, 3), [
    `"'=a.d64","d64","'+LABEL",592,,"'=1+""2""","PRG",36,9000`,
    `"'=a.d64","d64","'+LABEL",592,,"' @SUM;'-1","PRG",36,9000`,
  ]);
  const json = JSON.parse(text((await download(page, () => choose(page, "Save catalogue as JSON"))).bytes));
  assert.deepEqual([json[0].files[0].name, json[1].problem.includes("empty")], ['=1+"2"', true]);
});

test("two ticked disks are compared, and Close all leads back to the welcome page", async (t) => {
  const page = await pageWith(t, {
    "a.d64": image("d64"),
    "same.d64": image("d64"),
    "b.g64": image("g64", { LOADER: program(20, 1), GAME, MORE: LOADER }),
  });
  for (const name of ["a.d64", "b.g64"]) await page.getByLabel(`Tick ${name}`).check();
  await button(page, "Compare").click();
  await sees(page, "2 files differ");
  assert.match(await page.getByRole("dialog").innerText(), /4 sectors differ[\s\S]*Track 17\s+0\s+Track 18\s+0–1/);
  await button(page, "Close").click();
  await button(page, "Untick all").click();
  await choose(page, "Close all");
  await button(page, "Try a sample disk").waitFor();
});

test("a name with shifted letters is found and headed as the lower-case set shows it", async (t) => {
  const mixed = image("d64", { XECORDS: GAME });
  mixed[Buffer.from(mixed).indexOf("XECORDS")] = 0xd2;
  const page = await pageWith(t, { "a.d64": image("d64"), "b.d64": mixed });
  await page.getByRole("searchbox").fill("records");
  await sees(page, "1 found");
  await card(page, "b.d64").filter({ hasText: "Records" }).click();
  await page.getByRole("heading", { name: "Records PRG" }).waitFor();
});

test("the parts of a set join from zips dropped one by one, and another drop between changes nothing", async (t) => {
  const parts = [...unzip(open(image("d64"), "set.d64").convert("zipcode").bytes)];
  const page = await pageWith(t, { "one.zip": zip([...parts.slice(0, 2), ["a.d64", image("d64")]]) });
  await sees(page, "lacks 3!set");
  await drop(page, { "b.t64": image("t64") });
  await page.getByRole("heading", { name: "b.t64" }).waitFor();
  await drop(page, { "two.zip": zip(parts.slice(2, 3)) });
  await sees(page.getByRole("main"), "lacks 4!set");
  await drop(page, { "three.zip": zip(parts.slice(3)) });
  await entry(page, "GAME").click();
  assert.deepEqual((await download(page, () => button(page, "Download game.prg").click())).bytes, GAME);
  assert.deepEqual(await rows(page).locator(".name").allInnerTexts(), ["a.d64", "b.t64", "1!set"]);
  const files = unzip((await download(page, () => choose(page, "Extract all into one zip"))).bytes);
  assert.deepEqual(files.get("one.zip/1!set/game.prg"), GAME);
});

test("the empty page names every format", async (t) => {
  const named = await (await pageWith(t)).locator(".welcome dl").innerText();
  for (const { title } of formats()) assert.ok(named.includes(title), title);
});

test("ZipCode parts join across drops, Back leaves a dialog, and one file closes alone", async (t) => {
  const parts = [...unzip(open(image("d64"), "set.d64").convert("zipcode").bytes)];
  const page = await pageWith(t, { "a.d64": image("d64"), ...Object.fromEntries(parts.slice(0, 3)) });
  await sees(page, "lacks 4!set");
  await card(page, "a.d64").click();
  await drop(page, Object.fromEntries(parts.slice(2)));
  await sees(page, "ZipCode · 1541");
  assert.equal(await rows(page).count(), 2);

  await button(page, "Compare").click();
  await sees(page, "Every sector is the same");
  await page.goBack();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await page.getByRole("heading", { name: "a.d64" }).waitFor();
  await button(page, "Close this one").click();
  await page.getByRole("heading", { name: "1!set" }).waitFor();
  assert.equal(await rows(page).count(), 0);
});

test("a tune is found by its title and by its author", async (t) => {
  const tune = (...texts) =>
    Buffer.concat([
      latin1("PSID\0\x01\0\x76\x10\0\x10\0\x10\x03\0\x01\0\x01\0\0\0\0"),
      ...texts.map((text) => latin1(text.padEnd(32, "\0"))),
      latin1("\x60\0\0\x60"),
    ]);
  const page = await pageWith(t, {
    "a.sid": tune("Night Walk", "Jörg Åberg", "1987"),
    "b.sid": tune("Dawn", "<?>", "1990"),
    "c.d64": image("d64"),
  });
  await sees(page, "3 files open");
  await card(page, "a.sid").click();
  await sees(page, "SID tune · Night Walk, Jörg Åberg, 1987");
  for (const [search, found] of [
    ["åberg", "a.sid"],
    ["dawn", "b.sid"],
  ]) {
    await page.getByRole("searchbox").fill(search);
    assert.deepEqual(await rows(page).locator(".name", { hasText: "." }).allInnerTexts(), [found]);
  }
});
