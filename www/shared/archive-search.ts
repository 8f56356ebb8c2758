// The search index of a site from `halftrack site`. The command writes it, and the site's script reads it.

export const SEARCH_INDEX = "search.json";

/** One medium. Its addresses are from the site's root. */
export interface SearchRow {
  title: string;
  path: string;
  label: string;
  page: string;
  cover: string;
  /** Of its files. */
  names: string[];
}
