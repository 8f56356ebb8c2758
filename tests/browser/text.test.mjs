// Reading, saving and editing texts on the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { create, open } from "halftrack";
import {
  assertAccessible,
  button,
  download,
  drop,
  entry,
  fromMenu,
  listed,
  pageWith,
  sees,
} from "../support/browser.mjs";
import { letter } from "../support/geos.mjs";
import { image, latin1 } from "../support/samples.mjs";

const utf8 = (text) => new TextEncoder().encode(text);
const saved = async (page) => open((await download(page, () => button(page, "Save").click())).bytes);

async function savedText(page, start) {
  const { name, bytes } = await download(page, start);
  return [name, new TextDecoder().decode(bytes)];
}

test("a document is set in pages, and is copied and saved as text and as HTML", async (t) => {
  const page = await pageWith(t, { "a.cvt": letter() }, { permissions: ["clipboard-read", "clipboard-write"] });
  const heading = page.locator(".geowrite p", { hasText: "Schöne Grüße" });
  assert.equal(await heading.evaluate((line) => getComputedStyle(line).textAlign), "center");
  await sees(page, "<img src=x> & more");
  await page.getByRole("img", { name: "Picture", exact: true }).waitFor();
  await assertAccessible(page, "a document");
  await button(page, "Next page").click();
  await sees(page, "The second page.");

  const words = "Schöne Grüße\n\n<img src=x> & more\nThe second page.\n";
  await button(page, "Copy text").click();
  await sees(page, "Copied");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), words);
  assert.deepEqual(await savedText(page, () => button(page, "Save as text").click()), ["My Letter.txt", words]);
  const [name, markup] = await savedText(page, () => button(page, "Save as HTML").click());
  assert.deepEqual([name, markup.includes("<b>Schöne Grüße</b>")], ["My Letter.html", true]);
});

test("a listing goes onto a disk, is edited as text after a mistake, and is undone in one step", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64") });
  await entry(page, "GAME").waitFor();
  await drop(page, { "hello.bas": utf8('10 PRINT "HI"\r\n') }, ".listing");
  await entry(page, "HELLO").click();
  await button(page, "Edit text…").click();
  const field = page.getByRole("textbox", { name: "Text" });
  assert.equal(await field.inputValue(), ';hello ==0801==\n10 print "hi"\n');
  await field.fill('10 print "{sideways}"');
  await button(page, "Put back").click();
  await sees(page, "{sideways} is no known control code");
  await assertAccessible(page, "the text editor");
  await page.keyboard.press("Escape");
  await sees(page, "The text has changed.");
  await field.fill('10 print "{clr}bye"\n20 goto 10');
  await page.keyboard.press("Control+Enter");
  await sees(page, "GOTO 10");
  assert.match((await saved(page)).text(2), /\n10 print "{clr}bye"\n20 goto 10\n$/);
  await page.keyboard.press("Control+z");
  await sees(page, 'PRINT "HI"');
  assert.deepEqual(await listed(page), ["LOADER", "GAME", "HELLO"]);
});

test("a bare SEQ file is edited and saved", async (t) => {
  const page = await pageWith(t, { "note.seq": latin1("HELLO THERE\r") });
  await button(page, "Edit text…").click();
  await page.getByRole("textbox", { name: "Text" }).fill("{red}goodbye\n");
  await button(page, "Put back").click();
  const { name, bytes } = await download(page, () => button(page, "Save").click());
  assert.deepEqual([name, bytes], ["note.seq", latin1("\x1cGOODBYE\r")]);
});

test("a text file is added as PETSCII, as it is, or not at all", async (t) => {
  const [page, text] = [await pageWith(t, { "a.d64": image("d64") }), utf8("Hi\tyou ä\r\n")];
  await entry(page, "GAME").waitFor();
  for (const [name, answer] of Object.entries({ "a.txt": "Cancel", "b.txt": "Convert", "c.txt": "Add unchanged" })) {
    await drop(page, { [name]: text }, ".listing");
    await sees(page, "PETSCII lacks ä");
    await button(page.getByRole("dialog"), answer).click();
  }
  await entry(page, "C.TXT").waitFor();
  assert.deepEqual(await listed(page), ["LOADER", "GAME", "B.TXT", "C.TXT"]);
  const disk = await saved(page);
  assert.deepEqual([disk.read(2), disk.read(3)], [latin1("\xc8I      YOU AE\r"), text]);
});

test("the directory is saved as text and as a picture, and GEOS names are readable everywhere", async (t) => {
  const disk = create("d64", { label: "DISK" });
  disk.copyFile(open(letter()), 0);
  disk.setLabel(latin1("Work Disk"));
  const header = disk.readSector(18, 0).bytes;
  header.set(latin1("GEOS format V1.0"), 0xad);
  disk.writeSector(18, 0, header);
  const page = await pageWith(t, { "a.d64": disk.convert("d64").bytes });
  const [name, text] = await savedText(page, () => fromMenu(page, "Save list", "As text"));
  assert.equal(name, "a-listing.txt");
  assert.match(text, /^0 "WORK DISK +" .*\n\d+ +"MY LETTER" +USR\n\d+ BLOCKS FREE\.\n$/);
  const picture = await download(page, () => fromMenu(page, "Save list", "As PNG"));
  assert.deepEqual([picture.name, picture.bytes.subarray(1, 4)], ["a-listing.png", latin1("PNG")]);
  await drop(page, { "b.d64": image("d64") });
  await page.getByRole("searchbox").fill("work disk");
  await sees(page, "Work Disk");
});
