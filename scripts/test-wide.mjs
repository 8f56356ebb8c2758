// `npm run test:wide`: set-up, build, and the tests in Firefox, WebKit and a real emulator.
import { widePackages } from "./lib/emulator.mjs";
import { runTests, say, testsIn } from "./lib/run.mjs";
import { browser, otherBrowsers } from "./lib/setup.mjs";

await import("./build.mjs");
browser();
otherBrowsers();
widePackages();

say("Firefox, WebKit and the emulator");
// Each of these keeps two cores busy.
runTests(testsIn("tests/wide"), 1);
