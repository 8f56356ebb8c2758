// The tarball, installed in an empty project outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build, createServer } from "vite";
import { npmTool } from "../../scripts/lib/run.mjs";
import { entry, sees, server, visit } from "../support/browser.mjs";
import { installedProject } from "../support/installed.mjs";
import { image } from "../support/samples.mjs";

const { project, manifest } = installedProject();
const run = ([program, ...args]) => execFileSync(program, args, { cwd: project, stdio: "pipe" }).toString();
const write = (name, content) => writeFileSync(join(project, name), content);

mkdirSync(join(project, "public"));
write("public/game.d64", image("d64"));

const convert = (from, bytes) => `import { init, open } from "${from}";
  const size = init().then(async () => open(await ${bytes}).convert("g64").bytes.length);`;
const FETCHED = '(await fetch("/game.d64")).arrayBuffer()';

function writeApp(library, element) {
  write("worker.js", `${convert(library, FETCHED)} size.then(postMessage);`);
  write(
    "main.js",
    `import "${element}"; ${convert(library, FETCHED)}
    new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = async ({ data }) => document.body.append("sizes " + data + " " + await size);`,
  );
  write(
    "index.html",
    '<!doctype html><script type="module" src="./main.js"></script><halftrack-viewer src="/game.d64"></halftrack-viewer>',
  );
}

async function assertAppWorks(t, url) {
  const page = await visit(t, url);
  await Promise.all([sees(page, "sizes 278234 278234"), entry(page, "GAME").waitFor()]);
}

test("it converts a disk in Node, with no dependency and no UI code", () => {
  write(
    "node.js",
    `import fs from "node:fs"; ${convert("halftrack", 'fs.readFileSync("public/game.d64")')} console.log(await size);`,
  );
  assert.equal(run([process.execPath, "node.js"]), "278234\n");
  const read = (name) => readFileSync(join(project, "node_modules/halftrack/dist/package", name), "utf8");
  assert.doesNotMatch(read(read("index.js").match(/from"(.+?)"/)[1]), /customElements|document\./);
  assert.equal(manifest.dependencies, undefined);
});

test("its types compile under strict settings, and catch misuse", () => {
  write(
    "typed.ts",
    `import { type Entry, open } from "halftrack"; import "halftrack/element";
    import { vc64web } from "halftrack/emulators";
    addEventListener("halftrack-run", ({ detail }) => vc64web("#screen", { url: "/vc64web/" }).run(detail));
    const entry: Entry | undefined = open(new Uint8Array()).entries[0];
    // @ts-expect-error
    open(new Uint8Array()).convert("d65");
    const viewer = document.createElement("halftrack-viewer");
    viewer.addEventListener("halftrack-run", (event) => new Blob([event.detail.image.bytes, entry?.name ?? ""]));`,
  );
  assert.equal(
    run(
      npmTool("typescript/bin/tsc", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "typed.ts"),
    ),
    "",
  );
});

test("it works in a plain page and its worker", async (t) => {
  writeApp("./node_modules/halftrack/dist/package/index.js", "./node_modules/halftrack/dist/package/element.js");
  await assertAppWorks(t, await server(t, { "/": project, "/game.d64": image("d64") }));
});

test("it works under Vite with no configuration, built and in development", async (t) => {
  writeApp("halftrack", "halftrack/element");
  await build({ root: project, logLevel: "error" });
  await assertAppWorks(t, await server(t, { "/": join(project, "dist") }));
  const vite = await (await createServer({ root: project, logLevel: "error", server: { port: 0 } })).listen();
  t.after(() => vite.close());
  await assertAppWorks(t, vite.resolvedUrls.local[0]);
});
