// EmulatorJS with VICE, for the tests and the example. It is under the GPL, and is no part of what we ship.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.mjs";
import { nodeModules } from "./setup.mjs";

const HOME = join(root, "tests/wide/support");
const DATA = join(HOME, "node_modules/@emulatorjs/emulatorjs/data");

/** EmulatorJS's optional dependency is every core that it has. */
export const widePackages = () => nodeModules(HOME, "--omit=optional");

/** EmulatorJS as a site would host it. It is installed when it is first asked for.
 * @type {Record<string, import("./serve.mjs").Route>} */
export const EMULATOR_ROUTES = {
  "/emulatorjs/data/": DATA,
  "/emulatorjs/data/cores/": join(HOME, "node_modules/@emulatorjs/core-vice_x64sc"),
  "/emulatorjs/data/loader.js": (_, response) => {
    widePackages();
    response.writeHead(200, { "content-type": "text/javascript" }).end(readFileSync(join(DATA, "loader.js")));
  },
};
