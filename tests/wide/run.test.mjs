// The Run button with the real EmulatorJS, on the page that docs/embedding.md gives.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createCartridge, open } from "halftrack";
import { EMULATOR_ROUTES } from "../../scripts/lib/emulator.mjs";
import { buildSampleArchive } from "../../scripts/lib/sample-archive.mjs";
import { button, entry, PACKAGE, sees, server, visit } from "../support/browser.mjs";
import { sampleWith } from "../support/docs.mjs";
import { image, scratchFolder } from "../support/samples.mjs";
import { EMULATOR_NOISE, printing, screenShowing } from "./support/vice.mjs";

const ODD_NAME = "A/B:♥╮ 2";
const twoPrograms = (name = "SECOND") => ({ FIRST: printing("ONE RAN"), [name]: printing("TWO RAN") });

/** The sample always asks for game.d64; content decides the format. */
async function sampleShowing(t, bytes, routes = EMULATOR_ROUTES, allowed = EMULATOR_NOISE) {
  const html = `<!doctype html>${sampleWith("emulatorJs(")}`;
  const url = await server(t, { ...routes, "/halftrack/": PACKAGE, "/game.d64": bytes, "/page.html": html });
  return visit(t, `${url}/page.html`, { allowed, viewport: { width: 520, height: 700 } });
}

/** Chooses a program by its place, presses Run, and gives the screen once any program has printed. */
async function play(page, place, scope = page, printed = / RAN/) {
  await entry(scope).nth(place).click();
  const [frame] = await Promise.all([page.waitForEvent("frameattached"), button(scope, "Run").click()]);
  await frame.locator("canvas.ejs_canvas").waitFor();
  return screenShowing(frame, printed);
}

for (const [format, name] of [
  ["d64", ODD_NAME],
  ["g64", "SECOND"],
  ["t64", ODD_NAME],
  ["tap", "SECOND"],
  ["d81", "SECOND"],
  ["d80", "SECOND"],
]) {
  test(`the second program of a ${format}, called ${name}, runs`, async (t) => {
    assert.match(await play(await sampleShowing(t, image(format, twoPrograms(name))), 1), /TWO RAN/);
  });
}

test("a protected original is left as it is, and its second program runs all the same", async (t) => {
  const disk = open(image("g64", twoPrograms(ODD_NAME)));
  disk.writeTrack(1.5, disk.readTrack(1).bytes);
  assert.equal(disk.launch(1, { autostart: true }).autostarts, false);
  assert.match(await play(await sampleShowing(t, disk.convert("g64").bytes), 1), /LOAD"A.B.*TWO RAN/s);
});

test("a cartridge runs", async (t) => {
  const rom = new Uint8Array(8192);
  const header = [0x09, 0x80, 0x09, 0x80, 0xc3, 0xc2, 0xcd, 0x38, 0x30];
  // LDA #code, STA $0400 + at, for each letter; then a JMP to itself.
  const print = [..." RAN"].flatMap((letter, at) => [0xa9, letter.charCodeAt(0) & 0x3f, 0x8d, at, 0x04]);
  rom.set([...header, ...print, 0x4c, header.length + print.length, 0x80]);
  assert.match(await play(await sampleShowing(t, createCartridge(rom).convert("crt").bytes), 0), /^ RAN/);
});

test("a second Run starts the second program, in a frame that has a size", async (t) => {
  const page = await sampleShowing(t, image("tap", twoPrograms()));
  assert.match(await play(page, 0), /PRESS PLAY.*ONE RAN/s);
  assert.match(await play(page, 1), /TWO RAN/);
  const { width, height } = await page.frameLocator("iframe").locator("canvas.ejs_canvas").boundingBox();
  assert.deepEqual([width, height], [504, 378]);
});

test("a core that the site lacks is an error, and is not fetched from elsewhere", async (t) => {
  const asked = [];
  // EmulatorJS falls back on its own site. A server of ours takes that one's place.
  const fallback = "/4.2.3/data/cores/vice_x64sc-legacy-wasm.data";
  const elsewhere = await server(t, { [fallback]: (request, response) => asked.push(request.url) && response.end() });
  const { "/emulatorjs/data/cores/": _, ...withoutCores } = EMULATOR_ROUTES;
  const source = readFileSync(join(withoutCores["/emulatorjs/data/"], "src/emulator.js"), "utf8");
  const routes = {
    ...withoutCores,
    "/emulatorjs/data/src/emulator.js": source.replaceAll("https://cdn.emulatorjs.org", elsewhere),
  };
  const allowed = new RegExp(`${EMULATOR_NOISE.source}|FAILSAFE|${elsewhere}${fallback}|did not start`);
  const page = await sampleShowing(t, image("d64"), routes, allowed);
  await button(page, "Run").click();
  await sees(page.getByRole("alert"), "EmulatorJS did not start: Error downloading core");
  assert.deepEqual(asked, []);
});

test("the sample archive plays what it lists", async (t) => {
  const site = scratchFolder();
  buildSampleArchive(site, "--emulator", "../emulatorjs/data/");
  const url = await server(t, { ...EMULATOR_ROUTES, "/archive/": site });
  const page = await visit(t, `${url}/archive/`, { allowed: EMULATOR_NOISE, viewport: { width: 520, height: 700 } });
  await page.getByRole("link", { name: "Sample disk" }).click();
  assert.match(await play(page, 0, page.locator("halftrack-viewer"), /HELLO FROM HALFTRACK/), /^HELLO FROM HALFTRACK/);
});
