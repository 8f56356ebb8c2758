// `npm run check`: lint, types and the quick tests, on a quick build. It is meant to be run after each change.
import { lint } from "./lib/lint.mjs";
import { run, runTests, say, testsIn } from "./lib/run.mjs";

/** These install the package, run other programs or measure the optimised wasm. `npm test` runs them. */
const SLOW_TESTS = /\/(archive-site|command[\w-]*|peers|release|wrappers)\.test/;

run([process.execPath, "scripts/build.mjs", "--quick", "--package"]);
lint();

say("the quick tests");
run(["cargo", "test", "--locked", "--quiet", "--lib"]);
runTests(testsIn("tests/node").filter((path) => !SLOW_TESTS.test(path)));
