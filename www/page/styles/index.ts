import { unsafeCSS } from "lit";
import app from "./app.css?inline";
import fields from "./fields.css?inline";
import sidebar from "./sidebar.css?inline";
import welcome from "./welcome.css?inline";

/** In the order of the cascade. */
export const pageStyles = [app, welcome, sidebar, fields].map(unsafeCSS);
