// The main job, the element and the single file, in Firefox and in WebKit.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { open } from "halftrack";
import { root } from "../../scripts/lib/run.mjs";
import { serve } from "../../scripts/lib/serve.mjs";
import { flawsAround, HOST_PAGES } from "../support/hosts.mjs";
import { TITLE_PROGRAM, tune } from "../support/programs.mjs";
import { GAME, image, LOADER, protectedDisk, unzip, zip } from "../support/samples.mjs";
import { eventually } from "./support/eventually.mjs";
import { firefox } from "./support/firefox.mjs";
import { visitorIn } from "./support/visitor.mjs";
import { webkit } from "./support/webkit.mjs";

const D64 = image("d64");
const RUN_PAGE = `<!doctype html><script type="module" src="/halftrack/element.js"></script>
  <output></output><halftrack-viewer src="/game.d64" run></halftrack-viewer>
  <script>addEventListener("halftrack-run", ({ detail }) => document.querySelector("output").append(detail.command))</script>`;
const { url, close } = await serve({
  "/site/": join(root, "dist/site"),
  "/halftrack/": join(root, "dist/package"),
  "/game.d64": D64,
  "/run.html": RUN_PAGE,
  ...Object.fromEntries(HOST_PAGES.map(({ path, html }) => [path, html])),
});
after(close);

const PAGES = {
  "the site": `${url}/site/`,
  "the single file from file://": pathToFileURL(join(root, "dist/site/halftrack.html")).href,
};

for (const [name, engine] of Object.entries({ Firefox: firefox, WebKit: webkit })) {
  describe(name, () => {
    let visitor;
    before(async () => {
      visitor = await visitorIn(engine);
    });
    after(() => visitor?.leave());

    async function visit(address) {
      // An address that differs only after the # would not load anew.
      await visitor.goto("about:blank");
      await visitor.goto(address);
    }

    for (const [where, address] of Object.entries(PAGES)) {
      test(`${where} lists, draws, extracts and converts a disk`, async () => {
        await visit(address);
        await visitor.open("game.d64", D64);
        const listing = await visitor.read(
          (all) => [...all.querySelectorAll(".line")].map((line) => line.textContent),
          ".listing",
          "GAME",
        );
        assert.deepEqual(listing, open(D64).listing().split("\n"));
        await visitor.click("[role=option]", '"GAME"');
        await visitor.click("[role=tab]", "Disc");
        await visitor.seesInPicture("Chosen file");
        assert.deepEqual(await visitor.download("Download file", "game.prg"), GAME);
        assert.deepEqual(unzip(await visitor.download("Extract all", "game.zip")).get("loader.prg"), LOADER);
        assert.deepEqual(await visitor.download("Convert to G64", "game.g64"), image("g64"));
      });

      test(`${where} takes a screenshot, and plays a tune`, async () => {
        await visit(address);
        await visitor.open("title.prg", TITLE_PROGRAM);
        assert.equal(await visitor.read((canvas) => canvas.width, "halftrack-screenshot canvas"), 384);
        await visit(address);
        await visitor.open("tune.sid", tune());
        await visitor.click("button", "Play");
        const time = () => visitor.read((timer) => timer.textContent, "[role=timer]");
        await eventually("the time to move", async () => /[1-9]/.test(await time()));
      });

      test(`${where} opens a zip, tells of losses, and extracts everything in its worker`, async () => {
        await visit(address);
        await visitor.open(
          "all.zip",
          zip([
            ["p.g64", protectedDisk()],
            ["b.t64", image("t64")],
          ]),
        );
        await visitor.find("[role=status]", "2 files open");
        await visitor.find(".cover canvas");
        await visitor.click(".opens", "p.g64");
        await visitor.click("button", "Convert to D64");
        await visitor.find("dialog[open]", "Half track 1.5");
        assert.deepEqual(open(await visitor.download("Download anyway", "p.d64")).read(1), GAME);
        await visitor.click("summary", "All files");
        await visitor.click("button", "Extract all into one zip");
        const files = unzip(await visitor.download("Download halftrack-files.zip", "halftrack-files.zip"));
        assert.deepEqual(files.get("all.zip/b.t64/game.prg"), GAME);
      });
    }

    test("a file that was looked at is among the recent ones at the next visit", async () => {
      await visit(PAGES["the site"]);
      await visitor.open("kept.d64", D64);
      await visitor.click("button", "Lower case");
      await visitor.find("[role=option]", '"game"');
      await visit(PAGES["the site"]);
      await visitor.click(".recent .opens", "kept.d64");
      await visitor.find("[role=option]", '"GAME"');
    });

    test("a tape's picture reaches the screen, time after time", async () => {
      for (let time = 0; time < 5; time++) {
        await visit(PAGES["the site"]);
        await visitor.open("a.tap", image("tap"));
        await visitor.seesInPicture("File");
      }
    });

    test("the element loads, draws and asks to run the chosen program", async () => {
      await visit(`${url}/run.html`);
      await visitor.click("[role=option]", '"GAME"');
      await visitor.click("[role=tab]", "Disc");
      await visitor.seesInPicture("Chosen file");
      await visitor.click("button", "Run");
      assert.equal(await visitor.read((output) => output.textContent, "output", "LOAD"), 'LOAD"GAME",8,1');
    });

    test("the element holds its shape in strangers' pages", async () => {
      for (const { name, path } of HOST_PAGES) {
        await visit(url + path);
        await visitor.find("[role=option]", "GAME");
        assert.deepEqual(await visitor.read(flawsAround, "h2"), [], name);
      }
    });
  });
}
