// A small disc with one file lit, which leads to the large one.
import { html } from "lit";
import type { Entry, Media, View } from "../../../api/index.js";
import { define, inputs, Part } from "../../part.js";
import { contextOf } from "../paint.js";

const SIDE = 64;
/** Finer than any screen, since the tracks are thinner than its pixels. */
const DENSITY = 3;

class Locator extends Part {
  static override properties = inputs("media", "entry");
  declare media: Media;
  declare entry: Entry;

  protected override updated(): void {
    requestAnimationFrame(() => this.isConnected && this.attempt(() => this.#draw()));
  }

  #draw(): void {
    const { media, entry } = this;
    const [canvas, size, [first]] = [this.querySelector("canvas"), SIDE * DENSITY, media.sectorsOf(entry)];
    const view: View = { picture: "disc", width: size, height: size, entry: entry.index };
    const side = first && media.sides > 1 ? media.viewOf(view, first.track).side : 1;
    const context = canvas && contextOf(canvas, size, size);
    if (context) media.draw({ ...view, side }, context);
  }

  protected override template(): unknown {
    return html`<button aria-label="Show where it lies" title="Show where it lies"><canvas aria-hidden="true"></canvas></button>`;
  }
}

define("halftrack-locator", Locator);
