// What a visitor does and sees, the same in each engine.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PNG } from "pngjs";
import { refusingProxy } from "../../support/proxy.mjs";
import { eventually } from "./eventually.mjs";

/** Runs in the page: the first match that has this text, in any shadow tree. */
function findDeep(selector, text) {
  const roots = [document];
  for (const root of roots)
    for (const { shadowRoot } of root.querySelectorAll("*")) if (shadowRoot) roots.push(shadowRoot);
  const matches = roots.flatMap((root) => [...root.querySelectorAll(selector)]);
  return matches.find((element) => element.textContent.includes(text)) ?? null;
}

function countNear(png, [red, green, blue], { left, top, right, bottom }) {
  let count = 0;
  for (let y = Math.max(0, Math.ceil(top)); y < Math.min(png.height, bottom); y++) {
    for (let x = Math.ceil(left); x < Math.min(png.width, right); x++) {
      const [r, g, b] = png.data.subarray(4 * (y * png.width + x));
      if (Math.hypot(r - red, g - green, b - blue) < 12) count++;
    }
  }
  return count;
}

/** Starts an engine in a throwaway home, where its downloads land too. */
export async function visitorIn(engine) {
  const home = mkdtempSync(join(tmpdir(), "halftrack-home-"));
  const browser = await engine({ home, proxyPort: await refusingProxy() });
  const find = (selector, text = "") =>
    eventually(`${selector} "${text}"`, () => browser.element(findDeep, selector, text));
  const click = async (selector, text) => browser.click(await find(selector, text));
  const read = async (script, selector, text) => browser.evaluate(script, await find(selector, text));
  return {
    goto: browser.goto,
    screenshot: browser.screenshot,
    find,
    click,
    read,

    async open(name, bytes) {
      const path = join(mkdtempSync(join(home, "picked-")), name);
      writeFileSync(path, bytes);
      await browser.pick(await find("#files"), path);
    },

    /** Presses a button, and gives the bytes that are saved under `name`. */
    async download(button, name) {
      const path = join(home, name);
      await click("button", button);
      const isUnderWay = () => readdirSync(home).some((other) => /\.(part|wkdownload)$/.test(other));
      // WebKit may fill the file under its last name, so it must also have stopped growing.
      const sizes = [];
      await eventually(name, () => {
        sizes.push(isUnderWay() ? 0 : (statSync(path, { throwIfNoEntry: false })?.size ?? 0));
        return sizes.at(-1) > 0 && sizes.at(-1) === sizes.at(-3);
      });
      const bytes = new Uint8Array(readFileSync(path));
      rmSync(path);
      return bytes;
    },

    /** Waits until the screen itself shows, in the picture, the colour that the legend gives for `label`. */
    async seesInPicture(label) {
      const swatch = await read((key) => getComputedStyle(key.firstElementChild).backgroundColor, ".legend li", label);
      await eventually(`"${label}" in the picture`, async () => {
        const box = await read((canvas) => canvas.getBoundingClientRect().toJSON(), "halftrack-picture canvas");
        return countNear(PNG.sync.read(await browser.screenshot()), swatch.match(/\d+/g).map(Number), box) > 300;
      });
    },

    async leave() {
      await browser.close();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
