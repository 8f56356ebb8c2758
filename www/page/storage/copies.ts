// The bytes that are stored for a medium.
import type { Media } from "../../api/index.js";
import { originalOf, outlineOf } from "../../api/outline.js";
import { folderOf } from "../../shared/words.js";
import type { Item } from "../state/catalogue.js";

export interface Copy {
  name: string;
  fileName: string;
  content: Blob;
}

/** The medium as it is now, in one standard image. Flux and sound become a G64 or a TAP, which is far smaller. */
export function imageOf({ name, decoded }: Item, media: Media): Copy | undefined {
  const { packsAs, fullest } = outlineOf(media);
  const format = (decoded && fullest) || packsAs;
  if (!format) return undefined;
  const output = media.convert(format);
  const path = format === media.format ? name : folderOf(name) + output.name;
  return { name: path, fileName: path, content: new Blob([output.bytes]) };
}

/** The user's own file, if it is this medium and no archive. */
export function ownFileOf({ name, pieces: [piece, ...others] }: Item): Copy | undefined {
  return piece?.path === name && others.length === 0 ? { name, fileName: name, content: piece.file } : undefined;
}

/** The medium's file as it lay in its archive, or a zip of its parts. */
export function unwrappedFileOf({ name }: Item, media: Media): Copy | undefined {
  const original = originalOf(media);
  return original && { name, fileName: folderOf(name) + original.name, content: new Blob([original.bytes]) };
}
