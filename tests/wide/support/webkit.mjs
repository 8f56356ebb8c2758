// WebKitGTK under Xvfb. No driver library knows it, but it speaks plain WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { findMiniBrowser } from "../../../scripts/lib/setup.mjs";
import { eventually } from "./eventually.mjs";

const CALL_LIMIT_MS = 60_000;
/** About one start in fifteen hangs. */
const MOST_STARTS = 4;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function call(url, body, method = body ? "POST" : "GET") {
  const response = await fetch(url, { method, body: JSON.stringify(body), signal: AbortSignal.timeout(CALL_LIMIT_MS) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebDriver: ${value.error}: ${value.message}`);
  return value;
}

async function start({ home, proxyPort }) {
  const port = await freePort();
  const env = { PATH: process.env.PATH, HOME: home, LANG: "C.UTF-8", LIBGL_ALWAYS_SOFTWARE: "1" };
  const command = ["-a", "-s", "-screen 0 1400x1100x24", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`];
  // In a process group of its own, so that the browser and the X server end with it.
  const driver = spawn("xvfb-run", command, { env, cwd: home, detached: true, stdio: "ignore" });
  const ended = once(driver, "exit");
  const kill = () => driver.exitCode ?? driver.signalCode ?? process.kill(-driver.pid);
  process.once("exit", kill);
  const stop = () => {
    kill();
    return ended;
  };
  try {
    const base = `http://127.0.0.1:${port}`;
    await eventually("WebKit's driver", () => call(`${base}/status`).catch(() => false));
    const proxy = `127.0.0.1:${proxyPort}`;
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary: findMiniBrowser(), args: ["--automation"] },
      proxy: { proxyType: "manual", httpProxy: proxy, sslProxy: proxy, noProxy: ["localhost", "127.0.0.1"] },
    };
    const { sessionId } = await call(`${base}/session`, { capabilities: { alwaysMatch } });
    const session = `${base}/session/${sessionId}`;
    await call(`${session}/window/rect`, { width: 1280, height: 1000 });
    return { session, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

export async function webkit(options) {
  let started;
  for (let starts = 1; !started; starts++) {
    started = await start(options).catch((error) => (starts < MOST_STARTS ? undefined : Promise.reject(error)));
  }
  const { session, stop } = started;
  const evaluate = (script, ...args) =>
    call(`${session}/execute/sync`, { script: `return (${script})(...arguments)`, args });
  const at = (element) => `${session}/element/${Object.values(element)[0]}`;
  return {
    goto: (url) => call(`${session}/url`, { url }),
    evaluate,
    element: evaluate,
    click: (element) => call(`${at(element)}/click`, {}),
    pick: (input, path) => call(`${at(input)}/value`, { text: path }),
    screenshot: async () => Buffer.from(await call(`${session}/screenshot`), "base64"),
    close: () => call(session, undefined, "DELETE").then(stop, stop),
  };
}
