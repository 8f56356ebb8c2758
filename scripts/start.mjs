// `npm start` builds everything and serves the page. PORT chooses the port.
import { join } from "node:path";
import { EMULATOR_ROUTES } from "./lib/emulator.mjs";
import { root, say } from "./lib/run.mjs";
import { buildSampleArchive } from "./lib/sample-archive.mjs";
import { serve } from "./lib/serve.mjs";

await import("./build.mjs");
// Only this server has an emulator, so it gets a sample archive of its own, with Run.
const archive = join(root, "target/sample-archive");
buildSampleArchive(archive, "--emulator", "/emulatorjs/data/");
const routes = {
  "/": join(root, "dist/site"),
  "/archive/": archive,
  ...EMULATOR_ROUTES,
};
const { url } = await serve(routes, { port: Number(process.env.PORT ?? 6464) }).catch(() => {
  say("that port is taken, so another is used");
  return serve(routes);
});
console.log(`halftrack is at ${url}/ (Ctrl+C stops it)`);
