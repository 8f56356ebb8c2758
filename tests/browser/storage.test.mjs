// What the page keeps on the device: unsaved work and recent files.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { open } from "halftrack";
import {
  assertAccessible,
  button,
  card,
  download,
  entry,
  listed,
  PACKAGE,
  pageWith,
  SITE,
  sees,
  server,
  visit,
} from "../support/browser.mjs";
import { GAME, image, LOADER, zip } from "../support/samples.mjs";

const leavesAnyway = (page) => page.on("dialog", (dialog) => dialog.accept());
const recent = (page) => page.locator(".recent .name").allInnerTexts();

/** Waits until the database holds these, as "kind name". */
async function stored(page, expected) {
  const read = () =>
    new Promise((resolve) => {
      indexedDB.open("halftrack").onsuccess = ({ target: { result: database } }) => {
        database.transaction("files").objectStore("files").getAll().onsuccess = ({ target }) => {
          database.close();
          resolve(target.result.map(({ kind, name }) => `${kind} ${name}`).sort());
        };
      };
    });
  const deadline = Date.now() + 30_000;
  while (`${await page.evaluate(read)}` !== `${expected}` && Date.now() < deadline) await page.waitForTimeout(50);
  assert.deepEqual(await page.evaluate(read), expected);
}

async function remove(page, name) {
  await entry(page, name).click();
  await page.keyboard.press("Delete");
}

async function anotherTab(page) {
  const other = await page.context().newPage();
  await other.goto(page.url().split("#")[0]);
  return other;
}

test("unsaved work comes back after a reload, and once saved it is only a recent file", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64") }, { before: leavesAnyway });
  await remove(page, "LOADER");
  await stored(page, ["recent a.d64", "unsaved a.d64"]);
  await page.reload();
  await sees(page, "Your unsaved changes to a.d64 were kept on this device");
  await sees(page, "Changed, not saved");
  const { name, bytes } = await download(page, () => button(page, "Save").click());
  assert.deepEqual([name, open(bytes).entries.length, open(bytes).read(0)], ["a.d64", 1, GAME]);
  await stored(page, ["recent a.d64"]);

  await page.reload();
  await button(page, /^a\.d64/).click();
  await entry(page, "GAME").waitFor();
  assert.deepEqual(await listed(page), ["GAME"]);
});

test("a new disk has Save as its main button, and work that is undone or closed is not kept", async (t) => {
  const page = await pageWith(t, { "a.d64": image("d64") });
  await remove(page, "LOADER");
  await stored(page, ["recent a.d64", "unsaved a.d64"]);
  await page.keyboard.press("Control+z");
  await button(page, "New").click();
  await button(page, "Create").click();
  await sees(page, "New, not saved");
  assert.deepEqual(await page.locator("button.primary:visible").allInnerTexts(), ["Save"]);
  await stored(page, ["recent a.d64", "unsaved new disk.d64"]);
  await button(page, "Close this one").click();
  await button(page, "Close without saving").click();
  await stored(page, ["recent a.d64"]);
});

test("a reload of a link shows the work on its file, not the file afresh", async (t) => {
  const url = await server(t, { "/": SITE, "/a.d64": image("d64") });
  const page = await visit(t, `${url}/?url=a.d64`, { before: leavesAnyway });
  await remove(page, "LOADER");
  await stored(page, ["recent a.d64", "unsaved a.d64"]);
  await page.reload();
  await sees(page, "Changed, not saved");
  assert.deepEqual(await listed(page), ["GAME"]);
});

test("the work on a flux dump is kept as a G64", async (t) => {
  const page = await pageWith(t, { "a.p64": open(image("d64")).convert("p64").bytes }, { before: leavesAnyway });
  await remove(page, "LOADER");
  await stored(page, ["recent a.p64", "unsaved a.g64"]);
  await page.reload();
  await sees(page, "G64 · 1541 disk, 1 file");
});

test("the welcome page lists the last twelve files, also out of a zip, and forgets one or all", async (t) => {
  const members = Array.from({ length: 14 }, (_, number) => [
    `${number + 10}.t64`,
    image("t64", { [`GAME ${number + 10}`]: LOADER }),
  ]);
  const page = await pageWith(t, { "all.zip": zip(members) });
  await card(page, "10.t64").click();
  for (const [name] of members) {
    await page.getByRole("option", { name }).click();
    await page.getByRole("heading", { name }).waitFor();
  }
  const kept = members.slice(2).map(([name]) => name);
  await stored(
    page,
    kept.map((name) => `recent all.zip/${name}`),
  );
  await page.reload();
  await sees(page, "are kept on this device");
  assert.deepEqual(await recent(page), kept.toReversed());
  await assertAccessible(page, "the recent files");
  await button(page, "Forget 23.t64").click();
  await button(page, "Forget 23.t64").waitFor({ state: "detached" });
  await button(page, /^15\.t64/).click();
  await entry(page, "GAME 15").waitFor();
  await page.reload();
  await button(page, "Forget all").click();
  await stored(page, []);
});

