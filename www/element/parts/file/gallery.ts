// Every picture on a medium: its title screen, and thumbnails of its paintings and of its other programs.
import { html, nothing, type PropertyValues } from "lit";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";
import type { Entry, Pixels } from "../../../api/index.js";
import { legibleName, withoutExtension } from "../../../shared/words.js";
import type { MediaCache } from "../../media-cache.js";
import { type Choice, define, inputs } from "../../part.js";
import { paint, savePng } from "../paint.js";
import { RunningPart } from "../run/running-part.js";
import "../run/screenshot.js";

interface Painting {
  entry: Entry;
  /** Its place in an album, from 1. */
  number: number | undefined;
  pixels: Pixels;
}

/** How long drawing may hold up one frame. */
const SLICE_MS = 12;
/** More wait for a click, so that a disk full of albums does not fill the memory unasked. */
const AT_A_TIME = 200;

function* paintingsOn({ media, paintings }: MediaCache): Generator<Painting> {
  for (const entry of paintings) {
    const [kind = "picture"] = media.previews(entry);
    for (let offset: number | undefined = 0, number = 1; offset !== undefined; number++) {
      const { pixels, next } = media.preview(entry, kind, offset);
      if (pixels) yield { entry, pixels, number: number > 1 || next !== undefined ? number : undefined };
      offset = next;
    }
  }
}

class Gallery extends RunningPart {
  static override properties = inputs("cache", "hasTitle", "name", "limit", "screenshots", "isSearching");
  declare cache: MediaCache;
  declare hasTitle: boolean;
  declare name: string;
  declare limit: number;
  declare screenshots: Painting[];
  declare isSearching: boolean;
  #drawn: Painting[] = [];
  #rest: Iterator<Painting> | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("cache")) [this.#drawn, this.#rest, this.limit] = [[], paintingsOn(this.cache), AT_A_TIME];
    if (changed.has("cache")) this.#takeScreenshots();
    for (const end = performance.now() + SLICE_MS; this.#isDue && performance.now() < end; ) {
      const painting = this.attempt(() => this.#rest?.next().value);
      if (painting) this.#drawn.push(painting);
      else this.#rest = undefined;
    }
  }

  #takeScreenshots(): void {
    const { cache } = this;
    [this.screenshots, this.isSearching] = [[], true];
    this.run(async (signal) => {
      for (const entry of cache.otherPrograms.slice(0, AT_A_TIME)) {
        const { pixels } = await cache.screenshot(entry.index, signal);
        if (pixels) this.screenshots = [...this.screenshots, { entry, pixels, number: undefined }];
      }
      this.isSearching = false;
    });
  }

  protected override updated(): void {
    if (this.#isDue) requestAnimationFrame(() => this.isConnected && this.requestUpdate());
  }

  get #isDue(): boolean {
    return this.#rest !== undefined && this.#drawn.length < this.limit;
  }

  #thumbnail({ entry, number, pixels }: Painting): unknown {
    const suffix = number ? ` ${number}` : "";
    const name = legibleName(entry) + suffix;
    return html`<li>
      <button class="thumbnail" aria-label="Show ${name}" @click=${() => this.tell("choose", { entry: entry.index, opens: true } satisfies Choice)}>
        <canvas class=${this.cache.contents[entry.index] === "program" ? "bordered" : ""} ${ref((canvas) => canvas && paint(canvas as HTMLCanvasElement, pixels))}></canvas></button>
      <div class="row"><span class="grow">${name}</span>
        <button class="small" aria-label="Save ${name} as PNG" @click=${() => savePng(`${withoutExtension(entry.fileName)}${suffix}.png`, pixels)}>PNG</button></div>
    </li>`;
  }

  protected override template(): unknown {
    const { cache, name } = this;
    const thumbnails = (all: Painting[]) => all.map((painting) => guard([painting], () => this.#thumbnail(painting)));
    const isEmpty = !this.hasTitle && this.#drawn.length + this.screenshots.length === 0;
    const status = this.isSearching ? "Running the programs…" : isEmpty && "None of the programs shows a picture.";
    return html`${this.hasTitle ? html`<halftrack-screenshot .cache=${cache} .name=${name} .fileName=${name}></halftrack-screenshot>` : nothing}
      <ul class="gallery" part="gallery">${thumbnails(this.#drawn)}${thumbnails(this.screenshots)}</ul>
      ${status ? html`<p class="muted gallery-status" role="status">${status}</p>` : nothing}
      <button ?hidden=${!this.#rest || this.#isDue} @click=${() => (this.limit += AT_A_TIME)}>Show more</button>`;
  }
}

define("halftrack-gallery", Gallery);
