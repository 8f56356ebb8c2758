// The tarball, installed in an empty project outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import { publint } from "publint";
import { build, createServer } from "vite";
import webpack from "webpack";
import { npmTool, root } from "../../scripts/lib/run.mjs";
import { entry, sees, server, visit } from "../support/browser.mjs";
import { installedProject } from "../support/installed.mjs";
import { image } from "../support/samples.mjs";

const { project, manifest } = installedProject();
const run = ([program, ...args]) => execFileSync(program, args, { cwd: project, stdio: "pipe" }).toString();
const write = (name, content) => writeFileSync(join(project, name), content);
const installed = join(project, "node_modules/halftrack");
const read = (name) => readFileSync(join(installed, "dist/package", name), "utf8");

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

/** Serves a folder with a bundle of the app in it. */
const serveBundle = (t, folder) =>
  server(t, {
    "/": folder,
    "/index.html": (_, response) => response.end(readFileSync(join(project, "index.html"))),
    "/game.d64": image("d64"),
  });

test("it works under webpack with no configuration", async (t) => {
  writeApp("halftrack", "halftrack/element");
  const output = { path: join(project, "by-webpack"), publicPath: "/" };
  const settings = { context: project, mode: "production", entry: "./main.js", output, performance: false };
  const { errors, warnings } = (await promisify(webpack)({ ...settings, optimization: { minimize: false } })).toJson();
  assert.deepEqual(
    [...errors, ...warnings].map(({ message }) => message),
    [],
  );
  await assertAppWorks(t, `${await serveBundle(t, output.path)}/index.html`);
});

test("it works under esbuild, with the wasm copied as the docs say", async (t) => {
  writeApp("halftrack", "halftrack/element");
  const outdir = join(project, "by-esbuild");
  const entryPoints = ["main.js", "worker.js"];
  const { warnings } = await esbuild.build({
    absWorkingDir: project,
    entryPoints,
    bundle: true,
    format: "esm",
    outdir,
  });
  assert.deepEqual(warnings, []);
  copyFileSync(join(installed, "dist/package/halftrack.wasm"), join(outdir, "halftrack.wasm"));
  await assertAppWorks(t, `${await serveBundle(t, outdir)}/index.html`);
});

test("publint finds nothing wrong with it", async () => {
  assert.deepEqual((await publint({ pkgDir: installed, pack: false, level: "warning" })).messages, []);
});

test("on a server, importing the element and the adapters does nothing", () => {
  write(
    "server.js",
    `const before = Object.getOwnPropertyNames(globalThis);
    for (const entry of ["element", "react", "emulators"]) await import("halftrack/" + entry);
    console.log(Object.getOwnPropertyNames(globalThis).filter((name) => !before.includes(name)));`,
  );
  assert.equal(run([process.execPath, "server.js"]), "[]\n");
});

test("the docs' JSX compiles with React's types, which catch misuse", () => {
  symlinkSync(join(root, "node_modules/@types"), join(project, "node_modules/@types"), "junction");
  const [, sample] = readFileSync(join(root, "docs/embedding.md"), "utf8").match(/```tsx\n([\s\S]*?)```/);
  write(
    "disk.tsx",
    `${sample}
    <halftrack-viewer ref={(viewer) => void viewer?.media?.label} className="a" lower-case view="bam" />;
    // @ts-expect-error
    <halftrack-viewer view="bum" />;`,
  );
  const settings = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--jsx", "react-jsx"];
  assert.equal(run(npmTool("typescript/bin/tsc", ...settings, "disk.tsx")), "");
});

test("custom-elements.json has the attributes that the element observes, and its events and styles", async (t) => {
  const { modules } = JSON.parse(readFileSync(join(installed, manifest.customElements)));
  const [{ tagName, attributes, members, events, cssProperties, cssParts }] = modules[0].declarations;
  const names = (list) => list.map(({ name }) => name).sort();
  const page = await visit(t, `${await server(t, { "/": installed, "/blank.html": "<!doctype html>" })}/blank.html`);
  const observed = await page.evaluate(async (tagName) => {
    await import("/dist/package/element.js");
    return customElements.get(tagName).observedAttributes;
  }, tagName);
  assert.deepEqual(names(attributes), observed.sort());
  for (const { name, description } of [...members, ...events, ...cssProperties])
    assert.match(description, /^[^/]+\w/, name);
  assert.ok(names(members).includes("load") && names(events).includes("halftrack-run"));
  assert.ok(names(cssProperties).includes("--halftrack-height") && names(cssParts).includes("listing"));
});

test("the package, the page and the single file carry the same notices", () => {
  const notices = read("THIRD-PARTY-NOTICES.txt");
  for (const name of ["lit-html", "tinyglobby", "picomatch", "hound", "mos6502", "serde"])
    assert.match(notices, new RegExp(`^${name} \\d`, "m"));
  assert.match(notices, /Google LLC[\s\S]*Redistribution and use/);
  assert.match(notices, /Apache License\s+Version 2.0/);
  for (const file of ["THIRD-PARTY-NOTICES.txt", "halftrack.html"])
    assert.ok(readFileSync(join(root, "dist/site", file), "utf8").includes(notices), file);
});
