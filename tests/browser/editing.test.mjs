// Changing a medium on the page and in the element.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { open } from "halftrack";
import { which } from "../../scripts/lib/run.mjs";
import {
  assertAccessible,
  button,
  card,
  directory,
  download,
  drop,
  entry,
  fromMenu,
  listed,
  PACKAGE,
  pageWith,
  pixelsOf,
  sees,
  server,
  tab,
  visit,
} from "../support/browser.mjs";
import { GAME, image, LOADER, latin1, program, protectedDisk, scratchFolder, unzip } from "../support/samples.mjs";
import { makeTrappable } from "../support/trap.mjs";

const scratch = scratchFolder();
const inSidebar = (page, name) => page.getByRole("listbox", { name: "Opened files" }).getByRole("option", { name });
const saved = async (page) => open((await download(page, () => button(page, "Save").click())).bytes);
const namesOf = (media) => media.entries.map(({ name }) => name);

test("three programs become a disk that is reordered, decorated, undone and redone, and that cc1541 accepts", async (t) => {
  const [page, music] = [await pageWith(t), program(3000, 5)];
  await button(page, "Make a new disk").click();
  await page.getByLabel("Name").fill("my demo");
  await page.getByLabel("ID").fill("x1");
  await button(page, "Create").click();
  await sees(page, "Drop files here to add them.");
  await drop(page, { "game.prg": GAME, "music.prg": music, "loader.prg": LOADER }, ".listing");
  await entry(page, "LOADER").dragTo(entry(page, "GAME"), { targetPosition: { x: 50, y: 2 } });
  assert.deepEqual(await listed(page), ["LOADER", "GAME", "MUSIC"]);
  await entry(page, "MUSIC").click();
  await page.keyboard.press("Alt+ArrowUp");

  await entry(page, "LOADER").click();
  await fromMenu(page, "Add", "Separator or art…");
  await button(page, "Line").click();
  await button(page, "Add and go on").click();
  await page.getByRole("textbox", { name: "Line" }).fill("by me ");
  await button(page, /^\$D3/).click();
  await assertAccessible(page, "the picker");
  await page.keyboard.press("Enter");
  const whole = ["LOADER", "─".repeat(16), "BY ME ♥", "MUSIC", "GAME"];
  assert.deepEqual(await listed(page), whole);
  await sees(page, "1541 disk, 3 files");

  for (let step = 0; step < 4; step++) await page.keyboard.press("Control+z");
  assert.deepEqual(await listed(page), ["GAME", "MUSIC", "LOADER"]);
  for (let step = 0; step < 4; step++) await page.keyboard.press("Control+Shift+z");
  assert.deepEqual(await listed(page), whole);

  await sees(page, "Changed, not saved");
  const { name, bytes } = await download(page, () => button(page, "Save").click());
  await sees(page, "Changed and saved");
  const disk = open(bytes);
  assert.deepEqual(
    [name, namesOf(disk), [0, 3, 4].map((index) => disk.read(index))],
    ["my demo.d64", whole, [LOADER, music, GAME]],
  );
  writeFileSync(join(scratch, "built.d64"), bytes);
  if (!which("cc1541")) return t.diagnostic("cc1541 is not installed, so it has not checked the disk");
  const { stdout, stderr } = spawnSync("cc1541", ["-V", join(scratch, "built.d64")], { encoding: "latin1" });
  assert.match(stderr, /validation passed/);
  assert.match(stdout, /"my demo +" x1[\s\S]*"loader"[\s\S]*"by me S"[\s\S]*"music"[\s\S]*"game"/);
});

test("a soft write protection is explained, lifted and put back by undo", async (t) => {
  const [plain, DOS_VERSION] = [image("d64"), 0x16502];
  const page = await pageWith(t, { "a.d64": plain.with(DOS_VERSION, 0x42) });
  await sees(page, "its header names another DOS version");
  await assertAccessible(page, "the note on the protection");
  await button(page, "Lift the protection").click();
  await page.locator("summary", { hasText: "Add" }).waitFor();
  assert.deepEqual((await saved(page)).convert("d64").bytes, plain);
  await button(page, "Undo").click();
  await sees(page, "its header names another DOS version");
});

