// EmulatorJS, with VICE's x64sc. It is set up through globals, which its own frame keeps off the host's page.
import { HalftrackError, type Launch } from "../api/index.js";
import { emulatorIn, emulatorUrl, poll } from "./container.js";
import { type Abilities, launchFor, plainName } from "./image.js";
import type { Emulator, EmulatorJsOptions } from "./types.js";

/** Its C64 has no IEEE drives, so it finds no file on a D80 or a D82. */
const ABILITIES: Abilities = { name: "EmulatorJS", disks: ["d64", "g64", "d71", "g71", "d81"], others: ["tap", "crt"] };
const POLL_MS = 100;

/** What we use of its own object. */
interface Running {
  started: boolean;
  failedToStart: boolean;
  textElem?: HTMLElement;
  on(
    event: "saveDatabaseLoaded",
    listener: (files: { writeFile(path: string, bytes: Uint8Array): void }) => void,
  ): void;
}
type Inside = typeof globalThis & Window & { EJS_emulator?: Running };

async function blankWindow(frame: HTMLIFrameElement, folder: URL): Promise<Inside> {
  // Without this policy, a core that the host lacks would be fetched from EmulatorJS's own site.
  const policy = `<meta http-equiv="Content-Security-Policy" content="connect-src ${folder.origin} blob: data:">`;
  frame.srcdoc = `<!doctype html>${policy}<div><div id="screen"></div></div>`;
  await new Promise((resolve) => frame.addEventListener("load", resolve, { once: true }));
  const inside = frame.contentWindow as Inside;
  (inside.document.body.firstElementChild as HTMLElement).style.cssText = "position: fixed; inset: 0";
  return inside;
}

/** It is given the image where that starts the program, and else a playlist that names the program on the image. */
function gameFor(inside: Inside, { image, command, autostarts }: Launch): object {
  // It knows only its own window's kind of File.
  const game = (content: BlobPart, name: string) => ({
    EJS_gameUrl: new inside.File([content], name),
    EJS_gameName: name,
  });
  const name = plainName(image);
  if (autostarts) return game(image.bytes, name);
  // The name as LOAD needs it, with a wildcard for each colon or graphic.
  const [, pattern = "*"] = command.split('"');
  return {
    ...game(`/${name}:${pattern.toLowerCase()}\n`, `${name}.m3u`),
    EJS_ready: () => inside.EJS_emulator?.on("saveDatabaseLoaded", (files) => files.writeFile(`/${name}`, image.bytes)),
  };
}

/** It has no event for a failure, so its state is watched. */
async function load(inside: Inside, folder: URL, signal: AbortSignal): Promise<void> {
  const src = new URL("loader.js", folder).href;
  let isMissing = false;
  const onMissing = () => (isMissing ||= !inside.EJS_emulator);
  inside.addEventListener("unhandledrejection", onMissing);
  inside.document.body.append(Object.assign(inside.document.createElement("script"), { src, onerror: onMissing }));
  await poll(POLL_MS, signal, () => {
    const { started = false, failedToStart, textElem } = inside.EJS_emulator ?? {};
    if (isMissing) throw new HalftrackError("unreachable", `EmulatorJS could not be loaded from ${src}.`);
    if (failedToStart) throw new HalftrackError("load-failed", `EmulatorJS did not start: ${textElem?.textContent}.`);
    return started;
  });
}

/** EmulatorJS, inside `container`: an element or a selector. Its children are replaced. */
export function emulatorJs(container: Element | string, options: EmulatorJsOptions): Emulator {
  const folder = emulatorUrl(ABILITIES.name, options);
  if (!folder.pathname.endsWith("/")) folder.pathname += "/";
  return emulatorIn(container, {
    name: ABILITIES.name,
    loadsByName: true,
    prepare: (program) => launchFor(program, ABILITIES),
    async start(frame, launch, signal) {
      const inside = await blankWindow(frame, folder);
      Object.assign(inside, gameFor(inside, launch), {
        EJS_player: "#screen",
        EJS_core: "c64",
        EJS_pathtodata: folder.href,
        EJS_startOnLoaded: true,
        EJS_defaultOptions: { ...options.settings },
      });
      await load(inside, folder, signal);
    },
  });
}
