// `npm run dev` serves the page from its source, and reloads it on each change. A change of the Rust rebuilds the wasm
// first, with the quick profile. PORT chooses the port.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, say } from "./lib/run.mjs";

const BUILD_WASM = ["scripts/build.mjs", "--quick", "--wasm"];
const STATIC_FILES = join(root, "target/dev-site");

run([process.execPath, ...BUILD_WASM]);
// These need the npm packages, which may have been installed just now.
const { createServer } = await import("vite");
const { buildManual } = await import("./lib/manual.mjs");

buildManual(STATIC_FILES);
// An empty service worker caches nothing, so every reload shows the source as it is.
writeFileSync(join(STATIC_FILES, "offline.js"), "");

const server = await createServer({
  root: join(root, "www/page"),
  configFile: false,
  publicDir: STATIC_FILES,
  clearScreen: false,
  server: {
    port: Number(process.env.PORT ?? 6465),
    // The build writes the glue and the wasm one after the other, and the page must not reload between the two.
    watch: { ignored: ["**/www/generated/**", "**/*.wasm"] },
  },
  plugins: [
    {
      // The page's policy would forbid the inline styles and the socket that Vite reloads with.
      name: "no-content-security-policy",
      transformIndexHtml: (html) => html.replace(/<meta http-equiv="Content-Security-Policy".*?>/, ""),
    },
  ],
});

let [isBuilding, isOutdated] = [false, false];

/** Changes that come during a build bring one more build after it. */
async function rebuildWasm() {
  isOutdated = true;
  if (isBuilding) return;
  isBuilding = true;
  let exitCode;
  while (isOutdated) {
    isOutdated = false;
    [exitCode] = await once(spawn(process.execPath, BUILD_WASM, { cwd: root, stdio: "inherit" }), "exit");
  }
  isBuilding = false;
  if (exitCode !== 0) return say("the page keeps the last wasm that built");
  server.moduleGraph.invalidateAll();
  server.ws.send({ type: "full-reload" });
}

server.watcher.add(["src", "Cargo.toml", "docs"].map((path) => join(root, path)));
server.watcher.on("change", (path) => {
  if (/\.(rs|toml)$/.test(path)) void rebuildWasm();
  if (/\.md$|manual\.css$/.test(path)) buildManual(STATIC_FILES);
});
await server.listen();
console.log(`halftrack is at ${server.resolvedUrls?.local[0]} (Ctrl+C stops it)`);
