import type { SearchRow } from "../../../shared/archive-search.js";
import type { Medium } from "../catalogue.js";
import { printable } from "./html.js";

export function searchIndex(media: Medium[]): string {
  const rows = media.map(({ title, path, label, page, cover, files }): SearchRow => {
    const names = [...new Set(files.map(({ name }) => printable(name)))];
    return { title: printable(title), path: printable(path), label: printable(label), page, cover: cover.url, names };
  });
  return JSON.stringify(rows);
}
