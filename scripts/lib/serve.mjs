// A static server on localhost, for `npm start`, the tests and the benchmarks.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/** @param {string} path */
export const typeOf = (path) => TYPES[path.endsWith("/") ? ".html" : extname(path)] ?? "application/octet-stream";

/** @typedef {string | Uint8Array | import("node:http").RequestListener} Route */

/**
 * A route that ends in a slash is a folder; any other is a reply's body, or a function that replies.
 * @param {Record<string, Route>} routes
 * @param {{ port?: number, headers?: Record<string, string> }} options
 */
export async function serve(routes, { port = 0, headers = {} } = {}) {
  /** @param {string} path */
  async function find(path) {
    if (!path.endsWith("/") && Object.hasOwn(routes, path)) return routes[path];
    const folders = Object.keys(routes).filter((route) => route.endsWith("/") && path.startsWith(route));
    const [prefix = ""] = folders.sort((a, b) => b.length - a.length);
    if (!prefix) return undefined;
    // Normalising from the root leaves no way out of the folder.
    const inside = normalize(`/${decodeURIComponent(path.slice(prefix.length))}`);
    return readFile(join(String(routes[prefix]), inside, path.endsWith("/") ? "index.html" : ""));
  }

  const server = createServer(async (request, response) => {
    const [path = "/"] = (request.url ?? "/").split("?");
    const body = await find(path).catch(() => undefined);
    if (typeof body === "function") return body(request, response);
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": typeOf(path),
      "cache-control": "no-cache",
      ...headers,
    });
    response.end(body ?? "Not found");
  });
  await new Promise((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", () => resolve(port)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://localhost:${address.port}`, close };
}
