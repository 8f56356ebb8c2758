// Keeps dragging and zooming smooth. A sharp picture takes longer to draw than a frame lasts, so during a gesture the
// last picture is moved with a CSS transform, or a coarse one is drawn. The sharp one follows when the gesture pauses.
import type { Media, View } from "../../../api/index.js";
import { pointAt } from "../../../api/point-at.js";

export type DenseView = View & { density: number };

export const REST_MS = 120;
/** A moved picture serves until it leaves this share of a side bare, or is enlarged this much. */
const MOST_BARE = 0.12;
const MOST_ENLARGED = 2;

/** The same view with about one pixel to a CSS pixel. It is a whole step down, so that labels keep their size. */
export function coarse(view: DenseView): DenseView {
  const step = Math.max(1, Math.round(view.density));
  const [width, height] = [Math.ceil(view.width / step), Math.ceil(view.height / step)];
  return { ...view, width, height, density: view.density / step };
}

/** From CSS pixels to the whole picture. The disc is not drawn to one scale when close up: this holds in the middle. */
function placing(media: Media, view: DenseView): DOMMatrix {
  const { width, height, density } = view;
  const near = (x: number, y: number) => pointAt(media, view, width / 2 + x * density, height / 2 + y * density);
  const [middle, right, below] = [near(0, 0), near(1, 0), near(0, 1)];
  const axes = [right.x - middle.x, right.y - middle.y, below.x - middle.x, below.y - middle.y];
  return new DOMMatrix([...axes, middle.x, middle.y]).translate(-width / 2 / density, -height / 2 / density);
}

/**
 * The transform that makes the picture of `drawn` look like that of `wanted`, if there is one. Only the disc can be moved
 * whole: the other pictures have scales in their margins.
 */
export function transformBetween(media: Media, drawn: DenseView, wanted: DenseView): DOMMatrix | undefined {
  if (wanted.picture !== "disc" || (wanted.zoom ?? 1) > (drawn.zoom ?? 1) * MOST_ENLARGED) return undefined;
  const transform = placing(media, wanted).inverse().multiply(placing(media, drawn));
  const [width, height, back] = [wanted.width / wanted.density, wanted.height / wanted.density, transform.inverse()];
  const isNear = (at: number, side: number) => Math.abs(at / side - 0.5) <= 0.5 + MOST_BARE;
  const corners = [0, width].flatMap((x) => [0, height].map((y) => back.transformPoint({ x, y })));
  return corners.every(({ x, y }) => isNear(x, width) && isNear(y, height)) ? transform : undefined;
}
