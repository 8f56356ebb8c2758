// Views and pixels on their way across the boundary.
import { asByte, asInteger, asNumber, asObject, asText } from "./check.js";
import type { Pixels, View } from "./types/pictures.js";

/** The arguments that `src/wasm/pictures.rs` reads. */
export function packView(view: View): [picture: string, colouring: string, numbers: Float64Array] {
  const {
    picture,
    width,
    height,
    density = 1,
    zoom = 1,
    x = 0.5,
    y = 0.5,
    side = 1,
    entry,
    sector,
  } = asObject(view, "The view");
  const numbers = Float64Array.of(
    asInteger(width, "The view's width"),
    asInteger(height, "The view's height"),
    asNumber(density, "The view's density"),
    asNumber(zoom, "The view's zoom"),
    asNumber(x, "The view's x"),
    asNumber(y, "The view's y"),
    asByte(side, "The view's side"),
    entry === undefined ? -1 : asInteger(entry, "The view's entry"),
    sector ? asByte(sector.track, "The track") : -1,
    sector ? asByte(sector.sector, "The sector") : -1,
  );
  return [
    asText(picture, "The view's picture"),
    asText(view.colouring ?? "structure", "The view's colouring"),
    numbers,
  ];
}

export function withCamera(view: View, [zoom = 1, x = 0.5, y = 0.5, side]: Float64Array): View {
  return { ...view, zoom, x, y, side: side === 2 ? 2 : 1 };
}

/** The same bytes, as the array that `ImageData` takes. */
export function clamped({ width, height, data }: Pixels): Pixels {
  return { width, height, data: new Uint8ClampedArray(data.buffer) };
}
