import { unsafeCSS } from "lit";
import controls from "./controls.css?inline";
import theme from "./theme.css?inline";
import widgets from "./widgets.css?inline";

/** What the viewer and the page both look like. */
export const sharedStyles = [theme, controls, widgets].map(unsafeCSS);
