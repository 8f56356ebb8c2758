// From the crate to www/api/halftrack.wasm and its glue in www/generated.
import { copyFileSync, cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { npmTool, root, run, say } from "./run.mjs";
import { WASM_TARGET, wasmBindgen, wasmToolchain } from "./setup.mjs";

export const WASM = join(root, "www/api/halftrack.wasm");

/** @typedef {"release" | "quick"} Profile One of Cargo.toml. */

/** Runs cargo for wasm, in a target folder of its own since the compiler may be another.
 * @param {string[]} args @param {Record<string, string>} env @param {Profile} profile */
export function cargoForWasm([task = "", ...args], env = {}, profile = "release") {
  const { cargo, clippy, flags, env: own } = wasmToolchain();
  const target = ["--locked", "--profile", profile, "--target", WASM_TARGET, "--target-dir", "target/wasm"];
  const command = [task === "clippy" ? clippy : cargo, task, ...target, ...flags, ...args];
  // A panic names its source file, which must not give away the builder's folders.
  const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  run([cargo, "fetch", "--quiet", "--locked", "--target", WASM_TARGET], { env: own });
  const registries = join(cargoHome, "registry", "src");
  const sources = existsSync(registries) ? readdirSync(registries).map((name) => join(registries, name)) : [];
  const remaps = [homedir(), cargoHome, ...sources].map((folder) => `--remap-path-prefix=${folder}=`);
  const rustFlags = ["-Ctarget-feature=+simd128", ...remaps].join("\x1F");
  run(command, { env: { ...own, ...env, CARGO_ENCODED_RUSTFLAGS: rustFlags } });
}

/** Writes the glue and the final wasm of a build into a folder. @param {string} built @param {string} folder @param {Profile} profile */
function bind(built, folder, profile) {
  // The reset function gives a fresh instance after a trap.
  const options = ["--target", "web", "--omit-default-module-path", "--experimental-reset-state-function"];
  run([join(wasmBindgen(), "wasm-bindgen"), built, "--out-dir", join(folder, "glue"), ...options]);
  const [bound, final] = [join(folder, "glue/halftrack_bg.wasm"), join(folder, "halftrack.wasm")];
  const names = process.env.HALFTRACK_PROFILE ? "-g" : "--strip-producers";
  if (profile === "quick") copyFileSync(bound, final);
  else run(npmTool("binaryen/bin/wasm-opt", bound, "-O2", names, "-o", final));
}

/** @param {Profile} profile */
export function buildWasm(profile = "release") {
  say("building the wasm");
  cargoForWasm(["rustc", "--lib", "--crate-type", "cdylib", "--features", "wasm"], {}, profile);
  const built = join(root, "target/wasm", WASM_TARGET, profile, "halftrack.wasm");
  const folder = join(root, "target/bound", profile);
  const final = join(folder, "halftrack.wasm");
  if (!existsSync(final) || statSync(final).mtimeMs < statSync(built).mtimeMs) bind(built, folder, profile);
  cpSync(join(folder, "glue"), join(root, "www/generated"), { recursive: true });
  copyFileSync(final, WASM);
}
