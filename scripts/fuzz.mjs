// `npm run fuzz -- [--seconds N] [--no-trace-compares] [--triple TRIPLE] [target...]`.
// What it finds lands in tests/core/finds, where `cargo test` replays it.
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { attempt, root, run, say, stop } from "./lib/run.mjs";
import { cargoTool } from "./lib/setup.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "180" },
    "no-trace-compares": { type: "boolean" },
    triple: { type: "string" },
  },
});
const cargoFuzz = join(cargoTool("cargo-fuzz", "0.13.2", "cargo-fuzz"), "cargo-fuzz");
run(["cargo", "run", "--quiet", "--manifest-path", "fuzz/Cargo.toml", "--bin", "seeds"]);

mkdirSync(join(root, "tests/core/finds"), { recursive: true });
const targets = positionals.length > 0 ? positionals : readdirSync(join(root, "fuzz/corpus"));
// The native build has no unsafe code, so it needs no sanitizer, and with that no nightly compiler.
const build = ["--sanitizer", "none"];
if (values["no-trace-compares"]) build.push("--no-trace-compares");
if (values.triple) build.push("--target", values.triple);
const failed = targets.filter((target) => {
  say(`fuzzing ${target} for ${values.seconds} s`);
  const limits = [`-max_total_time=${values.seconds}`, "-timeout=10", "-malloc_limit_mb=600", "-rss_limit_mb=3000"];
  const output = [
    `-artifact_prefix=tests/core/finds/${target}-`,
    "-verbosity=0",
    "-print_funcs=0",
    "-print_final_stats=1",
  ];
  const command = [cargoFuzz, "run", ...build, "parser", `fuzz/corpus/${target}`, "--", ...limits, ...output];
  return !attempt(command, { env: { HALFTRACK_FUZZ_TARGET: target } });
});
if (failed.length > 0) stop(`the fuzzer found faults in: ${failed.join(", ")}`);