test("each format that New offers is made, takes a file and saves it", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64") });
  await button(page, "New").click();
  const offered = await page
    .getByLabel("Format")
    .locator("option")
    .evaluateAll((all) => all.map(({ value }) => value));
  await button(page, "Cancel").click();
  assert.ok(["d64", "g64", "d81", "t64", "tap"].every((format) => offered.includes(format)));
  for (const format of offered) {
    await button(page, "New").click();
    await page.getByLabel("Format").selectOption(format);
    await button(page, "Create").click();
    await sees(page, "Drop files here to add them.");
    await drop(page, { "game.prg": GAME }, ".listing");
    const media = await saved(page);
    assert.deepEqual([media.format, media.read(0)], [format, GAME]);
  }
});

test("files are renamed, locked, retyped, sorted, deleted and recovered, and the disc follows", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64") });
  await entry(page, "GAME").click();
  await page.keyboard.press("F2");
  await page.getByRole("textbox", { name: "Name" }).fill("loader");
  await page.keyboard.press("Enter");
  await sees(page.getByRole("dialog"), 'There is already a file named "LOADER".');
  await page.getByRole("textbox", { name: "Name" }).fill("arcade{}");
  await page.keyboard.press("Enter");
  await fromMenu(page, "Edit", "SEQ");
  await fromMenu(page, "Edit", "Lock");
  await fromMenu(page, "Edit", "Sort by name");
  await fromMenu(page, "Edit", "Disk name and ID…");
  await page.getByRole("textbox", { name: "Name" }).fill("second");
  await page.getByRole("textbox", { name: "ID and DOS type" }).fill("ab cd");
  await button(page, "Change").click();
  assert.match((await saved(page)).listing(), /^0 "SECOND +" AB CD\n36 +"ARCADE" +SEQ<\n1 +"LOADER" +PRG\n/);

  await fromMenu(page, "Edit", "Unlock");
  await tab(page, "BAM").click();
  const free = await pixelsOf(page, "Free");
  await directory(page).press("Delete");
  assert.deepEqual(await listed(page), ["LOADER"]);
  assert.ok((await pixelsOf(page, "Free")) > free * 1.04);
  await button(page, "Scratched").click();
  assert.deepEqual(await listed(page), ["ARCADE", "LOADER"]);
  await entry(page, "scratched").click();
  await assertAccessible(page, "a scratched file");
  await button(page, "Recover").click();
  assert.deepEqual((await saved(page)).read(0), GAME);
});

test("a sector's bytes are typed over, and validating first shows what it would free", async (t) => {
  const disk = open(image("d64"));
  const bam = disk.readSector(18, 0).bytes;
  for (const track of [1, 2]) bam.set([20, 0xfe], 4 * track);
  disk.writeSector(18, 0, bam);
  const page = await pageWith(t, { "a.d64": disk.convert("d64").bytes });
  await fromMenu(page, "Edit", "Sector bytes");
  await page.getByRole("spinbutton", { name: "Sector" }).fill("3");
  await page.keyboard.press("Enter");
  await button(page, "Edit bytes").click();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.type("c6x4ff");
  await assertAccessible(page, "the byte editor");
  await page.keyboard.press("Enter");
  await sees(page, "C6 4F 0F 00");

  await fromMenu(page, "Edit", "Validate…");
  assert.match(await page.getByRole("dialog").innerText(), /2 sectors would be freed[\s\S]*Tracks 1–2\s+0\n/);
  await assertAccessible(page, "the preview of validating");
  await button(page, "Validate").click();
  const after = await saved(page);
  assert.deepEqual(
    [[...after.readSector(1, 3).bytes.subarray(15, 20)], after.blocksFree],
    [[0, 0xc6, 0x4f, 0x0f, 0], disk.blocksFree + 2],
  );
});

test("files are copied between open media by keyboard and by drag, and searches and batches see the edits", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64"), "b.t64": image("t64", { OTHER: LOADER }) });
  await card(page, "a.d64").click();
  await entry(page, "LOADER").dragTo(inSidebar(page, "b.t64"));
  await sees(page, "Copied LOADER to b.t64.");
  await entry(page, "GAME").click();
  await page.keyboard.press("Control+c");
  await inSidebar(page, "b.t64").click();
  await entry(page, "OTHER").waitFor();
  await page.keyboard.press("Control+v");
  assert.deepEqual(await listed(page), ["OTHER", "GAME", "LOADER"]);
  await page.keyboard.press("Control+v");
  await sees(page.getByRole("dialog"), 'becomes "GAME 2"');
  await button(page, "Take it back").click();

  await page.getByRole("searchbox").fill("loader");
  await sees(page, "2 found");
  const files = unzip(
    (await download(page, () => fromMenu(page, "These 2", "Extract the 2 found into one zip"))).bytes,
  );
  assert.deepEqual([files.get("b.t64/game.prg"), files.size], [GAME, 6]);
});

