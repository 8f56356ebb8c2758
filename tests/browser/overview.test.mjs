// A collection at a glance: the gallery, the table, the search, what is ticked, and comparing.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createCartridge, open } from "halftrack";
import {
  assertAccessible,
  button,
  card,
  download,
  drop,
  entry,
  fromMenu,
  listed,
  pageWith,
  sees,
} from "../support/browser.mjs";
import { GAME, image, LOADER, latin1, noise, program, protectedDisk, unzip, zip } from "../support/samples.mjs";

const KOALA = Uint8Array.of(0x00, 0x60, ...noise(10_001, 3));
/** The bytes by which its depacker is known. */
const EXOMIZER = [0xa5, 0x9f, 0x79, 0x9b, 0x03, 0x99, 0x9c, 0x03];
const cartridge = (label) => createCartridge(noise(8192, 1), { label }).convert("crt").bytes;
const patched = (bytes, at) => bytes.with(at, bytes[at] ^ 0xff);

async function names(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return page.locator("halftrack-overview .name > span:first-child").allInnerTexts();
}

async function found(page, search) {
  await page.getByRole("searchbox").fill(search);
  return names(page);
}

test("several files open on a gallery of pictures and listings, and Back returns to it", async (t) => {
  const files = {
    "art.d64": image("d64", { SUNSET: KOALA }),
    "data.d64": image("d64", { GAME }),
    "bad.d64": latin1(""),
  };
  const page = await pageWith(t, files);
  await card(page, "art.d64").locator(".cover.picture canvas").waitFor();
  await card(page, "data.d64").locator(".cover.listing canvas").waitFor();
  await sees(card(page, "bad.d64"), "The file is empty");
  await card(page, "art.d64").press("ArrowRight");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "data.d64" }).waitFor();
  await page.goBack();
  assert.deepEqual(await names(page), Object.keys(files));
});

test("a card shows what its program draws", async (t) => {
  // 10 SYS2061, and there a loop that fills half the screen with blocks in all colours.
  const fill = Buffer.from("a9a09d00049d00058a4a4a9d00d89d00d9e84c0d08", "hex");
  const page = await pageWith(t, {
    "a.d64": image("d64", { DEMO: Uint8Array.of(...LOADER.subarray(0, 14), ...fill) }),
    "b.d64": image("d64", {}),
  });
  const greenPixels = await card(page, "a.d64")
    .locator(".screenshot canvas")
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, 384, 272);
      return data.filter((green, at) => at % 4 === 1 && green > 200 && green > data[at + 1]).length;
    });
  assert.ok(greenPixels > 5000, `${greenPixels}`);
});

test("of 10,000 media only those in view are drawn, and the overview keeps its place", async (t) => {
  const members = Array.from({ length: 10_000 }, (_, number) => [`${number}.prg`, program(20, number)]);
  const countDrawn = () => {
    const { postMessage } = Worker.prototype;
    window.drawn = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] === "drawThumbnails") window.drawn += message.argumentList[1].value.length;
      postMessage.call(this, message, ...rest);
    };
  };
  const page = await pageWith(t, { "all.zip": zip(members) }, { before: (page) => page.addInitScript(countDrawn) });
  await sees(page, "10,000 files open");
  await page.evaluate(() => scrollTo(0, 1e9));
  await card(page, "9999.prg").locator("canvas").waitFor();
  assert.ok((await names(page)).length < 50);
  assert.ok((await page.evaluate(() => window.drawn)) < 200);
  await card(page, "9999.prg").click();
  await button(page, "Overview").click();
  await card(page, "9999.prg").and(page.locator(":focus")).waitFor();
  await page.getByRole("searchbox").fill("123");
  await card(page, "123.prg").waitFor();
});

test("the table sorts by any column, and has loaders and problems in words", async (t) => {
  const page = await pageWith(t, {
    "b10.d64": image("d64", { GAME }, "ZEBRA"),
    "b9.g64": protectedDisk(),
    "c.tap": image("tap", { LOADER, A: LOADER, B: LOADER }),
    "a.d64": latin1(""),
  });
  await sees(page, "4 files open");
  await button(page, "Table").click();
  const textOf = (name) => page.getByRole("row", { name }).innerText();
  assert.match(await textOf("b10.d64"), /D64\s+ZEBRA\s+1/);
  assert.match(await textOf("b9.g64"), /Error 21: no sync; Half-track data/);
  assert.match(await textOf("c.tap"), /TAP\s+3\s+ROM/);
  assert.match(await textOf("a.d64"), /The file is empty/);
  await button(page, "Name").click();
  assert.deepEqual(await names(page), ["a.d64", "b9.g64", "b10.d64", "c.tap"]);
  for (let click = 0; click < 2; click++) await button(page, "Files").click();
  assert.deepEqual(await names(page), ["c.tap", "b9.g64", "b10.d64", "a.d64"]);
});

