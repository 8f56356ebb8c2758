// Any of a medium's pictures, to zoom, pan and point at.
import { html, nothing, type PropertyValues } from "lit";
import type { Caption, Colouring, Media, Picture, Place, View } from "../../../api/index.js";
import { save } from "../../../shared/save.js";
import { withoutExtension } from "../../../shared/words.js";
import { type Choice, define, inputs, Part } from "../../part.js";
import { contextOf } from "../paint.js";
import { coarse, type DenseView, REST_MS, transformBetween } from "./fast-redraw.js";
import { type FluxChoice, fluxTools, shownTrack } from "./flux-tools.js";
import { listenForGestures, type Point } from "./gestures.js";

const COLOURINGS: Record<Colouring, string> = {
  structure: "Structure",
  file: "File",
  speed: "Speed zone",
  bits: "Raw bits",
  quality: "Quality",
};
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS: Record<string, number> = { "+": 2, "=": 2, "-": 0.5, "0": 0 };
const WHOLE = { zoom: 1, x: 0.5, y: 0.5 };
const LARGEST_SIDE = 4096;

class PictureView extends Part {
  static override properties = inputs(
    "media",
    "revision",
    "picture",
    "name",
    "entry",
    "sector",
    "target",
    "ownsWheel",
    "colouring",
    "readout",
    "cursor",
  );
  declare media: Media;
  /** An edit leaves `media` the same object, and changes this. */
  declare revision: number;
  declare picture: Picture;
  declare name: string;
  declare entry: number | undefined;
  declare sector: Place | undefined;
  declare target: Choice | undefined;
  declare ownsWheel: boolean;
  declare colouring: Colouring | undefined;
  declare readout: string | undefined;
  /** Where the keys point and the buttons zoom, in CSS pixels. */
  declare cursor: Point | undefined;
  #camera: Pick<View, "zoom" | "x" | "y"> & FluxChoice = WHOLE;
  #caption: Caption | undefined;
  #isTargetDue = false;
  #frame = 0;
  /** What is on the canvas, as long as only the camera has changed since. */
  #drawn: DenseView | undefined;
  /** It runs while a gesture does. */
  #restTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #canvas = document.createElement("canvas");
  readonly #resizes = new ResizeObserver(() => this.#redraw());

  constructor() {
    super();
    Object.assign(this.#canvas, { tabIndex: 0, role: "img", part: "picture" });
    this.#canvas.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** The canvas slides about during a gesture, so it is the stage around it that is measured and listened to. */
  get #stage(): HTMLElement {
    return this.#canvas.parentElement ?? this.#canvas;
  }

  protected override firstUpdated(): void {
    listenForGestures(this.#stage, {
      move: (from, to, factor) => this.#follow(from, to, factor),
      point: (at) => this.#point(at),
      tap: (at) => this.#choose(at),
      takesWheel: () => this.ownsWheel || this.matches(":focus-within"),
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this.#canvas);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#endGesture();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("picture")) {
      this.#camera = { ...this.#camera, ...WHOLE };
      this.cursor = this.readout = undefined;
    }
    if (changed.has("picture") && this.picture === "flux") {
      // The selects and the picture must agree on the track, so it is never left to the default.
      const wanted = this.target?.track ?? this.sector?.track ?? this.#camera.track;
      const { track, side = 1 } = shownTrack(this.media.fluxTracks(), { ...this.#camera, track: wanted }) ?? {};
      this.#camera = { ...this.#camera, track, side, turn: 1 };
    }
    this.#isTargetDue ||= changed.has("target");
    if (["revision", "picture", "entry", "sector", "target", "colouring"].some((name) => changed.has(name)))
      this.#redraw();
  }

  get #view(): DenseView {
    const { width, height } = this.#stage.getBoundingClientRect();
    const density = Math.min(devicePixelRatio, LARGEST_SIDE / Math.max(width, height, 1));
    const pixels = (size: number) => Math.max(1, Math.round(size * density));
    const { picture, entry, sector, colouring = "structure" } = this;
    return {
      picture,
      entry,
      sector,
      colouring,
      density,
      width: pixels(width),
      height: pixels(height),
      ...this.#camera,
    };
  }

  /** The middle of the disc is its hole, so there the cursor starts on the tracks. */
  get #cursor(): Point {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const lift = this.picture === "disc" && this.#camera.zoom === 1 ? 0.33 * Math.min(width, height) : 0;
    return this.cursor ?? [width / 2, height / 2 - lift];
  }

  #redraw(): void {
    this.#drawn = undefined;
    this.#showSoon();
  }

