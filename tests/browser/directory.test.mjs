// Working in the directory as in a file manager: several rows at once, the context menu, and the keys.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import {
  assertAccessible,
  button,
  directory,
  download,
  entry,
  fromMenu,
  listed,
  pageWith,
  sees,
} from "../support/browser.mjs";
import { GAME, image, program, unzip } from "../support/samples.mjs";

const NAMES = ["ALPHA", "BETA", "BONUS", "DELTA", "ECHO"];
const FILES = Object.fromEntries(NAMES.map((name, number) => [name, program(300, number)]));
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const chosen = (page) => listed(page, "[aria-selected=true]");

test("several rows are chosen with Shift, Ctrl and Ctrl+A, and each change to them is one step", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64", FILES) });
  await entry(page, "BETA").click();
  await entry(page, "DELTA").click({ modifiers: ["Shift"] });
  await entry(page, "BONUS").click({ modifiers: ["Control"] });
  assert.deepEqual(await chosen(page), ["BETA", "DELTA"]);
  const zip = await download(page, () => button(page, "Download 2 files").click());
  assert.deepEqual(
    [zip.name, Object.fromEntries(unzip(zip.bytes))],
    ["a.zip", { "beta.prg": FILES.BETA, "delta.prg": FILES.DELTA }],
  );
  assert.deepEqual((await download(page, () => button(page, "Download delta.prg").click())).bytes, FILES.DELTA);

  await directory(page).press("Alt+ArrowDown");
  assert.deepEqual(await listed(page), ["ALPHA", "BONUS", "BETA", "ECHO", "DELTA"]);
  await entry(page, "BETA").dragTo(entry(page, "ALPHA"), { targetPosition: { x: 50, y: 2 } });
  assert.deepEqual(await listed(page), ["BETA", "DELTA", "ALPHA", "BONUS", "ECHO"]);
  await fromMenu(page, "Edit", "Lock 2 files");
  assert.equal(await entry(page, "PRG<").count(), 2);
  for (let step = 0; step < 3; step++) await page.keyboard.press("Control+z");
  assert.deepEqual([await listed(page), await entry(page, "PRG<").count()], [NAMES, 0]);

  await entry(page, "ALPHA").click();
  await page.keyboard.press("Shift+ArrowDown");
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+a");
  assert.deepEqual(await chosen(page), NAMES);
  await page.keyboard.press("Delete");
  await sees(page, "0 files");
  await page.keyboard.press("Control+v");
  assert.deepEqual(await listed(page), NAMES.slice(0, 2));
  await directory(page).press("Control+a");
  await directory(page).press("Escape");
  assert.deepEqual(await chosen(page), ["BETA"]);
  for (let step = 0; step < 2; step++) await page.keyboard.press("Control+z");
  assert.deepEqual(await listed(page), NAMES);
});

test("the context menu acts on the chosen rows, by mouse and by keyboard", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64", FILES) });
  await entry(page, "ALPHA").click();
  await entry(page, "BETA").click({ modifiers: ["Shift"] });
  await entry(page, "ALPHA").click({ button: "right" });
  await page.getByRole("menu").waitFor();
  await assertAccessible(page, "the context menu");
  await page.getByRole("menuitem", { name: "Delete 2 files" }).click();
  assert.deepEqual(await listed(page), NAMES.slice(2));

  await entry(page, "ECHO").click({ button: "right" });
  await page.getByRole("menu").press("Escape");
  assert.deepEqual(await chosen(page), ["ECHO"]);
  await directory(page).press("ContextMenu");
  await page.getByRole("menu").waitFor();
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.getByRole("dialog", { name: "Rename" }).waitFor();
});

test("typing jumps to a name, and a double click renames it, where what cannot be typed is refused aloud", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64", FILES) });
  await directory(page).pressSequentially("bo");
  assert.deepEqual(await chosen(page), ["BONUS"]);

  await entry(page, "DELTA").dblclick();
  await button(page, /^\$D3/).click();
  await page.keyboard.type("{");
  await sees(page.getByRole("alert"), "A name cannot hold “{”.");
  await page.keyboard.type("0123456789A");
  await sees(page.getByRole("alert"), "There is room for only 16 characters.");
  await page.keyboard.press("Enter");
  assert.deepEqual(await chosen(page), ["DELTA♥0123456789"]);
});

test("Back leaves what was entered, and Forward enters it again", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64", { GAME, PACK: image("lynx", FILES) }) });
  await entry(page, "PACK").dblclick();
  await entry(page, "ECHO").click();
  await page.goBack();
  await entry(page, "GAME").waitFor();
  await page.goForward();
  await entry(page, "ECHO").waitFor();
  await button(page, "a.d64").click();
  await entry(page, "GAME").waitFor();
  await page.goBack();
  await entry(page, "ECHO").waitFor();
});

test("on a phone, art joins, taps choose several rows, and no key is named", async (t) => {
  const disk = open(image("d64", { ...FILES, "│ IN THE BOX   │": GAME }));
  disk.moveEntry(disk.addSeparator("╭──────────────╮"), 5);
  disk.addSeparator("╰──────────────╯");
  const page = await pageWith(t, { "a.d64": disk.convert("d64").bytes }, PHONE);
  await entry(page, "ALPHA").waitFor();
  const boxes = await Promise.all(
    (await directory(page).locator("canvas").all()).map((canvas) => canvas.boundingBox()),
  );
  const gaps = boxes.slice(1).map(({ y }, above) => y - boxes[above].y - boxes[above].height);
  assert.deepEqual(
    gaps.map((gap) => gap === 0),
    [false, false, false, false, false, true, true],
  );

  await button(page, "Select").tap();
  for (const name of ["ALPHA", "ECHO"]) await entry(page, name).tap();
  assert.deepEqual(await chosen(page), ["ALPHA", "ECHO"]);
  await page.locator("summary", { hasText: "Edit" }).tap();
  assert.equal(await page.locator("kbd:visible").count(), 0);
  await button(page, "Delete 2 files").tap();
  assert.deepEqual((await listed(page)).slice(0, 3), NAMES.slice(1, 4));
});
