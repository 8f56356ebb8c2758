// The catalogue as CSV and JSON.
import type { Item } from "./catalogue.js";

/** A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first. */
const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;

function cell(value: string | number | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  // Where the list separator is the semicolon, a spreadsheet starts a cell after each, quoted or not.
  const safe = (FORMULA.test(value) ? `'${value}` : value).replace(/([;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'");
  return `"${safe.replaceAll('"', '""')}"`;
}

export function toCsv(items: Item[]): string {
  const header = ["path", "format", "label", "blocks free", "problem", "name", "type", "blocks", "bytes"];
  const rows = items.flatMap(({ name, format, label, blocksFree, error, files }) => {
    const medium = [name, format, label, blocksFree, error];
    return (files.length > 0 ? files : [undefined]).map((file) => [
      ...medium,
      file?.name,
      file?.type,
      file?.blocks,
      file?.size,
    ]);
  });
  // The byte-order mark makes Excel read UTF-8.
  return `\uFEFF${[header, ...rows].map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
}

export function toJson(items: Item[]): string {
  const record = ({ name: path, format, label, blocksFree, error: problem, files }: Item) => {
    const listed = files.map(({ name, fileName, type, blocks, size }) => ({ name, fileName, type, blocks, size }));
    return { path, format, label, blocksFree, problem, files: listed };
  };
  return `${JSON.stringify(items.map(record), undefined, 1)}\n`;
}
