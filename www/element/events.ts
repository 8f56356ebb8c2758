import type { ViewerEvents } from "./types.js";

/** Sends one of the element's public events. */
export function emit<Type extends keyof ViewerEvents>(
  from: EventTarget,
  type: Type,
  detail: ViewerEvents[Type]["detail"],
): void {
  from.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

/** Tells the host's author of a mistake that the visitor need not see. */
export function warn(message: string): void {
  console.warn(`<halftrack-viewer>: ${message}`);
}
