// vc64web, which runs on a page of its own and takes a file in a message.
import { type Format, HalftrackError, type Launch } from "../api/index.js";
import { downloadOf, programToRun } from "../shared/entries.js";
import { infoOf } from "../shared/formats.js";
import { emulatorIn, emulatorUrl, poll } from "./container.js";
import { type Abilities, launchFor, mounts, plainName } from "./image.js";
import type { Emulator, Program, Vc64webOptions } from "./types.js";

/** It passes over any other file in silence. */
const ABILITIES: Abilities = { name: "vc64web", disks: ["d64", "g64"], others: ["tap", "crt"] };
/** From these it would itself copy one program into memory, and mount nothing. */
const COPIED: Format[] = ["prg", "t64"];
const POLL_MS = 500;
/** It may wait for its visitor for as long as it likes, but it must answer. */
const TIMEOUT_MS = 60_000;

/** A disk needs a 1541 ROM from the visitor and a bare program does not, so that is given wherever it will do. */
function prepare({ media, entry: chosen }: Program): Launch {
  const own = media.launch(chosen, { autostart: true });
  const entry = programToRun(media, chosen);
  const { holds } = infoOf(media.format);
  const isAlone = media.entries.filter(({ separator }) => !separator).length === 1;
  // The only file of a disk may still read its sectors.
  const isOnItsMedium = (holds === "disk" || holds === "tape") && mounts(ABILITIES, own.image);
  const needsNoDisk = COPIED.includes(media.format) || (isAlone && !isOnItsMedium);
  if (entry && needsNoDisk) return { image: downloadOf(media, entry), command: "", autostarts: true };
  return launchFor({ media, entry: chosen }, ABILITIES);
}

async function untilRunning(frame: HTMLIFrameElement, page: URL, signal: AbortSignal): Promise<void> {
  let isRunning: boolean | undefined;
  let hasLoaded = false;
  const onMessage = ({ source, origin, data }: MessageEvent) => {
    const isOurs = source === frame.contentWindow && origin === page.origin;
    if (isOurs && data?.msg === "render_run_state") isRunning = Boolean(data.value);
  };
  addEventListener("message", onMessage, { signal });
  frame.addEventListener("load", () => (hasLoaded = true));
  frame.src = page.href;
  const deadline = Date.now() + TIMEOUT_MS;
  await poll(POLL_MS, signal, () => {
    if (isRunning === undefined && Date.now() > deadline)
      throw new HalftrackError("unreachable", `vc64web does not answer at ${page.href}.`);
    if (hasLoaded && !isRunning) frame.contentWindow?.postMessage("poll_state", page.origin);
    return isRunning === true;
  });
}

/** vc64web, inside `container`: an element or a selector. Its children are replaced. */
export function vc64web(container: Element | string, options: Vc64webOptions): Emulator {
  const page = emulatorUrl(ABILITIES.name, options);
  return emulatorIn(container, {
    name: ABILITIES.name,
    loadsByName: false,
    prepare,
    async start(frame, { image }, signal) {
      await untilRunning(frame, page, signal);
      frame.contentWindow?.postMessage({ cmd: "load", file_name: plainName(image), file: image.bytes }, page.origin);
    },
  });
}
