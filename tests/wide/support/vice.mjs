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

/** A BASIC program that prints `text`, padded to `size` bytes. The padding comes first, so all of it must load. */
export function printing(text, size = 0) {
  const [PRINT, REM, START] = [0x99, 0x8f, 0x0801];
  const padding = Array.from({ length: Math.ceil(size / 70) }, () => [REM, ...Buffer.alloc(64, "X")]);
  const word = (value) => [value & 255, value >> 8];
  const bytes = word(START);
  for (const [number, line] of [...padding, [PRINT, ...Buffer.from(`"${text}"`)]].entries())
    bytes.push(...word(START + bytes.length + line.length + 3), ...word(number), ...line, 0);
  return Uint8Array.of(...bytes, 0, 0);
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
export async function screenOf(t, { name, bytes }, wanted, { settings, seconds } = {}) {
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
  const page = await visit(t, `${url.replace("localhost", "vice.localhost")}/vice.html`, { allowed: EMULATOR_NOISE });
  return screenShowing(page, wanted, seconds);
}