test("a disk dropped on the listing opens, any other file is added, and what does not fit changes nothing", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64") });
  await drop(page, { "notes.txt": latin1("HELLO") }, ".listing");
  await button(page, "Add unchanged").click();
  await entry(page, /"NOTES.TXT" +SEQ/).waitFor();
  await drop(page, { "small.prg": LOADER, "huge.prg": new Uint8Array(170_000) }, ".listing");
  await sees(page.getByRole("alert"), /blocks/);
  assert.deepEqual(await listed(page), ["LOADER", "GAME", "NOTES.TXT"]);
  await drop(page, { "b.g64": image("g64") }, ".listing");
  await page.getByRole("heading", { name: "b.g64" }).waitFor();
});

test("edits and their history outlive a trap and a visit to another file, and closing or leaving asks first", async (t) => {
  const files = { "p.g64": protectedDisk(), "b.d64": image("d64", { OTHER: GAME }) };
  const page = await pageWith(t, files, { before: (page) => page.addInitScript(makeTrappable) });
  await card(page, "p.g64").click();
  await entry(page, "LOADER").click();
  await page.keyboard.press("Delete");
  await page.keyboard.press("Delete");
  await page.keyboard.press("Control+z");
  await page.evaluate(() => Object.assign(globalThis, { trapIn: "handle_sort" }) && true);
  await fromMenu(page, "Edit", "Sort by name");
  await sees(page.getByRole("alert"), "has restarted");
  await inSidebar(page, "b.d64").click();
  await entry(page, "OTHER").waitFor();
  await inSidebar(page, /p.g64 Changed/).click();
  await entry(page, "GAME").waitFor();
  assert.deepEqual(await listed(page), ["GAME"]);
  await button(page, "Redo").click();
  await sees(page, "0 files");
  await button(page, "Undo").click();

  await button(page, "Close this one").click();
  await button(page, "Keep open").click();
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();
  const disk = await saved(page);
  assert.deepEqual([namesOf(disk), disk.readTrack(1.5)], [["GAME"], open(files["p.g64"]).readTrack(1.5)]);
  await button(page, "Close this one").click();
  await page.getByRole("heading", { name: "b.d64" }).waitFor();
});

test("edits can still be saved from a medium that traps again and again", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64") }, { before: (page) => page.addInitScript(makeTrappable) });
  await entry(page, "LOADER").click();
  await page.keyboard.press("Delete");
  for (let trap = 0; trap < 3; trap++) {
    const before = await page.locator("halftrack-workspace").elementHandle();
    await page.evaluate(() => Object.assign(globalThis, { trapIn: "handle_sort" }) && true);
    await fromMenu(page, "Edit", "Sort by name");
    await page.waitForFunction((workspace) => !workspace.isConnected, before);
  }
  const { bytes } = await download(page, () => button(page, "Save my changes").click());
  assert.deepEqual(namesOf(open(bytes)), ["GAME"]);
});

test("the element edits only with `editable`, takes a file dragged from another, and tells of each change", async (t) => {
  const url = await server(t, {
    "/halftrack/": PACKAGE,
    "/a.d64": image("d64"),
    "/host.html": `<!doctype html><script type="module" src="/halftrack/element.js"></script>
      <halftrack-viewer id="a" src="a.d64" views="listing"></halftrack-viewer>
      <halftrack-viewer id="b" src="a.d64" views="listing" editable></halftrack-viewer>
      <script>seen = []; addEventListener("halftrack-change", ({ target, detail }) => seen.push([target.id, detail.media.entries.length, detail.unsaved]))</script>`,
  });
  const page = await visit(t, `${url}/host.html`);
  const [a, b] = [page.locator("#a"), page.locator("#b")];
  for (const viewer of [a, b]) {
    await entry(viewer, "GAME").click();
    await page.keyboard.press("Delete");
  }
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+y");
  await a.evaluate((viewer) => viewer.setAttribute("editable", ""));
  await entry(a, "GAME").dragTo(entry(b, "LOADER"), { targetPosition: { x: 50, y: 2 } });
  assert.deepEqual(
    [await listed(a), await listed(b)],
    [
      ["LOADER", "GAME"],
      ["GAME", "LOADER"],
    ],
  );
  assert.deepEqual((await saved(page)).read(0), GAME);
  assert.deepEqual(await page.evaluate(() => seen.join(" ")), "b,1,true b,2,false b,1,true b,2,true b,2,false");
});
