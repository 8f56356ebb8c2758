import { unsafeCSS } from "lit";
import app from "./app.css?inline";
import compare from "./compare.css?inline";
import fields from "./fields.css?inline";
import overview from "./overview.css?inline";
import rows from "./rows.css?inline";
import sidebar from "./sidebar.css?inline";
import welcome from "./welcome.css?inline";

/** In the order of the cascade. */
export const pageStyles = [app, rows, welcome, sidebar, overview, compare, fields].map(unsafeCSS);
