import { Part } from "../../part.js";

/** A part that runs the emulated C64. The work is cancelled when the part goes, or when other work replaces it. */
export abstract class RunningPart extends Part {
  #running: AbortController | undefined;

  protected run(work: (signal: AbortSignal) => Promise<void>): void {
    this.#running?.abort();
    this.#running = new AbortController();
    const { signal } = this.#running;
    // A medium is freed just before the parts that show it are removed.
    const isStale = (error: { code?: string }) => signal.aborted || error.code === "freed";
    work(signal).catch((error) => isStale(error) || this.tell("fault", error));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#running?.abort();
  }
}
