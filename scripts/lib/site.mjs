// Builds dist/site: the page, its service worker, and the same page as one file.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build as bundle } from "rolldown";
import { build } from "vite";
import { MANIFEST, writeManifest } from "./manifest.mjs";
import { NOTICES, notices } from "./notices.mjs";
import { addPreloading } from "./preload.mjs";
import { root, say } from "./run.mjs";

export const SITE = join(root, "dist/site");

/** @param {string} text */
const sha256 = (text) => createHash("sha256").update(text).digest("base64");

/** @param {string} page @param {string[]} files */
async function writeServiceWorker(page, files) {
  const define = { RELEASE: JSON.stringify(sha256(page + files)), FILES: JSON.stringify(files) };
  const output = { file: join(SITE, "offline.js"), format: /** @type {const} */ ("iife"), minify: true };
  await bundle({ input: join(root, "www/page/service-worker.ts"), transform: { define }, output });
}

/** @param {string} page @param {string[]} files @param {string} licences */
function writeSingleFile(page, files, licences) {
  /** @param {RegExp} pattern */
  const read = (pattern) => readFileSync(join(SITE, files.find((file) => pattern.test(file)) ?? `no ${pattern}`));
  const script = read(/index-.*\.js$/)
    .toString()
    .replace(/<(?=\/script|!--)/gi, "\\x3C");
  const style = read(/\.css$/).toString();
  /** @param {string} id @param {RegExp} pattern */
  const embed = (id, pattern) => `<script type="text/plain" id="${id}">${read(pattern).toString("base64")}</script>`;
  const scripts = [
    embed("embedded-wasm", /\.wasm$/),
    embed("embedded-worker", /worker-.*\.js$/),
    `<script type="module">${script}</script>`,
    `<script type="text/plain" id="third-party-notices">\n${licences}</script>`,
  ];
  const single = page
    .replace("script-src 'self'", `script-src 'sha256-${sha256(script)}'`)
    .replace("worker-src 'self'", "worker-src blob:")
    .replace("style-src 'self'", `style-src 'sha256-${sha256(style)}'`)
    .replace(/\.\/assets\/icon-.*?\.svg/, `data:image/svg+xml;base64,${read(/\.svg$/).toString("base64")}`)
    .replace(/<script type="module".*?<\/script>/, "")
    .replace(/<link rel="stylesheet".*?>/, () => `<style>${style}</style>`)
    .replace("</body>", () => `${scripts.join("\n")}\n</body>`);
  writeFileSync(join(SITE, "halftrack.html"), single);
}

export async function buildSite() {
  say("building the site");
  await build({
    root: join(root, "www/page"),
    base: "./",
    configFile: false,
    logLevel: "warn",
    worker: {
      rolldownOptions: { output: { entryFileNames: "assets/worker-[hash].js" }, checks: { emptyImportMeta: false } },
    },
    // Browsers without light-dark() would get a polyfill that does not reach into shadow trees.
    build: {
      outDir: SITE,
      emptyOutDir: true,
      target: "es2022",
      cssTarget: ["chrome125", "firefox121", "safari17.5"],
      modulePreload: false,
      assetsInlineLimit: 0,
    },
  });
  const page = readFileSync(join(SITE, "index.html"), "utf8");
  const files = readdirSync(join(SITE, "assets")).map((name) => `assets/${name}`);
  await writeManifest(SITE, files.find((file) => file.endsWith(".svg")) ?? "");
  const installable = page.replace("</head>", `  <link rel="manifest" href="./${MANIFEST}">\n  </head>`);
  const hosted = await addPreloading(SITE, installable, files);
  writeFileSync(join(SITE, "index.html"), hosted.page);
  await writeServiceWorker(hosted.page, [...files, hosted.script]);
  const licences = notices();
  writeFileSync(join(SITE, NOTICES), licences);
  writeSingleFile(page, files, licences);
}
