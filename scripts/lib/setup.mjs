// Finds or installs what the build and the tests need.
import { existsSync, readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { attempt, output, root, run, say, stop, which } from "./run.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_CLIPPY = "/usr/bin/cargo-clippy";
const RUSTUP_TIMEOUT_MS = 45_000;
/** Built tools live outside the checkout, so that another checkout or an install from git finds them. */
const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "halftrack");

/** Installs the npm packages of a folder, unless they are there. @param {string[]} flags */
export function nodeModules(folder = root, ...flags) {
  const installed = join(folder, "node_modules/.package-lock.json");
  const lock = join(folder, "package-lock.json");
  const isStale = () => existsSync(lock) && statSync(lock).mtimeMs > statSync(installed).mtimeMs + 5000;
  if (existsSync(installed) && !isStale()) return;
  say("installing the npm packages");
  run(["npm", "ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund", ...flags], { cwd: folder });
}

let hasPackageLists = false;

/** Installs Debian packages if we are root on Debian, and says whether it did. @param {string[]} packages */
function apt(...packages) {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return false;
  say(`installing from Debian: ${packages.join(" ")}`);
  if (!hasPackageLists) hasPackageLists = attempt(["apt-get", "update", "-qq"]);
  const install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", ...packages];
  return attempt(install, { env: { DEBIAN_FRONTEND: "noninteractive" } });
}

/** @typedef {{ cargo: string, clippy: string, flags: string[], env: Record<string, string> }} Toolchain */

/** @returns {Toolchain | undefined} */
function withTarget() {
  const libraries = output(["rustc", "--print", "target-libdir", "--target", WASM_TARGET]);
  return libraries && existsSync(libraries) ? { cargo: "cargo", clippy: "cargo", flags: [], env: {} } : undefined;
}

/** Debian's compiler has no wasm library, but the source to build one. @returns {Toolchain | undefined} */
function debian() {
  const sysroot = output(["/usr/bin/rustc", "--print", "sysroot"]);
  const needed = [`${sysroot}/lib/rustlib/src/rust/library`, "/usr/bin/cargo", "/usr/bin/rust-lld"];
  if (!sysroot || !needed.every((path) => existsSync(path))) return undefined;
  const env = { CARGO: "/usr/bin/cargo", RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1" };
  return { cargo: "/usr/bin/cargo", clippy: DEBIAN_CLIPPY, flags: ["-Zbuild-std=std,panic_abort"], env };
}

function byRustup() {
  if (!which("rustup")) return undefined;
  say(`asking rustup for ${WASM_TARGET} (for ${RUSTUP_TIMEOUT_MS / 1000} s at most)`);
  attempt(["rustup", "target", "add", WASM_TARGET], { timeout: RUSTUP_TIMEOUT_MS });
  return withTarget();
}

function byApt() {
  if (!apt("rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm")) return undefined;
  // No package pulls in the linker that this link points at.
  apt(`lld-${readlinkSync("/usr/bin/rust-lld").match(/\d+/)?.[0]}`);
  return debian();
}

/** A compiler that can build for wasm. @returns {Toolchain} */
export function wasmToolchain() {
  const advice = which("rustup") ? "Run" : "Install Rust from https://rustup.rs, then run";
  const found = withTarget() ?? debian() ?? byRustup() ?? byApt();
  return found ?? stop(`no Rust compiler here builds for wasm. ${advice}: rustup target add ${WASM_TARGET}`);
}

/** Whether the compiler for wasm has its clippy. Only CI insists on it. */
export function hasWasmClippy() {
  if (wasmToolchain().clippy !== DEBIAN_CLIPPY || existsSync(DEBIAN_CLIPPY) || apt("rust-web-clippy")) return true;
  (process.env.CI ? stop : say)("rust-web-clippy is missing, so the SIMD code cannot be linted");
  return false;
}

/**
 * The folder that holds one program of a crate. These tools run for seconds and take minutes to optimise, so they are
 * built plain, one at a time as they are needed, and without the features that only fetch things.
 * @param {string} crate @param {string} version @param {string} program
 */
export function cargoTool(crate, version, program) {
  const folder = join(cache, `${program}-${version}`);
  if (!output([join(folder, "bin", program), "--version"])) {
    say(`building ${program} ${version} into ${folder}. This takes a minute or two, once.`);
    // Not --locked: a registry may no longer serve every version in the tool's own lock file.
    const what = [crate, "--version", version, "--bin", program, "--no-default-features"];
    // The programs of one crate share nearly all of their build.
    const where = ["--root", folder, "--target-dir", join(root, "target/tools")];
    const env = {
      CARGO_PROFILE_DEV_DEBUG: "false",
      CARGO_PROFILE_DEV_DEBUG_ASSERTIONS: "false",
      CARGO_INCREMENTAL: "0",
    };
    run(["cargo", "install", ...what, ...where, "--debug", "--force", "--quiet"], { env });
  }
  return join(folder, "bin");
}

/** The folder of one of the wasm-bindgen programs, which must match the crate's version exactly. */
export function wasmBindgen(program = "wasm-bindgen") {
  const version = readFileSync(join(root, "Cargo.lock"), "utf8").match(/name = "wasm-bindgen"\s+version = "(.+)"/)?.[1];
  return cargoTool("wasm-bindgen-cli", version ?? stop("Cargo.lock has no wasm-bindgen"), program);
}

export function findChromium() {
  const mac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return process.env.CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome") ?? [mac].find(existsSync);
}

/** Chromium reaches for the network at every start unless told not to. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function browser() {
  const findDriver = () => process.env.CHROMEDRIVER ?? which("chromedriver");
  if (!findChromium() || !findDriver()) apt("chromium", "chromium-driver", "fonts-dejavu-core");
  const [chromium, driver] = [findChromium(), findDriver()];
  if (chromium && driver) return { chromium, driver };
  return stop(
    "Chromium and its driver are needed: sudo apt-get install chromium chromium-driver (or set CHROMIUM and CHROMEDRIVER)",
  );
}

export const findFirefox = () => process.env.FIREFOX ?? which("firefox-esr", "firefox");

/** WebKitGTK's small browser, which lies beside the library. */
export function findMiniBrowser() {
  const folders = existsSync("/usr/lib") ? readdirSync("/usr/lib") : [];
  const paths = folders.map((folder) => join("/usr/lib", folder, "webkit2gtk-4.1/MiniBrowser"));
  return process.env.MINIBROWSER ?? paths.find(existsSync);
}

export function otherBrowsers() {
  const packages = ["firefox-esr", "webkit2gtk-driver", "xvfb", "xauth", "pulseaudio"];
  const areThere = () =>
    findFirefox() && findMiniBrowser() && ["WebKitWebDriver", "xvfb-run", "pulseaudio"].every((name) => which(name));
  if (!areThere()) apt(...packages);
  if (!areThere())
    stop(`Firefox, WebKitGTK's driver, Xvfb and PulseAudio are needed: sudo apt-get install ${packages.join(" ")}`);
}

/** The independent readers of what we write. Only CI insists on them. */
export function peers() {
  if (["cc1541", "cbmconvert", "7z"].every((program) => which(program)) || apt("cc1541", "cbmconvert", "p7zip-full"))
    return;
  (process.env.CI ? stop : say)("cc1541, cbmconvert or 7z is missing, so the tests against them cannot run");
}
