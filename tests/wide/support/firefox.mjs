// Firefox, headless under Puppeteer.
import { spawn } from "node:child_process";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../../scripts/lib/setup.mjs";

const MANUAL_PROXY = 1;
const CHOSEN_FOLDER = 2;

/** Firefox starts Web Audio's clock only if it has somewhere to send the sound. */
function silentSoundServer(home) {
  const socket = join(home, "pulse.socket");
  const modules = ["-L", "module-null-sink", "-L", `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
  const server = spawn("pulseaudio", ["-n", "--exit-idle-time=-1", "--use-pid-file=no", ...modules], {
    env: { ...process.env, HOME: home, XDG_RUNTIME_DIR: home },
    stdio: "ignore",
  });
  server.unref();
  return { address: `unix:${socket}`, stop: () => server.kill() };
}

export async function firefox({ home, proxyPort }) {
  const sound = silentSoundServer(home);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    defaultViewport: { width: 1280, height: 900 },
    timeout: 120_000,
    env: { ...process.env, HOME: home, PULSE_SERVER: sound.address },
    extraPrefsFirefox: {
      "network.proxy.type": MANUAL_PROXY,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": proxyPort,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": proxyPort,
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
      "network.dns.disabled": true,
      "browser.download.folderList": CHOSEN_FOLDER,
      "browser.download.dir": home,
      "browser.download.alwaysOpenPanel": false,
      // Puppeteer turns this off, and a visitor has it on.
      "security.fileuri.strict_origin_policy": true,
    },
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    element: async (script, ...args) => (await page.evaluateHandle(script, ...args)).asElement(),
    click: (element) => element.click(),
    pick: (input, path) => input.uploadFile(path),
    screenshot: async () => Buffer.from(await page.screenshot({ captureBeyondViewport: false })),
    close: () => browser.close().finally(sound.stop),
  };
}
