// An emulator's place on the page. Each run gets a new frame, since neither emulator can be trusted to start afresh.
import { asObject, invalid } from "../api/check.js";
import { type Launch, Media } from "../api/index.js";
import { urlOnPage } from "../shared/fetch.js";
import { messageOf } from "../shared/words.js";
import type { Emulator, Program } from "./types.js";

export interface Adapter {
  name: string;
  /** It can be told which program to load, so the visitor never has to type. */
  loadsByName: boolean;
  prepare(program: Program): Launch;
  /** Loads the emulator in a frame that has just joined the page, and settles when it has the image. */
  start(frame: HTMLIFrameElement, launch: Launch, signal: AbortSignal): Promise<void>;
}

const FRAME_STYLE =
  "display: block; width: 100%; min-width: 320px; max-height: 90vh; aspect-ratio: 4 / 3; border: 0; background: black";

/** The place that the host names for an emulator. There is no default, so none is fetched unasked. */
export function emulatorUrl(name: string, options: { url: string | URL }): URL {
  const { url } = asObject(options ?? {}, "The options");
  const isGiven = url instanceof URL || (typeof url === "string" && url !== "");
  const place = isGiven ? urlOnPage(url) : invalid(`Pass { url }, the place where ${name} is hosted.`);
  return /^https?:$/.test(place.protocol) ? place : invalid(`${name} must be at an http or https address.`);
}

function note(role: "status" | "alert", text: string): HTMLElement {
  return Object.assign(document.createElement("p"), { role, textContent: text });
}

export function emulatorIn(where: Element | string, adapter: Adapter): Emulator {
  const container = typeof where === "string" ? document.querySelector(where) : where;
  if (!(container instanceof Element))
    return invalid(`${adapter.name} needs an element to run in, and "${where}" is none.`);
  let current: AbortController | undefined;

  const stop = () => {
    current?.abort();
    container.replaceChildren();
  };

  const start = async (program: Program, signal: AbortSignal) => {
    if (!(program?.media instanceof Media))
      invalid("run() takes { media, entry }, such as the detail of halftrack-run.");
    const launch = adapter.prepare(program);
    const frame = Object.assign(document.createElement("iframe"), {
      title: adapter.name,
      allow: "autoplay; fullscreen; gamepad",
    });
    frame.style.cssText = FRAME_STYLE;
    container.append(frame);
    if (!launch.autostarts && !adapter.loadsByName)
      container.append(
        note(
          "status",
          `${adapter.name} starts only the first program by itself. For this one, type ${launch.command} and then RUN.`,
        ),
      );
    container.scrollIntoView({ block: "nearest" });
    const replaced = new Promise((resolve) => signal.addEventListener("abort", resolve));
    await Promise.race([adapter.start(frame, launch, signal), replaced]);
    return launch;
  };

  const run = async (program: Program) => {
    stop();
    current = new AbortController();
    const { signal } = current;
    try {
      const launch = await start(program, signal);
      return signal.aborted ? undefined : launch;
    } catch (error) {
      if (signal.aborted) return undefined;
      stop();
      container.append(note("alert", messageOf(error)));
      throw error;
    }
  };
  return { run, stop };
}

/** Asks again and again until the answer is yes, or the run is replaced. */
export async function poll(everyMs: number, signal: AbortSignal, isDone: () => boolean): Promise<void> {
  while (!signal.aborted && !isDone()) await new Promise((resolve) => setTimeout(resolve, everyMs));
}
