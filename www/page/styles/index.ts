import { unsafeCSS } from "lit";
import app from "./app.css?inline";
import fields from "./fields.css?inline";
import shelf from "./shelf.css?inline";
import welcome from "./welcome.css?inline";

/** In the order of the cascade. */
export const pageStyles = [app, welcome, shelf, fields].map(unsafeCSS);
