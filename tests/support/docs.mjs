import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/run.mjs";

/** The pages in docs/embedding.md. */
export const SAMPLES = Array.from(
  readFileSync(join(root, "docs/embedding.md"), "utf8").matchAll(/```html\n([\s\S]*?)```/g),
  ([, html]) => html,
);
export const sampleWith = (word) => SAMPLES.find((html) => html.includes(word));
