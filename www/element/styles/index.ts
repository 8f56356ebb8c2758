import { unsafeCSS } from "lit";
import { PAGE_STYLES } from "../../api/document.js";
import editing from "./editing.css?inline";
import findings from "./findings.css?inline";
import fixedHeight from "./fixed-height.css?inline";
import header from "./header.css?inline";
import layout from "./layout.css?inline";
import listing from "./listing.css?inline";
import petscii from "./petscii.css?inline";
import picture from "./picture.css?inline";
import preview from "./preview.css?inline";
import run from "./run.css?inline";
import tabs from "./tabs.css?inline";
import text from "./text.css?inline";

/** In the order of the cascade. */
export const viewerStyles = [
  layout,
  fixedHeight,
  header,
  tabs,
  petscii,
  listing,
  picture,
  findings,
  preview,
  run,
  editing,
  text,
  PAGE_STYLES,
].map(unsafeCSS);

// As a registered length, the listing's cell is worked out once and not for every row, which took two thirds of its
// layout. A shadow root cannot have `@property`.
try {
  CSS.registerProperty({ name: "--_halftrack-cell", syntax: "<length>", inherits: true, initialValue: "16px" });
} catch {
  // Another copy of the element has done it, or the browser cannot. The listing looks the same.
}