test("the search forgives, knows formats and hardware, and on request looks inside files", async (t) => {
  const screenCodes = (text) => latin1(text).map((byte) => byte & 0x3f);
  const page = await pageWith(t, {
    "Lode_Runner.d64": image("d64", { GAME }),
    "more.t64": image("t64", { GAME, "LODE-RUNNER II": LOADER, "***": LOADER }),
    "intro.d64": image("d64", {
      GAME,
      SCROLLER: Uint8Array.of(0, 0x10, ...screenCodes("GREETINGS TO ALL FRIENDS"), 0),
    }),
    "x.crt": cartridge("Café"),
    "basic.prg": latin1('\x01\x08\x0b\x08\x0a\0\x99"HI"\0\0\0'),
    "packed.prg": Uint8Array.of(...LOADER, ...EXOMIZER),
  });
  await sees(page, "6 files open");
  assert.deepEqual(await found(page, "exomizer"), ["packed.prg"]);
  for (const search of ["lode runner", "RUNNER, lode", "loderunner"])
    assert.deepEqual(await found(page, search), ["Lode_Runner.d64", "more.t64"]);
  assert.deepEqual(await found(page, "runner t64"), ["more.t64"]);
  assert.deepEqual(await found(page, "***"), ["more.t64"]);
  assert.deepEqual(await found(page, "normal cartridge"), ["x.crt"]);

  await page.getByRole("searchbox").fill("print");
  await button(page, "Search inside files").click();
  await sees(card(page, "basic.prg"), /print"hi"/i);

  assert.deepEqual(await found(page, "all friends"), []);
  await button(page, "Search inside files").click();
  await sees(card(page, "intro.d64"), "GREETINGS TO ALL FRIENDS” in SCROLLER");
  await card(page, "intro.d64").click();
  await page.getByRole("option", { name: '"SCROLLER"', selected: true }).waitFor();
});

test("batches act on what is ticked, or else on what is found", async (t) => {
  const files = ["one.d64", "two.d64", "three.d64", "four.t64"].map((name) => [name, image(name.slice(-3), { GAME })]);
  const page = await pageWith(t, Object.fromEntries(files));
  const zipped = async (start) => [...unzip((await download(page, start)).bytes).keys()];
  await sees(page, "4 files open");
  await page.getByRole("searchbox").fill("d64");
  await fromMenu(page, "These 3", "Convert the 3 found…");
  assert.deepEqual(await zipped(() => button(page, "Convert").click()), [
    "one.g64",
    "two.g64",
    "three.g64",
    "report.txt",
  ]);

  await page.getByRole("searchbox").clear();
  await page.getByLabel("Tick two.d64").check();
  await page.getByLabel("Tick four.t64").click({ modifiers: ["Shift"] });
  await page.getByLabel("Tick three.d64").uncheck();
  const extract = () => fromMenu(page, "2 ticked", "Extract the 2 ticked into one zip");
  assert.deepEqual(await zipped(extract), ["two.d64/game.prg", "four.t64/game.prg", "report.txt"]);
  const { bytes } = await download(page, () => fromMenu(page, "2 ticked", "Save catalogue as JSON"));
  assert.deepEqual(
    JSON.parse(Buffer.from(bytes)).map(({ path }) => path),
    ["two.d64", "four.t64"],
  );
  await fromMenu(page, "2 ticked", "Close the 2 ticked");
  assert.deepEqual(await names(page), ["one.d64", "three.d64"]);
});

