// What a program shows on the emulated C64, with a slider for the moment.
import { html, nothing, type PropertyValues } from "lit";
import { type Screenshot, screenshotInSlices } from "../../../api/slices.js";
import type { MediaCache } from "../../media-cache.js";
import { define, inputs } from "../../part.js";
import { savePng } from "../paint.js";
import { picture } from "../whole-pixels.js";
import type { Track } from "./player.js";
import { RunningPart } from "./running-part.js";

const SLIDER_SECONDS = 30;

class ScreenshotView extends RunningPart {
  static override properties = inputs("cache", "entry", "name", "fileName", "onNone", "best", "shown", "moment");
  declare cache: MediaCache;
  /** Without it, what the medium would start. */
  declare entry: number | undefined;
  declare name: string;
  declare fileName: string;
  /** Called with the reason if there is no picture. */
  declare onNone: ((reason: string) => void) | undefined;
  declare best: Screenshot | undefined;
  declare shown: Screenshot | undefined;
  /** Where the slider was put. */
  declare moment: number | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("cache") && !changed.has("entry")) return;
    [this.best, this.shown, this.moment] = [undefined, undefined, undefined];
    this.run(async (signal) => {
      this.best = this.shown = await this.cache.screenshot(this.entry, signal);
      if (this.best.reason) this.onNone?.(this.best.reason);
    });
  }

  #goTo(seconds: number): void {
    this.moment = seconds;
    this.run(async (signal) => {
      this.shown = await screenshotInSlices(this.cache.media, this.entry, seconds, signal);
    });
  }

  #tools(best: Screenshot): unknown {
    const { cache, entry, name, shown } = this;
    const seconds = this.moment ?? Math.round(2 * best.seconds) / 2;
    const last = Math.ceil(best.seconds / SLIDER_SECONDS) * SLIDER_SECONDS || SLIDER_SECONDS;
    // With no entry a tape would play its own signal.
    const track: Track = { media: cache.media, entry: entry ?? cache.firstProgram?.index, name };
    return html`<div class="row">
      <label class="moment grow"><input type="range" aria-label="Moment" aria-valuetext="${seconds} seconds" min="0" max=${last} step="0.5"
        .value=${String(seconds)} @input=${(event: Event) => this.#goTo((event.target as HTMLInputElement).valueAsNumber)}>
        <span class="muted">${seconds.toFixed(1)} s</span></label>
      ${best.heard ? html`<button class="small" @click=${() => this.tell("play", track)}>Play its sound</button>` : nothing}
      <button class="small" ?disabled=${!shown?.pixels} @click=${() => shown?.pixels && savePng(this.fileName, shown.pixels)}>Save as PNG</button>
    </div>
    <p class="muted small-print">This is a preview from a simplified C64. A real one may show more.</p>`;
  }

  protected override template(): unknown {
    const { best, shown } = this;
    const words = shown ? `There is no picture. ${shown.reason}` : "Running the program…";
    return html`${shown?.pixels ? picture(shown.pixels, `Screenshot of ${this.name}`) : html`<p class="no-screenshot muted" role="status">${words}</p>`}
      ${best ? this.#tools(best) : nothing}`;
  }
}

define("halftrack-screenshot", ScreenshotView);
