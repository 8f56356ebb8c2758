// A flux dump in the page: its verdict, its picture and its colouring.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "halftrack";
import { entry, pageWith, picture, pixelsOf, sees, tab } from "../support/browser.mjs";
import { image, program } from "../support/samples.mjs";

test("a dump that the worker read shows its verdict, its quality and the flux of any track", async (t) => {
  const page = await pageWith(t, { "game.scp": open(image("d64")).convert("scp").bytes });
  await sees(page, "The dump is good.");
  await tab(page, "Disc").click();
  await page.getByLabel("Colour by").selectOption("quality");
  assert.ok((await pixelsOf(page, "Clean timing")) > 10_000);

  await tab(page, "Flux").click();
  await page.getByLabel("Track", { exact: true }).selectOption({ label: "Track 30" });
  await page.getByRole("img", { name: /The flux of track 30 in turn 1 of 1/ }).waitFor();
  await picture(page).hover({ position: { x: 100, y: 100 } });
  await sees(page, /Track 30 · sector \d+ · turn 1 · .* cells/);
});

test("a P64 and an NB2 that the worker read have their files", async (t) => {
  const disk = open(image("d64", { HELLO: program(300, 1) }));
  const nb2 = new Uint8Array(256 + 35 * 16 * 0x2000);
  nb2.set(new TextEncoder().encode("MNIB-1541-RAW\x02"));
  for (let track = 1; track <= 35; track++) {
    const { bytes, zone } = disk.readTrack(track);
    nb2.set([2 * track, zone], 14 + 2 * track);
    const read = Uint8Array.from({ length: 0x2000 }, (_, at) => bytes[at % bytes.length]);
    for (let pass = 0; pass < 16; pass++) nb2.set(read, 256 + ((track - 1) * 16 + pass) * 0x2000);
  }
  for (const files of [{ "game.p64": disk.convert("p64").bytes }, { "game.nb2": nb2 }]) {
    const page = await pageWith(t, files);
    await entry(page, /HELLO/).click();
    await sees(page, "300 bytes");
  }
});

test("progress is reported track by track, for a dump that is read all at once", async (t) => {
  // The worker's clock runs fast, so that each report is due however quick the machine is.
  const hurry = async (route) => {
    const body = `let now = 0; performance.now = () => (now += 1000); ${await (await route.fetch()).text()}`;
    await route.fulfill({ body, contentType: "text/javascript" });
  };
  const recordReports = () => {
    const { start } = MessagePort.prototype;
    window.reported = [];
    MessagePort.prototype.start = function () {
      this.addEventListener("message", ({ data }) => window.reported.push(data.argumentList?.[0]?.value));
      start.call(this);
    };
  };
  const before = (page) => Promise.all([page.route("**/worker-*.js", hurry), page.addInitScript(recordReports)]);
  const { bytes } = open(image("d64")).convert("p64");
  const page = await pageWith(t, { "game.p64": bytes }, { before });
  await entry(page, "GAME").waitFor();
  const partial = (await page.evaluate(() => window.reported)).filter(
    (done) => done > 0.01 * bytes.length && done < bytes.length,
  );
  assert.ok(new Set(partial).size >= 34, `${partial}`);
});
