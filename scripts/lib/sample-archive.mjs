import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, run, say } from "./run.mjs";

/** Has the built command make a site of our sample media. @param {string} output @param {string[]} options */
export function buildSampleArchive(output, ...options) {
  say("building the sample archive");
  const media = mkdtempSync(join(tmpdir(), "halftrack-samples-"));
  run([process.execPath, join(root, "examples/sample-media.mjs"), media]);
  const site = ["site", media, "--output", output, "--title", "Sample archive", ...options];
  run([process.execPath, join(root, "dist/package/command.js"), ...site]);
  rmSync(media, { recursive: true });
}