test("identical files come in groups, without the banks of cartridges", async (t) => {
  const page = await pageWith(t, {
    "a.crt": cartridge("ONE"),
    "b.crt": cartridge("TWO"),
    "a.d64": image("d64"),
    "b.t64": image("t64", { COPY: GAME }),
  });
  await sees(page, "4 files open");
  await page.getByLabel("Show", { exact: true }).selectOption({ label: "Identical files" });
  assert.deepEqual(await names(page), ["a.d64", "b.t64"]);
  assert.deepEqual(await page.locator(".cards h2").allInnerTexts(), ["GAME · 9,000 bytes · 2 copies"]);
});

test("Compare starts with the likeliest twin, and shows both directories and the bytes that differ", async (t) => {
  const page = await pageWith(t, {
    "a.crt": cartridge("GAME DISK"),
    "other.d64": image("d64", { ELSE: program(99, 7) }),
    "a.d64": image("d64", { LOADER, GAME, OLD: program(50, 2) }),
    "z.g64": image("g64", { LOADER, NEW: program(60, 3), GAME: patched(GAME, 0x123) }, "CRACKED"),
  });
  await sees(page, "4 files open");
  await card(page, "a.d64").click();
  await button(page, "Compare").click();
  await sees(page, "3 files differ");
  const lines = await page.locator(".directories tr:not(.bytes)").allInnerTexts();
  assert.deepEqual(
    lines.map((line) =>
      line
        .replace(/PRG, \S+ bytes/g, "")
        .replace(/\s+/g, " ")
        .trim(),
    ),
    ["a.d64 Result z.g64", "LOADER Same LOADER", "Only right NEW", "GAME Differs GAME", "OLD Only left"],
  );
  const hex = (byte) => byte.toString(16).toUpperCase().padStart(2, "0");
  await sees(page.locator(".directories"), /^0120$/);
  assert.deepEqual(await page.locator(".directories mark").allInnerTexts(), [GAME[0x123], GAME[0x123] ^ 0xff].map(hex));
  await page.getByRole("dialog").getByLabel("Show").selectOption("Track 18, sector 0");
  await sees(page.locator("div.bytes"), /^0090$/);
  await assertAccessible(page, "a comparison");
});

test("loose files open as a new disk in the editor, on a D81 if they need one", async (t) => {
  const page = await pageWith(t, { "x.prg": LOADER, "y.prg": GAME });
  await button(page, "Put 2 loose files on one D64").click();
  await sees(page, "New, not saved");
  const disk = open((await download(page, () => button(page, "Save").click())).bytes);
  assert.deepEqual([disk.format, disk.read(disk.find("Y"))], ["d64", GAME]);

  await drop(page, Object.fromEntries([1, 2, 3].map((number) => [`big ${number}.prg`, program(60_000, number)])));
  await sees(page, "6 files open");
  await fromMenu(page, "All files", "Put 5 loose files on one D64");
  await sees(page.getByRole("dialog"), "They do not fit on a D64");
  await button(page, "Put them on a D81").click();
  await sees(page, "1581 disk, 5 files");
  assert.deepEqual(await listed(page), ["X", "Y", "BIG 1", "BIG 2", "BIG 3"]);
});

test("an error shows at the medium that it concerns, until it is closed", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64"), "full.d64": image("d64", { BIG: new Uint8Array(168_000) }) });
  await card(page, "a.d64").click();
  const full = page.getByRole("option", { name: "full.d64" });
  await entry(page, "GAME").dragTo(full);
  await sees(full, /blocks/);
  assert.equal(await page.getByRole("alert").count(), 0);
  await full.click();
  await sees(page.getByRole("alert"), /blocks/);
  await button(page, "Dismiss").click();
  await sees(full, "D64 · 1 file");
});

test("the directory has the focus after opening, and ? shows the keys", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64"), "b.d64": image("d64", { OTHER: GAME }) });
  await card(page, "a.d64").press("Enter");
  await page.locator("[aria-label=Directory]:focus").waitFor();
  await page.keyboard.press("?");
  await sees(page.getByRole("dialog", { name: "Keys" }), "Jump to a name");
  await assertAccessible(page, "the keys");
  await page.keyboard.press("Escape");

  await page.getByRole("listbox", { name: "Opened files" }).press("ArrowDown");
  await entry(page, "OTHER").waitFor();
  for (const key of ["Tab", "Enter", "o"]) await page.keyboard.press(key);
  await page.getByRole("option", { name: '"OTHER"', selected: true }).waitFor();
  await page.keyboard.press("/");
  await page.locator("[type=search]:focus").waitFor();
});
