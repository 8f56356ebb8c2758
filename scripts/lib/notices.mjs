// The licences of other people's code that we ship: the crates in the wasm, and the npm packages in the scripts.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./run.mjs";
import { WASM_TARGET, wasmToolchain } from "./setup.mjs";

export const NOTICES = "THIRD-PARTY-NOTICES.txt";

const INTRODUCTION = `halftrack contains code from the projects below, under the licences that follow their names. Where a
project offers the MIT licence among others, that is the one used. The wasm also contains parts of Rust's standard
library, which is copyright The Rust Project Contributors and under the MIT licence.`;

/** @typedef {{ name: string, version: string, license: string, folder: string }} Dependency */

/** @returns {Dependency[]} */
function crates() {
  const { cargo, env } = wasmToolchain();
  const ask = (/** @type {string[]} */ ...args) =>
    execFileSync(cargo, [...args, "--quiet", "--locked", "--features", "wasm"], {
      cwd: root,
      env: { ...process.env, ...env },
      maxBuffer: 2 ** 26,
    }).toString();
  // The tree knows which crates are linked in, and the metadata where they lie.
  const linked = ask("tree", "--target", WASM_TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none").split(
    "\n",
  );
  /** @type {{ packages: (Dependency & { source: string | null, manifest_path: string })[] }} */
  const { packages } = JSON.parse(ask("metadata", "--format-version", "1", "--filter-platform", WASM_TARGET));
  return packages
    .filter(({ name, version, source }) => source && linked.includes(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

/** The packages that the TypeScript imports, and those that they depend on. @returns {Dependency[]} */
function npmPackages() {
  const sources = readdirSync(join(root, "www"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => readFileSync(join(root, "www", path), "utf8"));
  const imports = sources.join("\n").matchAll(/^(?:import (?!type ).*|\}) from "((?:@[\w-]+\/)?[\w-]+)["/]/gm);
  const names = new Set(Array.from(imports, ([, name = ""]) => name));
  const found = [];
  for (const name of names) {
    const folder = join(root, "node_modules", name);
    const { version, license, dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    found.push({ name, version, license, folder });
    // Lit's shim is for servers, and is not bundled.
    for (const next of Object.keys(dependencies)) if (!/^@types\/|ssr-dom-shim/.test(next)) names.add(next);
  }
  return found;
}

/** @param {Dependency} dependency */
function licenceOf({ name, license, folder }) {
  const all = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const mit = license.includes(" AND ") ? [] : all.filter((file) => /mit/i.test(file));
  if (all.length === 0) throw new Error(`${name} comes with no licence to put into ${NOTICES}.`);
  const files = (mit.length > 0 ? mit : all).sort();
  return files.map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r", "").trim()).join("\n\n");
}

/** Each distinct licence stands once, under the names of all that have it. */
export function notices() {
  /** @type {Map<string, string[]>} */
  const holders = new Map();
  for (const dependency of [...npmPackages(), ...crates()].sort((a, b) => a.name.localeCompare(b.name, "en"))) {
    const [text, { name, version, license }] = [licenceOf(dependency), dependency];
    holders.set(text, [...(holders.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  const own = `halftrack's own licence:\n\n${readFileSync(join(root, "LICENSE"), "utf8").trim()}`;
  const sections = Array.from(holders, ([text, names]) => `${names.join("\n")}\n\n${text}`);
  return `${[INTRODUCTION, own, ...sections].join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
}
