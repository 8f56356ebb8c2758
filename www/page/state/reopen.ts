import type { Media } from "../../api/index.js";
import { outlineOf } from "../../api/outline.js";
import { Draft } from "../../element/editing/draft.js";
import { DecodedFile, openMember, readFiles } from "../../element/source.js";
import { asFile, type Item } from "./catalogue.js";

/** What opens as this item. */
export function filesOf({ name, pieces, decoded }: Item): File[] {
  return decoded ? [new DecodedFile(decoded, name)] : pieces.map(asFile);
}

export function draftOf(item: Item): Draft {
  item.draft ??= new Draft();
  return item.draft;
}

/** Opens items again from the user's files and with their edits, for as long as `work` runs. */
export async function withMedia<T>(items: Item[], work: (media: Media[]) => T): Promise<T> {
  const media: Media[] = [];
  try {
    for (const item of items)
      media.push(openMember(await readFiles(filesOf(item)), item.name, () => draftOf(item)).media);
    return work(media);
  } finally {
    for (const one of media) one.free();
  }
}

/** The item with its edits written into a file, since a worker cannot replay them. */
export async function asEdited(item: Item): Promise<Item> {
  if (!item.draft?.isChanged) return item;
  const { bytes } = await withMedia([item], (opened) => {
    const media = opened[0] as Media;
    return media.convert(outlineOf(media).packsAs ?? media.format);
  });
  const none = new Uint8Array();
  return {
    ...item,
    decoded: undefined,
    namesakesBefore: 0,
    pieces: [{ path: item.name, file: new File([bytes], item.name), head: none, tail: none }],
  };
}
