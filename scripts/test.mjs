// `npm test`: set-up, build, lint, types, and the Rust, wasm, Node and browser tests.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lint } from "./lib/lint.mjs";
import { root, run, runTests, say, testsIn } from "./lib/run.mjs";
import { browser, CHROMIUM_FLAGS, hasWasmClippy, peers, wasmBindgen } from "./lib/setup.mjs";
import { cargoForWasm } from "./lib/wasm.mjs";

await import("./build.mjs");
const { chromium, driver } = browser();
peers();

lint();
// These two need builds of their own, which is why `npm run check` leaves them out.
run(["cargo", "clippy", "--manifest-path", "fuzz/Cargo.toml", "--target-dir", "target", "--", "-D", "warnings"]);
if (hasWasmClippy()) cargoForWasm(["clippy", "--lib", "--features", "wasm", "--", "-D", "warnings"]);

say("Rust tests");
run(["cargo", "test", "--locked"]);

say("the SIMD kernels against the scalar code, in Chromium");
const settings = join(root, "target/webdriver.json");
const args = [...CHROMIUM_FLAGS, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
mkdirSync(join(root, "target"), { recursive: true });
writeFileSync(settings, JSON.stringify({ "goog:chromeOptions": { binary: chromium, args } }));
const runner = "wasm-bindgen-test-runner";
cargoForWasm(["test", "--lib"], {
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: join(wasmBindgen(runner), runner),
  CHROMEDRIVER: driver,
  WASM_BINDGEN_TEST_WEBDRIVER_JSON: settings,
  WASM_BINDGEN_TEST_TIMEOUT: "180",
});

say("Node and browser tests");
runTests(testsIn("tests/browser", "tests/node"));
