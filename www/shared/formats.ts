// The core's table of formats, read once. Call these only after the wasm has loaded.
import { type Format, type FormatInfo, formats } from "../api/index.js";
import { count } from "./words.js";

let table: FormatInfo[] | undefined;

export function allFormats(): FormatInfo[] {
  table ??= formats();
  return table;
}

export const infoOf = (format: Format) => allFormats().find((info) => info.format === format) as FormatInfo;

export const formatName = (format: Format) => infoOf(format).title;

/** How many entries a medium has, in its own terms. */
export const entryCount = (number: number, format: Format) => count(number, infoOf(format).entryNoun);
