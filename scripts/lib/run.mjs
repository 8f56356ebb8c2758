// Running other programs.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Progress goes to stderr, so that `npm pack --json` stays readable. @param {string} message */
export function say(message) {
  console.error(`halftrack: ${message}`);
}

/** @param {string} message @returns {never} */
export function stop(message) {
  say(message);
  process.exit(1);
}

/** @typedef {{ env?: Record<string, string>, cwd?: string, timeout?: number }} Options */

/** @param {string[]} command @param {Options} options @param {import("node:child_process").StdioOptions} stdio */
function spawn([program = "", ...args], options, stdio) {
  const shell = process.platform === "win32" && program === "npm";
  return spawnSync(program, args, { cwd: root, ...options, env: { ...process.env, ...options.env }, stdio, shell });
}

/** Runs a command with its output shown, and says whether it worked. @param {string[]} command @param {Options} options */
export function attempt(command, options = {}) {
  return spawn(command, options, ["ignore", 2, 2]).status === 0;
}

/** Runs a command with its output shown, and stops the script if it fails. @param {string[]} command @param {Options} options */
export function run(command, options = {}) {
  if (!attempt(command, options)) stop(`this failed: ${command.join(" ")}`);
}

/** What a command prints, if it works. @param {string[]} command */
export function output(command) {
  const result = spawn(command, {}, ["ignore", "pipe", "ignore"]);
  return result.status === 0 ? result.stdout.toString().trim() : undefined;
}

/** The first of these programs on the PATH. @param {string[]} names */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]));
  return paths.find((path) => existsSync(path));
}

/** The test files in some folders. @param {string[]} folders */
export function testsIn(...folders) {
  const paths = folders.flatMap((folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`));
  return paths.filter((path) => path.endsWith(".test.mjs"));
}

/** Runs test files, one on each core. Node's own default would leave a core idle, which is half of a small machine.
 * @param {string[]} files */
export function runTests(files, atOnce = availableParallelism()) {
  run([process.execPath, "--test", "--test-reporter=spec", `--test-concurrency=${atOnce}`, ...files]);
}

/** A command for a tool from npm. @param {string} path @param {string[]} args */
export function npmTool(path, ...args) {
  return [process.execPath, join(root, "node_modules", path), ...args];
}
