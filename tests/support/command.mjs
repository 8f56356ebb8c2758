// The `halftrack` command, as npm installs it from the tarball.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { inflateSync } from "node:zlib";
import { installedProject } from "./installed.mjs";
import { scratchFolder } from "./samples.mjs";

export const { project, manifest } = installedProject();
const scratch = scratchFolder();
const env = { ...process.env, TERM: "xterm", PATH: join(project, "node_modules/.bin") + delimiter + process.env.PATH };

/** A new folder with these files in it, and ways to run the command there and see what it wrote. */
export function folderWith(files) {
  const cwd = fs.mkdtempSync(join(scratch, "case-"));
  for (const [path, bytes] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(cwd, path)), { recursive: true });
    fs.writeFileSync(join(cwd, path), bytes);
  }
  const spawn = (program, args) => spawnSync(program, args, { cwd, env, encoding: "utf8" });
  const isFile = (path) => fs.lstatSync(join(cwd, path)).isFile();
  return {
    cwd,
    spawn,
    halftrack: (line) => spawn("halftrack", line.split(" ").filter(Boolean)),
    sh: (line) => spawn("sh", ["-c", line]),
    read: (path) => new Uint8Array(fs.readFileSync(join(cwd, path))),
    written: () =>
      fs
        .readdirSync(cwd, { recursive: true })
        .filter((path) => isFile(path) && !(path in files))
        .sort(),
  };
}

/** For PNGs of one IDAT chunk with no filters, as ours are. */
export function decodePng(bytes) {
  const png = Buffer.from(bytes);
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const rows = inflateSync(png.subarray(41, 41 + png.readUInt32BE(33)));
  return { width, height, data: new Uint8ClampedArray(rows.filter((_, at) => at % (4 * width + 1) !== 0)) };
}
