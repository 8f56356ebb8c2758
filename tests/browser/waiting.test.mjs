// What keeps a visitor from waiting. The benchmarks time it; these check what happens, and in which order.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { typeOf } from "../../scripts/lib/serve.mjs";
import { button, entry, pageWith, picture, SITE, sees, server, tab, visit } from "../support/browser.mjs";
import { image } from "../support/samples.mjs";

const assets = readdirSync(join(SITE, "assets"));

test("a link asks for its script, styles, wasm, worker and file before any has come, and for each once", async (t) => {
  const needed = assets.filter((name) => !/^preload-|\.svg$/.test(name));
  const files = [...needed.map((name) => [`/assets/${name}`, readFileSync(join(SITE, "assets", name))])];
  files.push(["/game.d64", image("d64")]);
  const [asked, held] = [[], []];
  const holdBack = ([path, bytes]) => [
    path,
    (_, response) => {
      asked.push(path);
      held.push(() => response.writeHead(200, { "content-type": typeOf(path) }).end(bytes));
      if (asked.length >= files.length) for (const answer of held.splice(0)) answer();
    },
  ];
  const url = await server(t, { "/": SITE, ...Object.fromEntries(files.map(holdBack)) });
  await entry(await visit(t, `${url}/?url=game.d64`), "GAME").waitFor();
  assert.equal(files.length, 5);
  assert.deepEqual(asked.sort(), files.map(([path]) => path).sort());
});

test("a link opens without its preloading script, and with it can fail or be cancelled", async (t) => {
  let onClose;
  const closed = new Promise((resolve) => (onClose = resolve));
  const url = await server(t, {
    "/": SITE,
    "/game.d64": image("d64"),
    "/slow.d64": (_, response) => response.on("close", onClose).write("begun"),
  });
  const before = (page) => page.route("**/preload-*.js", (route) => route.abort());
  await entry(await visit(t, `${url}/?url=game.d64`, { before, allowed: /ERR_FAILED/ }), "GAME").waitFor();
  await sees(await visit(t, `${url}/?url=gone.d64`, { allowed: /404/ }), "gone.d64 was not found");
  await button(await visit(t, `${url}/?url=slow.d64`), "Cancel").click();
  await closed;
});

/** The picture of this tab at density 2. Time stands still, and `step` moves it on after a gesture. */
async function stillPicture(t, name) {
  const page = await pageWith(
    t,
    { "game.g64": image("g64") },
    { deviceScaleFactor: 2, before: (page) => page.clock.install() },
  );
  await tab(page, name).click();
  await page.getByRole("list", { name: "Legend" }).getByRole("listitem").first().waitFor();
  await page.clock.pauseAt(Date.now() + 3_600_000);
  const box = await picture(page).boundingBox();
  async function step(ms, type, x, y, more) {
    const place = { clientX: Math.round(box.x) + x, clientY: Math.round(box.y) + y, ...more };
    if (type) await picture(page).dispatchEvent(type, place);
    await page.clock.runFor(ms);
    return picture(page).evaluate((canvas) => {
      const { a: scale, e: left, f: top } = new DOMMatrix(canvas.style.transform);
      const moved = [Number(scale.toFixed(2)), Math.round(left) + 0, Math.round(top) + 0];
      return { moved, density: Math.round(canvas.width / canvas.clientWidth), pixels: canvas.toDataURL() };
    });
  }
  return { step, sharp: await step(500) };
}

const [FRAME, REST, IN_PLACE] = [20, 500, [1, 0, 0]];

test("the disc is moved at once, and drawn again when the gesture pauses", async (t) => {
  const { step, sharp } = await stillPicture(t, "Disc");
  const zoomed = await step(FRAME, "wheel", 300, 300, { deltaY: -100 });
  assert.equal(zoomed.moved[0], 1.41);
  assert.ok(zoomed.pixels === sharp.pixels);
  const rested = await step(REST);
  assert.deepEqual([rested.moved, rested.density, rested.pixels === sharp.pixels], [IN_PLACE, 2, false]);

  // Too far for the last picture to cover, so a coarse one is drawn.
  const far = await step(FRAME, "wheel", 300, 300, { deltaY: -300 });
  assert.deepEqual([far.moved, far.density], [IN_PLACE, 1]);
  const close = await step(REST, "pointerdown", 300, 300);
  const dragged = await step(FRAME, "pointermove", 280, 310);
  assert.deepEqual([close.density, dragged.moved, dragged.pixels === close.pixels], [2, [1, -20, 10], true]);
  const after = await step(REST);
  assert.deepEqual([after.moved, after.density, after.pixels === close.pixels], [IN_PLACE, 2, false]);
});

test("a picture with scales stays in place, and is coarse until the gesture pauses", async (t) => {
  const { step } = await stillPicture(t, "Tracks");
  const [during, after] = [await step(FRAME, "wheel", 300, 200, { deltaY: -100 }), await step(REST)];
  assert.deepEqual([during.moved, during.density, after.density], [IN_PLACE, 1, 2]);
});
