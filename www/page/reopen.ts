import type { Media } from "../api/index.js";
import { openMember, readFiles } from "../element/source.js";
import { asFile, type Item } from "./catalogue.js";

/** Opens items again from the user's files, for as long as `work` runs. */
export async function withMedia<T>(items: Item[], work: (media: Media[]) => T): Promise<T> {
  const media: Media[] = [];
  try {
    for (const item of items) media.push(openMember(await readFiles(item.pieces.map(asFile)), item.name).media);
    return work(media);
  } finally {
    for (const one of media) one.free();
  }
}
