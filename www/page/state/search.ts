// What the list of opened files shows: everything, the matches of a search, or sets of twins.
import { withoutExtension } from "../../shared/words.js";
import type { Item, Listed } from "./catalogue.js";

export type Mode = "all" | "same-media" | "same-files" | "problems";

export interface Row {
  item: Item;
  file?: Listed;
  /** Which set of identical things it is in, from 1. */
  set?: number;
}

const allFiles = (items: Item[]): Row[] => items.flatMap((item) => item.files.map((file) => ({ item, file })));

function twins(rows: Row[]): Row[] {
  const sets = new Map<string, Row[]>();
  for (const row of rows) {
    const { digest } = row.file ?? row.item;
    if (digest) sets.get(digest)?.push(row) ?? sets.set(digest, [row]);
  }
  return [...sets.values()]
    .filter((set) => set.length > 1)
    .flatMap((set, index) => set.map((row) => ({ ...row, set: index + 1 })));
}

export function rowsOf(items: Item[], mode: Mode, search: string): Row[] {
  const wanted = search.trim().toUpperCase();
  const has = (text?: string) => Boolean(text?.toUpperCase().includes(wanted));
  // Only the file name spells out shifted letters: "Start" is listed as "♥TART".
  const isNamed = (file: Listed) => has(file.name) || has(withoutExtension(file.fileName));
  const matches = ({ item, file }: Row) =>
    file ? isNamed(file) : [item.name, item.label, item.tune?.title, item.tune?.author].some(has);
  const media = (mode === "problems" ? items.filter((item) => item.error ?? item.warnings) : items).map((item) => ({
    item,
  }));
  if (mode === "same-media" || mode === "same-files") {
    const rows = twins(mode === "same-media" ? media : allFiles(items));
    const sets = new Set(rows.filter(matches).map(({ set }) => set));
    return rows.filter(({ set }) => sets.has(set));
  }
  return wanted ? [...media, ...allFiles(media.map(({ item }) => item))].filter(matches) : media;
}
