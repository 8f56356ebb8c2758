// `npm start` builds everything and serves the page. PORT chooses the port.
import { join } from "node:path";
import { EMULATOR_ROUTES } from "./lib/emulator.mjs";
import { root, say } from "./lib/run.mjs";
import { serve } from "./lib/serve.mjs";

await import("./build.mjs");
const routes = {
  "/": join(root, "dist/site"),
  "/examples/": join(root, "examples"),
  "/dist/": join(root, "dist"),
  ...EMULATOR_ROUTES,
};
const { url } = await serve(routes, { port: Number(process.env.PORT ?? 6464) }).catch(() => {
  say("that port is taken, so another is used");
  return serve(routes);
});
console.log(`halftrack is at ${url}/ (Ctrl+C stops it)`);
