// The columns of the overview's table, by which the collection can also be sorted.
import { formatName } from "../../shared/formats.js";
import { titleOf } from "../../shared/titles.js";
import type { Item } from "./catalogue.js";

export type Column = "name" | "format" | "label" | "files" | "scheme" | "problems";

export interface Order {
  column: Column;
  isDescending: boolean;
}

export const COLUMNS: Record<Column, { title: string; valueOf(item: Item): string | number | undefined }> = {
  name: { title: "Name", valueOf: ({ name }) => titleOf(name) },
  format: { title: "Format", valueOf: ({ format }) => format && formatName(format) },
  label: { title: "Label", valueOf: ({ readableLabel }) => readableLabel?.trim() },
  files: { title: "Files", valueOf: ({ fileCount }) => fileCount },
  scheme: { title: "Protection or loader", valueOf: ({ schemes }) => schemes?.join(", ") },
  problems: { title: "Problems", valueOf: ({ error, problems }) => error ?? problems?.join("; ") },
};

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

/** Items with nothing in the column come last, whichever way it is sorted. */
export function sorted(items: Item[], { column, isDescending }: Order): Item[] {
  const keyed = items.map((item) => ({ item, key: `${COLUMNS[column].valueOf(item) ?? ""}` }));
  const direction = isDescending ? -1 : 1;
  keyed.sort((a, b) => Number(!a.key) - Number(!b.key) || direction * collator.compare(a.key, b.key));
  return keyed.map(({ item }) => item);
}
