// Views and pixels on their way across the boundary.
import { asByte, asInteger, asNumber, asObject, asText, optional } from "./check.js";
import type { Pixels, View } from "./types/pictures.js";

/** The view with every field checked and filled in, as `src/wasm/pictures.rs` reads it. */
export function completeView(view: View): object {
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
    track,
    turn = 1,
  } = asObject(view, "The view");
  return {
    width: asInteger(width, "The view's width"),
    height: asInteger(height, "The view's height"),
    density: asNumber(density, "The view's density"),
    zoom: asNumber(zoom, "The view's zoom"),
    x: asNumber(x, "The view's x"),
    y: asNumber(y, "The view's y"),
    side: asByte(side, "The view's side"),
    entry: optional(entry, asInteger, "The view's entry"),
    sector: sector ? [asByte(sector.track, "The track"), asByte(sector.sector, "The sector")] : undefined,
    track: optional(track, asNumber, "The view's track"),
    turn: asInteger(turn, "The view's turn"),
    picture: asText(picture, "The view's picture"),
    colouring: asText(view.colouring ?? "structure", "The view's colouring"),
  };
}

export function asPoint(point: readonly [number, number]): number[] {
  return [point?.[0], point?.[1]].map((part) => asNumber(part, "Each part of a movement"));
}

/** The same bytes, as the array that `ImageData` takes. */
export function clamped({ width, height, data }: Pixels): Pixels {
  return { width, height, data: new Uint8ClampedArray(data.buffer) };
}
