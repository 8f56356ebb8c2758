// Importing this defines <halftrack-viewer>.
import type { HalftrackViewer } from "./types.js";
import "./viewer.js";

export type * from "./types.js";

declare global {
  interface HTMLElementTagNameMap {
    "halftrack-viewer": HalftrackViewer;
  }
}
