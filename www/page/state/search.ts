// Which media a search finds. It ignores case, accents, punctuation and spaces, and its words may come in any order.
import { formatName } from "../../shared/formats.js";
import { withoutExtension } from "../../shared/words.js";
import type { Item, Listed } from "./catalogue.js";

/** What a search found of one medium. With no `files`, it found the medium itself. */
export interface Match {
  files: Listed[];
}

const squash = (text: string) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{P}\p{Z}]/gu, "");

/** A word of nothing but punctuation, such as "---", is looked for as it is. */
export const wordsOf = (search: string): string[] =>
  search
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => squash(word) || word);

const searchable = (parts: (string | undefined)[]) => {
  const text = parts.filter(Boolean).join("\t");
  return `${squash(text)}\t${text.replace(/\P{P}+/gu, " ")}`;
};

function mediumText({ name, label, readableLabel, format, phrase, tune, schemes = [], problems = [] }: Item): string {
  return searchable([
    name,
    label,
    readableLabel,
    format && formatName(format),
    tune?.title,
    tune?.author,
    phrase,
    ...schemes,
    ...problems,
  ]);
}

/** "Start" is listed as "♥TART", and either finds it. */
const fileText = ({ name, readableName, fileName, cruncher }: Listed) =>
  searchable([name, readableName, withoutExtension(fileName), cruncher]);

/** The key is an item's list of files, since each edit replaces that. */
const texts = new WeakMap<Listed[], { medium: string; files: string[] }>();

export function matchOf(item: Item, words: string[]): Match | undefined {
  const text = texts.get(item.files) ?? { medium: mediumText(item), files: item.files.map(fileText) };
  texts.set(item.files, text);
  const filesWith = (wanted: string[]) =>
    item.files.filter((_, index) => wanted.every((word) => text.files[index]?.includes(word)));
  const lacking = words.filter((word) => !text.medium.includes(word));
  if (lacking.length === 0) return { files: [] };
  const files = filesWith(lacking);
  return files.length > 0 ? { files } : undefined;
}