for (const hasLocks of [true, false]) {
  test(`two tabs keep their own work on one file, ${hasLocks ? "with" : "without"} locks`, async (t) => {
    const before = (page) => hasLocks || page.context().addInitScript(() => delete Navigator.prototype.locks);
    const first = await pageWith(t, { "a.d64": image("d64", { LOADER, GAME, MORE: GAME }) }, { before });
    await remove(first, "LOADER");
    await stored(first, ["recent a.d64", "unsaved a.d64"]);
    const second = await anotherTab(first);
    // Only a lock tells that the first tab is still there. Without one, the second takes its work over.
    if (hasLocks) await button(second, /^a\.d64/).click();
    await remove(second, "GAME");
    await remove(first, "MORE");
    await stored(first, ["recent a.d64", "unsaved a.d64", "unsaved a.d64"]);

    const third = await first.context().newPage();
    const url = first.url().split("#")[0];
    await Promise.all([first.close(), second.close()]);
    await third.goto(url);
    await sees(third, "Your unsaved changes to 2 files");
    await third.locator("summary", { hasText: "All files" }).click();
    const { bytes } = await download(third, () => button(third, "Save catalogue as JSON").click());
    const directories = JSON.parse(Buffer.from(bytes)).map(({ files }) => files.map(({ name }) => name).join());
    assert.deepEqual(directories.sort(), ["GAME", hasLocks ? "LOADER,MORE" : "MORE"]);
  });
}

const FAILURES = {
  "storage is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("No room", "QuotaExceededError");
    };
  },
  "lets the page store nothing": () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Denied", "SecurityError");
    };
  },
};

for (const [message, fail] of Object.entries(FAILURES)) {
  test(`"${message}" is said once, and editing goes on`, async (t) => {
    const page = await pageWith(t, { "a.d64": image("d64") }, { before: (page) => page.addInitScript(fail) });
    await sees(page.getByRole("alert"), message);
    await button(page, "Dismiss").click();
    await remove(page, "LOADER");
    assert.equal(open((await download(page, () => button(page, "Save").click())).bytes).entries.length, 1);
    assert.equal(await page.getByRole("alert").count(), 0);
  });
}

test("what version 1 stored still opens", async (t) => {
  // The sample is what a release wrote. It never changes: a new version gets a sample of its own.
  const sample = JSON.parse(readFileSync(new URL("samples/storage-1.json", import.meta.url)));
  const contents = Object.entries(sample.gzippedBytes).map(([id, text]) => [
    Number(id),
    [...gunzipSync(Buffer.from(text, "base64"))],
  ]);
  const url = await server(t, { "/": SITE, "/blank.html": "<!doctype html>" });
  const page = await visit(t, `${url}/blank.html`, { before: leavesAnyway });
  const writeSample = ([{ name, version, stores, files }, contents]) =>
    new Promise((resolve) => {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        const [ofFiles, ofBytes] = ["files", "bytes"].map((store) =>
          request.result.createObjectStore(store, stores[store]),
        );
        for (const file of files) ofFiles.put(file);
        for (const [id, bytes] of contents) ofBytes.put(new Uint8Array(bytes).buffer, id);
      };
      request.onsuccess = () => resolve(request.result.close());
    });
  await page.evaluate(writeSample, [sample, contents]);
  await page.goto(url);
  await sees(page, "Your unsaved changes to work.d64");
  const work = open((await download(page, () => button(page, "Save").click())).bytes);
  assert.deepEqual([work.entries.map(({ name }) => name), work.read(0)], [["KEPT"], LOADER]);
  await stored(page, ["recent games.zip/tape.t64", "recent work.d64"]);
  await page.reload();
  await button(page, /^tape\.t64/).click();
  await entry(page, "ON TAPE").waitFor();
});

test("the element stores nothing", async (t) => {
  const url = await server(t, {
    "/halftrack/": PACKAGE,
    "/a.d64": image("d64"),
    "/host.html": `<!doctype html><script type="module" src="/halftrack/element.js"></script>
      <halftrack-viewer src="a.d64" editable></halftrack-viewer>`,
  });
  const page = await visit(t, `${url}/host.html`);
  await remove(page, "LOADER");
  await sees(page, "Changed, not saved");
  assert.deepEqual(await page.evaluate(async () => [await indexedDB.databases(), localStorage.length]), [[], 0]);
});
