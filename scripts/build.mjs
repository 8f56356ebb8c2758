// `npm run build` writes dist/package and dist/site. With --package it stops after the first, with --wasm before it.
// With --quick the wasm is hardly optimised, and rebuilds in seconds.
import { join } from "node:path";
import { nodeModules } from "./lib/setup.mjs";
import { buildWasm } from "./lib/wasm.mjs";

nodeModules();
buildWasm(process.argv.includes("--quick") ? "quick" : "release");
if (process.argv.includes("--wasm")) process.exit();
// These need the npm packages, which may have been installed just now.
await (await import("./lib/package.mjs")).buildPackage();
if (!process.argv.includes("--package")) {
  const { buildSite, SITE } = await import("./lib/site.mjs");
  await buildSite();
  (await import("./lib/manual.mjs")).buildManual(SITE);
  (await import("./lib/sample-archive.mjs")).buildSampleArchive(join(SITE, "archive"));
}
