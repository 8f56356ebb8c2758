// Builds dist/package: the library, the element, the emulator adapters, the command, their types and the wasm.
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "rolldown";
import { customElements } from "./custom-elements.mjs";
import { NOTICES, notices } from "./notices.mjs";
import { npmTool, root, run, say } from "./run.mjs";
import { inlineStyles } from "./styles.mjs";
import { WASM } from "./wasm.mjs";

const out = join(root, "dist/package");
const declarations = join(root, "target/types");

/** Copies a declaration file and those that it imports, so that internal ones stay out. @param {string} path */
function publishTypes(path, seen = new Set()) {
  if (seen.has(path)) return;
  seen.add(path);
  // An import for its effects alone brings no type.
  const text = readFileSync(join(declarations, path), "utf8").replace(/^import ".*\n/gm, "");
  mkdirSync(dirname(join(out, "types", path)), { recursive: true });
  writeFileSync(join(out, "types", path), text);
  for (const [, imported] of text.matchAll(/from "(\..*)\.js"/g)) {
    publishTypes(join(dirname(path), `${imported}.d.ts`), seen);
  }
}

export async function buildPackage() {
  say("building the package");
  rmSync(out, { recursive: true, force: true });
  // Not Vite's library mode, which would inline the wasm as base64.
  await build({
    cwd: root,
    input: {
      index: "www/api/index.ts",
      element: "www/element/browser-only.ts",
      emulators: "www/emulators/index.ts",
      "archive-search": "www/archive/search.ts",
      "archive-viewer": "www/archive/viewer.ts",
    },
    plugins: [inlineStyles],
    transform: { target: "es2022" },
    output: { dir: out, chunkFileNames: "shared-[hash].js", minify: true, keepNames: true },
  });
  // The command shares no chunk with those, so that it can copy all the other scripts into a site.
  await build({
    cwd: root,
    input: { command: "www/command/main.ts", "command-worker": "www/command/site/worker.ts" },
    platform: "node",
    transform: { target: "es2022" },
    output: { dir: out, chunkFileNames: "command-[hash].js", minify: true, keepNames: true },
  });
  chmodSync(join(out, "command.js"), 0o755);
  copyFileSync(WASM, join(out, "halftrack.wasm"));
  copyFileSync(join(root, "www/element/styles/element.css"), join(out, "element.css"));
  copyFileSync(join(root, "www/archive/archive.css"), join(out, "archive.css"));
  copyFileSync(join(root, "www/page/icon.svg"), join(out, "archive.svg"));
  writeFileSync(join(out, "custom-elements.json"), JSON.stringify(customElements(), undefined, 2));
  writeFileSync(join(out, NOTICES), notices());
  run(
    npmTool(
      "typescript/bin/tsc",
      "--noEmit",
      "false",
      "--declaration",
      "--emitDeclarationOnly",
      "--outDir",
      declarations,
    ),
  );
  for (const entry of ["api", "element", "emulators"]) publishTypes(`${entry}/index.d.ts`);
  publishTypes("element/react.d.ts");
}