  #showSoon(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#canvas.clientWidth > 0) this.attempt(() => this.#show());
    });
  }

  #show(): void {
    const transform = this.#restTimer && this.#drawn && transformBetween(this.media, this.#drawn, this.#view);
    this.#canvas.style.transform = transform ? transform.toString() : "";
    if (!transform) this.#draw();
  }

  #draw(): void {
    if (this.#isTargetDue && this.target?.track !== undefined) {
      const { track, sector, side } = this.target;
      this.#look(this.media.viewOf({ ...this.#view, side: side === 2 ? 2 : 1 }, track, sector));
      this.cursor = undefined;
    }
    this.#isTargetDue = false;
    const view = this.#restTimer ? coarse(this.#view) : this.#view;
    const context = contextOf(this.#canvas, view.width, view.height);
    if (!context) return;
    const caption = this.media.draw(view, context);
    [this.#drawn, this.#caption] = [view, caption];
    this.#canvas.ariaLabel = `${caption.description} Arrow keys move, plus and minus zoom, Enter chooses.`;
    this.#canvas.classList.toggle("zoomed", this.#camera.zoom !== 1);
    this.requestUpdate();
  }

  #look({ zoom, x, y, side, track, turn }: View): void {
    this.#camera = { zoom, x, y, side, track, turn };
  }

  #move(from: Point, to: Point, factor: number): boolean {
    const view = this.#view;
    const scaled = ([x, y]: Point): Point => [x * view.density, y * view.density];
    const moved = this.attempt(() => this.media.moveView(view, { from: scaled(from), to: scaled(to), factor }));
    const change = (key: "zoom" | "x" | "y") => Math.abs((moved?.[key] ?? 0) - (view[key] ?? 0));
    if (!moved || change("zoom") + change("x") + change("y") < 1e-9) return false;
    this.#look(moved);
    this.#showSoon();
    return true;
  }

  /** One step of a drag or a zoom. More steps will follow, so the sharp picture waits. */
  #follow(from: Point, to: Point, factor: number): boolean {
    if (!this.#move(from, to, factor)) return false;
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => {
      this.#endGesture();
      this.#redraw();
    }, REST_MS);
    return true;
  }

  #endGesture(): void {
    clearTimeout(this.#restTimer);
    this.#restTimer = undefined;
  }

  #point([x, y]: Point) {
    const view = this.#view;
    const hit = this.attempt(() => this.media.pick(view, x * view.density, y * view.density));
    this.readout = hit?.text;
    return hit;
  }

  #choose(at: Point): void {
    this.cursor = at;
    const hit = this.#point(at);
    this.tell("choose", { entry: hit?.entry, track: hit?.track, sector: hit?.sector } satisfies Choice);
  }

  #zoom(factor: number): void {
    this.cursor = this.#cursor;
    this.#move(this.cursor, this.cursor, factor);
    if (factor === 0) this.cursor = undefined;
  }

  #onKey(event: KeyboardEvent): void {
    const [arrow, factor, [x, y]] = [ARROWS[event.key], ZOOMS[event.key], this.#cursor];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) {
      const step = this.#camera.zoom === 1 ? 6 : 32;
      const within = (value: number, size: number) => Math.max(0, Math.min(size - 1, value));
      const ahead: Point = [
        within(x + arrow[0] * step, this.#canvas.clientWidth),
        within(y + arrow[1] * step, this.#canvas.clientHeight),
      ];
      // The picture slides under the cursor as far as it can; then the cursor moves.
      this.cursor = this.#move([x + arrow[0] * step, y + arrow[1] * step], [x, y], 1) ? [x, y] : ahead;
    } else if (factor !== undefined) this.#zoom(factor);
    else if (event.key === "Enter" || event.key === " ") this.#choose([x, y]);
    else return;
    event.preventDefault();
    this.#point(this.#cursor);
  }

  #savePng(): void {
    this.#endGesture();
    this.attempt(() => this.#show());
    const stem = withoutExtension(this.name) || "halftrack";
    this.#canvas.toBlob((png) => png && save(`${stem}-${this.picture}.png`, png));
  }

  #surfaceTools(): unknown {
    const colour = (event: Event) => {
      this.colouring = (event.target as HTMLSelectElement).value as Colouring;
    };
    const flip = () => {
      this.#camera = { ...this.#camera, side: this.#camera.side === 2 ? 1 : 2 };
      this.#redraw();
    };
    const option = ([value, name]: [string, string]) =>
      html`<option value=${value} .selected=${value === (this.colouring ?? "structure")}>${name}</option>`;
    const hasFlux = this.media.pictures().includes("flux");
    const colourings = Object.entries(COLOURINGS).filter(([value]) => value !== "quality" || hasFlux);
    return html`<select class="small" aria-label="Colour by" title="Colour by" @change=${colour}>${colourings.map(option)}</select>
      ${this.media.sides > 1 ? html`<button class="small" aria-pressed=${this.#camera.side === 2} @click=${flip}>Side 2</button>` : nothing}`;
  }

  #fluxTools(): unknown {
    return fluxTools(this.media.fluxTracks(), this.#camera, (choice) => {
      this.#camera = { ...this.#camera, ...choice };
      this.#redraw();
    });
  }

  protected override template(): unknown {
    const isWhole = this.#camera.zoom === 1;
    const zoomHint = this.ownsWheel ? "Scroll or pinch to zoom." : "To zoom, pinch, or click and then scroll.";
    const key = ({ colour, mark, label }: Caption["legend"][number]) =>
      html`<li><span class="swatch" aria-hidden="true" .style=${`background: ${colour}`}>${mark}</span>${label}</li>`;
    return html`<div class="row tools">
        ${this.picture === "disc" || this.picture === "tracks" ? this.#surfaceTools() : nothing}
        ${this.picture === "flux" ? this.#fluxTools() : nothing}
        <span class="grow"></span>
        <button class="small" aria-label="Zoom out" title="Zoom out" @click=${() => this.#zoom(0.5)}>−</button>
        <button class="small" aria-label="Zoom in" title="Zoom in" @click=${() => this.#zoom(2)}>+</button>
        <button class="small" ?hidden=${isWhole} @click=${() => this.#zoom(0)}>Fit</button>
        <button class="small" aria-label="Save as PNG" title="Save as PNG" @click=${this.#savePng}>PNG</button>
      </div>
      <div class="stage ${this.picture}">${this.#canvas}
        ${this.cursor ? html`<span class="cursor" .style=${`left: ${this.cursor[0]}px; top: ${this.cursor[1]}px`}></span>` : nothing}
      </div>
      <p class="readout" role="status">${this.readout ?? html`<span class="hint">Point to see what is there. ${zoomHint}</span>`}</p>
      <ul class="legend" part="legend" aria-label="Legend">${this.#caption?.legend.map(key)}</ul>`;
  }
}

define("halftrack-picture", PictureView);
