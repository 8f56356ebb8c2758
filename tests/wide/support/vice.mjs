// A real C64 emulator for tests: VICE's x64sc, in EmulatorJS, in Chromium.
//
//   const screen = await screenOf(t, { name: "a.tap", bytes }, /HELLO/);
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { EMULATOR_ROUTES, widePackages } from "../../../scripts/lib/emulator.mjs";
import { server, visit } from "../../support/browser.mjs";

widePackages();

/** Its npm package has no minified files, so it misses two and then loads its sources. */
export const EMULATOR_NOISE = /404|Failed to load emulator\.min\.|Wake Lock/;

const SCREEN = { address: 0x0400, columns: 40, rows: 25 };
/** Before this, a snapshot cannot be taken. */
const FRAMES_TO_SETTLE = 150;
const PATIENCE_S = 240;

/** The BASIC keywords that the tests use. A longer one comes before any that it starts with. */
const TOKENS = {
  END: 0x80,
  FOR: 0x81,
  NEXT: 0x82,
  "INPUT#": 0x84,
  GOSUB: 0x8d,
  RETURN: 0x8e,
  REM: 0x8f,
  "PRINT#": 0x98,
  PRINT: 0x99,
  OPEN: 0x9f,
  CLOSE: 0xa0,
  GET: 0xa1,
  TO: 0xa4,
  "=": 0xb2,
};
const QUOTED_OR_KEYWORD = new RegExp(`"[^"]*"|${Object.keys(TOKENS).join("|")}`, "g");

/** A BASIC program of these lines, which are numbered from 0. */
export function basic(lines) {
  const START = 0x0801;
  const word = (value) => [value & 255, value >> 8];
  const tokenise = (match) => (match in TOKENS ? String.fromCharCode(TOKENS[match]) : match);
  const bytes = word(START);
  for (const [number, text] of lines.entries()) {
    const line = Buffer.from(text.replace(QUOTED_OR_KEYWORD, tokenise), "latin1");
    bytes.push(...word(START + bytes.length + line.length + 3), ...word(number), ...line, 0);
  }
  return Uint8Array.of(...bytes, 0, 0);
}

/** A BASIC program that prints `text`, padded to `size` bytes. The padding comes first, so all of it must load. */
export function printing(text, size = 0) {
  const padding = Array(Math.ceil(size / 70)).fill(`REM${"X".repeat(64)}`);
  return basic([...padding, `PRINT"${text}"`]);
}

/** Runs in the emulator's window. In a VICE snapshot, RAM starts 26 bytes after the name of its module. */
function screenCodes({ address, length, frames }) {
  const manager = globalThis.EJS_emulator?.started && EJS_emulator.gameManager;
  if (!manager || manager.getFrameNum() < frames) return [];
  const snapshot = manager.getState();
  const start = new TextDecoder("latin1").decode(snapshot).indexOf("C64MEM") + 26 + address;
  return [...snapshot.subarray(start, start + length)];
}

function characterOf(code) {
  const plain = code & 0x7f;
  return plain < 64 ? String.fromCharCode(plain < 32 ? plain + 64 : plain) : "·";
}

async function readScreen(frame) {
  const { address, columns, rows } = SCREEN;
  const codes = await frame.evaluate(screenCodes, { address, length: columns * rows, frames: FRAMES_TO_SETTLE });
  const lines =
    codes
      .map(characterOf)
      .join("")
      .match(new RegExp(`.{${columns}}`, "g")) ?? [];
  return lines.map((line) => line.trimEnd()).join("\n");
}

/** The text screen of the EmulatorJS in a page or frame, once it matches `wanted`. Graphics read as "·". */
export async function screenShowing(frame, wanted, seconds = PATIENCE_S) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    const screen = await readScreen(frame);
    if (wanted.test(screen)) return screen;
    assert.doesNotMatch(screen, /^\?.* ERROR/m);
    assert.ok(Date.now() < deadline, `the screen never showed ${wanted}:\n${screen}`);
    await sleep(1000);
  }
}

/**
 * Gives VICE an image byte for byte, which it starts with `LOAD"*",8,1` or a tape's `LOAD`, on a true drive.
 * The name's extension tells its format. `settings` are the core's own options.
 */
export async function emulatorWith(t, { name, bytes }, settings) {
  const globals = {
    EJS_player: "#screen",
    EJS_core: "c64",
    EJS_pathtodata: "/emulatorjs/data/",
    EJS_gameUrl: `/${name}`,
    EJS_startOnLoaded: true,
    EJS_defaultOptions: { vice_drive_true_emulation: "enabled", vice_autoloadwarp: "enabled", ...settings },
  };
  const html = `<!doctype html><div style="width: 384px; height: 272px"><div id="screen"></div></div>
    <script>Object.assign(window, ${JSON.stringify(globals)})</script><script src="/emulatorjs/data/loader.js"></script>`;
  const url = await server(t, { ...EMULATOR_ROUTES, [`/${name}`]: bytes, "/vice.html": html });
  // At "localhost" itself, EmulatorJS would look for updates.
  return visit(t, `${url.replace("localhost", "vice.localhost")}/vice.html`, { allowed: EMULATOR_NOISE });
}

/** Starts an image as `emulatorWith` does, and gives the screen once it matches `wanted`. */
export async function screenOf(t, image, wanted, { settings, seconds } = {}) {
  return screenShowing(await emulatorWith(t, image, settings), wanted, seconds);
}

/** The image as the emulated drive has left it. VICE saves a changed track when the head moves off it. */
export async function imageIn(page) {
  return Uint8Array.from(await page.evaluate(() => [...EJS_emulator.gameManager.FS.readFile(EJS_emulator.fileName)]));
}
