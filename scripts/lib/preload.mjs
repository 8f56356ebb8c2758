// Lets the browser ask for all that a first listing needs at once, and not for each file when the last one names it.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { root } from "./run.mjs";

/** Writes www/page/input/preload.ts into the site. Gives its name, and the page that asks for it and for the wasm.
 * @param {string} site @param {string} page @param {string[]} files */
export async function addPreloading(site, page, files) {
  const [wasm, worker] = [/\.wasm$/, /worker-.*\.js$/].map((pattern) => files.find((file) => pattern.test(file)));
  const { output } = await build({
    input: join(root, "www/page/input/preload.ts"),
    transform: { define: { WORKER: JSON.stringify(`./${worker}`) } },
    output: { format: "iife", minify: true },
    write: false,
  });
  const script = `assets/preload-${createHash("sha256").update(output[0].code).digest("hex").slice(0, 8)}.js`;
  writeFileSync(join(site, script), output[0].code);
  const tags = [
    `<script async fetchpriority="high" src="./${script}"></script>`,
    `<link rel="preload" as="fetch" crossorigin href="./${wasm}">`,
  ];
  return { script, page: page.replace('<script type="module"', (first) => [...tags, first].join("\n    ")) };
}
