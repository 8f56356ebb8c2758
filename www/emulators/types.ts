import type { Entry, Launch, Media } from "../api/index.js";

/** What to start. The `detail` of a `halftrack-run` event is one. */
export interface Program {
  media: Media;
  /** The first program by default. */
  entry?: Entry | undefined;
}

/** An emulator in a place on the page. Nothing of it is fetched before the first `run`. */
export interface Emulator {
  /**
   * Starts a program on a fresh machine, in place of the one before. It gives what the emulator was handed, or nothing
   * if `stop` or another `run` came first. A failure is shown in the emulator's place, and also rejects.
   */
  run(program: Program): Promise<Launch | undefined>;
  /** Takes the emulator off the page. */
  stop(): void;
}

export interface EmulatorJsOptions {
  /** Its `data` folder, which holds `loader.js` and, in `cores`, VICE's x64sc. */
  url: string | URL;
  /** Its `EJS_defaultOptions`, such as `{ vice_autoloadwarp: "enabled" }`. */
  settings?: Record<string, string>;
}

export interface Vc64webOptions {
  /** Its page, with any options of its own after the `#`. */
  url: string | URL;
}
