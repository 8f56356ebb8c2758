// From the crate to www/api/halftrack.wasm and its glue in www/generated.
import { existsSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { npmTool, root, run, say } from "./run.mjs";
import { WASM_TARGET, wasmBindgen, wasmToolchain } from "./setup.mjs";

export const WASM = join(root, "www/api/halftrack.wasm");

/** Runs cargo for wasm, in a target folder of its own since the compiler may be another.
 * @param {string[]} args @param {Record<string, string>} env */
export function cargoForWasm([task = "", ...args], env = {}) {
  const { cargo, clippy, flags, env: own } = wasmToolchain();
  const target = ["--locked", "--release", "--target", WASM_TARGET, "--target-dir", "target/wasm"];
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

export async function buildWasm() {
  say("building the wasm");
  cargoForWasm(["rustc", "--lib", "--crate-type", "cdylib", "--features", "wasm"]);
  const built = join(root, "target/wasm", WASM_TARGET, "release/halftrack.wasm");
  const glue = join(root, "www/generated/halftrack.js");
  if (existsSync(glue) && existsSync(WASM) && statSync(WASM).mtimeMs > statSync(built).mtimeMs) return;
  // The reset function gives a fresh instance after a trap.
  const options = ["--target", "web", "--omit-default-module-path", "--experimental-reset-state-function"];
  run([join(wasmBindgen(), "wasm-bindgen"), built, "--out-dir", "www/generated", ...options]);
  const bound = join(root, "www/generated/halftrack_bg.wasm");
  const names = process.env.HALFTRACK_PROFILE ? "-g" : "--strip-producers";
  run(npmTool("binaryen/bin/wasm-opt", bound, "-O2", names, "-o", WASM));
}
