import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/run.mjs";
import { scratchFolder } from "./samples.mjs";

/** An empty project outside the checkout, with the package installed in it from its tarball. */
export function installedProject() {
  const [project, staging] = [scratchFolder(), scratchFolder()];
  const npm = (cwd, ...args) => execFileSync("npm", args, { cwd, stdio: "pipe" }).toString();
  // Packing runs `prepare`, which would rebuild dist under the other tests. So a copy without it is packed.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(root, "package.json")));
  writeFileSync(join(staging, "package.json"), JSON.stringify(manifest));
  cpSync(join(root, "dist"), join(staging, "dist"), { recursive: true });
  const tarball = join(staging, npm(staging, "pack", "--silent").trim());
  writeFileSync(join(project, "package.json"), '{ "type": "module", "private": true }');
  npm(project, "install", "--offline", "--no-audit", "--no-fund", tarball);
  return { project, manifest };
}
