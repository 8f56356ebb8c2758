// What the overview and the sidebar list: everything, what a search finds, or groups of identical things.
import { infoOf } from "../../shared/formats.js";
import type { Item, Listed } from "./catalogue.js";
import { matchOf, wordsOf } from "./search.js";

export type Mode = "all" | "same-media" | "same-files" | "problems";

export interface Row {
  item: Item;
  /** The files that the row is listed for. The first opens with it. */
  files?: Listed[] | undefined;
  /** The text around the words, if they were found inside a file. */
  excerpt?: string;
  /** The identical things that it is one of. `number` counts from 1. */
  group?: { number: number; size: number };
}

export interface Filter {
  mode: Mode;
  search: string;
  /** What a search inside the files has found. */
  insideFiles: ReadonlyMap<Item, Row> | undefined;
}

/** The entries of a cartridge or a snapshot are banks of memory, and those of many are alike or empty. */
const hasRealFiles = ({ format }: Item) => format && ["disk", "tape", "files", "file"].includes(infoOf(format).holds);

function identical(rows: Row[]): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const { digest } = row.files?.[0] ?? row.item;
    if (digest) groups.get(digest)?.push(row) ?? groups.set(digest, [row]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

function groupedRows(items: Item[], mode: Mode, words: string[]): Row[] {
  const candidates =
    mode === "same-media"
      ? items.map((item) => ({ item }))
      : items.filter(hasRealFiles).flatMap((item) => item.files.map((file) => ({ item, files: [file] })));
  const isFound = ({ item, files: [file] = [] }: Row) => {
    const match = matchOf(item, words);
    return match && (!file || match.files.length === 0 || match.files.includes(file));
  };
  // The largest files come first, since many small ones are alike by chance.
  const sizeOf = ([row]: Row[]) => row?.files?.[0]?.size ?? 0;
  return identical(candidates)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .filter((rows) => words.length === 0 || rows.some(isFound))
    .flatMap((rows, index) => rows.map((row) => ({ ...row, group: { number: index + 1, size: rows.length } })));
}

export function rowsOf(items: Item[], { mode, search, insideFiles }: Filter): Row[] {
  const words = wordsOf(search);
  if (mode === "same-media" || mode === "same-files") return groupedRows(items, mode, words);
  const wanted = mode === "problems" ? items.filter(({ error, problems }) => error ?? problems?.length) : items;
  if (words.length === 0) return wanted.map((item) => ({ item }));
  return wanted.flatMap((item) => {
    const match = matchOf(item, words);
    return insideFiles?.get(item) ?? (match ? { item, ...match } : []);
  });
}
