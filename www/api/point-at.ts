// For the element, which slides a drawn picture to where a new view would have it. It is no part of the package's entry.
import { handleOf, type Media } from "./media.js";
import { call } from "./runtime.js";
import type { View } from "./types/pictures.js";
import { completeView } from "./view.js";

/** Where a pixel of a view lies in the whole picture, from 0 to 1 across and down. */
export function pointAt(media: Media, view: View, x: number, y: number): { x: number; y: number } {
  const [across = 0, down = 0] = call(() => handleOf(media).pointAt(completeView(view), x, y));
  return { x: across, y: down };
}
