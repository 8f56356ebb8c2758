import type { Media } from "../api/index.js";
import { openMember, readFiles, StandInFile } from "../element/source.js";
import { asFile, type Item } from "./catalogue.js";

/** What opens as this item. */
export function filesOf({ name, pieces, standIn }: Item): File[] {
  return standIn ? [new StandInFile(standIn, name)] : pieces.map(asFile);
}

/** Opens items again from the user's files, for as long as `work` runs. */
export async function withMedia<T>(items: Item[], work: (media: Media[]) => T): Promise<T> {
  const media: Media[] = [];
  try {
    for (const item of items) media.push(openMember(await readFiles(filesOf(item)), item.name).media);
    return work(media);
  } finally {
    for (const one of media) one.free();
  }
}
