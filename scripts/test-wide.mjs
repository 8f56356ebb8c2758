// `npm run test:wide`: set-up, build, and the tests in Firefox, WebKit and a real emulator.
import { join } from "node:path";
import { root, runTests, say } from "./lib/run.mjs";
import { browser, nodeModules, otherBrowsers } from "./lib/setup.mjs";

await import("./build.mjs");
browser();
otherBrowsers();
// EmulatorJS's optional dependency is every core that it has.
nodeModules(join(root, "tests/wide/support"), "--omit=optional");

say("Firefox, WebKit and the emulator");
// Each of these keeps two cores busy.
runTests(["tests/wide"], "--test-concurrency=1");
