// halftrack/emulators against a mock of vc64web, and its errors. tests/wide has the real EmulatorJS.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createCartridge, open } from "halftrack";
import { button, entry, PACKAGE, sees, server, visit } from "../support/browser.mjs";
import { sampleWith } from "../support/docs.mjs";
import { GAME, image, LOADER, noise, protectedDisk } from "../support/samples.mjs";

/** Like vc64web, it takes a while to be running, and takes no file before then. */
const MOCK = `<script>
  let polls = 0;
  onmessage = ({ data, source }) => {
    if (data === "poll_state") source.postMessage({ msg: "render_run_state", value: ++polls > 1 }, "*");
    if (data.cmd === "load" && polls > 1) window.given = { name: data.file_name, bytes: [...data.file] };
  };
</script>`;

async function sampleShowing(t, bytes, options) {
  const mock = await server(t, { "/vc64web.html": MOCK });
  const html = `<!doctype html>${sampleWith("vc64web(").replace("https://vc64web.github.io/", `${mock}/vc64web.html`)}`;
  const url = await server(t, { "/halftrack/": PACKAGE, "/game.d64": bytes, "/page.html": html });
  return visit(t, `${url}/page.html`, { allowed: /vc64web/, ...options });
}

async function run(page, name) {
  if (name) await entry(page, name).click();
  const [frame] = await Promise.all([page.waitForEvent("frameattached"), button(page, "Run").click()]);
  const given = await (await frame.waitForFunction(() => window.given)).jsonValue();
  return { name: given.name, bytes: Uint8Array.from(given.bytes) };
}

const namesOn = ({ bytes }) => open(bytes).entries.map(({ name }) => name);

test("nothing is fetched before Run, and each Run gives a fresh vc64web a disk that starts the chosen program", async (t) => {
  const page = await sampleShowing(t, image("d64"));
  await entry(page, "GAME").waitFor();
  assert.equal(page.frames().length, 1);
  assert.deepEqual(namesOn(await run(page, "GAME")), ["GAME", "LOADER"]);
  assert.deepEqual(await run(page, "LOADER"), { name: "game.d64", bytes: image("d64") });
  assert.equal(page.frames().length, 2);
});

test("vc64web gets a bare program where no disk is needed, and tapes and cartridges as they are", async (t) => {
  const cartridge = createCartridge(noise(8192, 1), { mode: "8k" }).convert("crt").bytes;
  const tape = image("tap", { GAME: LOADER });
  const cases = [
    [image("t64"), "game.prg", GAME],
    [open(image("t64", { GAME })).convert("p00").bytes, "game.prg", GAME],
    [image("d81", { GAME }), "game.prg", GAME],
    [image("d64", { GAME }), "game.d64", image("d64", { GAME })],
    [tape, "game.tap", tape],
    [cartridge, "game.crt", cartridge],
  ];
  for (const [medium, name, bytes] of cases)
    assert.deepEqual(await run(await sampleShowing(t, medium), medium !== cartridge && "GAME"), { name, bytes });
});

test("vc64web gets a D81's files on a D64, or the visitor is told why not", async (t) => {
  const given = await run(await sampleShowing(t, image("d81")), "GAME");
  assert.deepEqual([given.name, namesOn(given)], ["game.d64", ["GAME", "LOADER"]]);

  const page = await sampleShowing(t, image("d81", { LOADER, BIG: new Uint8Array(200_000) }));
  await button(page, "Run").click();
  await sees(page.getByRole("alert"), "vc64web cannot mount game.d81, and its files do not fit");
  assert.equal(page.frames().length, 1);
});

test("a protected original goes to vc64web untouched, with the line to type", async (t) => {
  const page = await sampleShowing(t, protectedDisk());
  assert.deepEqual(await run(page, "GAME"), { name: "game.g64", bytes: protectedDisk() });
  await sees(page.getByRole("status"), 'LOAD"GAME",8,1');
});

test("misuse and a missing emulator get clear errors, and a run that is replaced gives nothing", async (t) => {
  const page = await sampleShowing(t, image("d64"), { allowed: /404/ });
  await entry(page, "GAME").waitFor();
  const outcomes = await page.evaluate(async () => {
    const { emulatorJs, vc64web } = await import("/halftrack/emulators.js");
    const { media } = document.querySelector("halftrack-viewer");
    const missing = emulatorJs("#screen", { url: "/nowhere" });
    const attempts = [
      () => vc64web("#screen"),
      () => vc64web("#screen", { url: "javascript:1" }),
      () => emulatorJs("#none", { url: "/data/" }),
      () => missing.run({}),
      () => missing.run({ media }),
      async () => `${(await Promise.all([missing.run({ media }), missing.stop()]))[0]}`,
    ];
    const outcomes = [];
    for (const attempt of attempts)
      outcomes.push(await (async () => attempt())().catch((error) => `${error.code}: ${error.message}`));
    return outcomes;
  });
  const wanted = [
    /^invalid-argument: Pass \{ url \}/,
    /^invalid-argument: .*http or https/,
    /^invalid-argument: .*"#none" is none/,
    /^invalid-argument: run\(\) takes/,
    /^unreachable: .*\/nowhere\/loader.js/,
    /^undefined$/,
  ];
  for (const [index, pattern] of wanted.entries()) assert.match(outcomes[index], pattern);
});
