// The names of a site's files. No name from a medium or a folder goes into them as it is, so every host can serve them.
import { createHash } from "node:crypto";
import { baseName } from "../../shared/words.js";

const LONGEST_SLUG = 40;
const HASH_DIGITS = 10;

/** Lower-case letters, digits and hyphens. */
export function slugOf(name: string): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const words = plain.slice(0, LONGEST_SLUG).match(/[a-z\d]+/g);
  return words?.join("-") ?? "untitled";
}

/** `name` makes it readable, and `identity` makes it unique. */
export function idFor(name: string, ...identity: (string | number)[]): string {
  const hash = createHash("sha256").update(JSON.stringify(identity));
  return `${slugOf(name)}-${hash.digest("hex").slice(0, HASH_DIGITS)}`;
}

/** The folder that `path` is in, or "" for the root. */
export const folderOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf("/")));

export const isArchiveName = (name: string) => /\.(zip|gz|tgz|7z|tar|lha|lzh)$/i.test(name);

export const mediumFolder = (id: string) => `media/${id}`;

export function folderPage(folder: string, number = 1): string {
  const name = number === 1 ? "index.html" : `page-${number}.html`;
  return folder === "" ? name : `folders/${idFor(baseName(folder), folder)}/${name}`;
}
