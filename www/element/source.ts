// From what the host gave to one open medium.
import { asBytes, invalid } from "../api/check.js";
import { type DecodedMedium, openDecoded } from "../api/decoded.js";
import { HalftrackError, type Media, type Opened, openAll } from "../api/index.js";
import { baseName } from "../shared/words.js";
import type { Draft } from "./editing/draft.js";

export interface Loaded {
  name: string;
  media: Media;
  draft: Draft;
  /** Of its entries. They can be checked against even after a trap. */
  fileNames: string[];
  /** Everything in the files, with a message for what cannot be opened. */
  members: { name: string; problem: string | undefined }[];
}

/** Takes the place of a large file that a worker has read already. It has that medium's name, and no bytes. */
export class DecodedFile extends File {
  readonly decoded: DecodedMedium;

  constructor(decoded: DecodedMedium, name: string) {
    super([], name);
    this.decoded = decoded;
  }
}

interface Content {
  name: string;
  bytes: ArrayBuffer;
  decoded: DecodedMedium | undefined;
}

export function toFiles(source: unknown, name?: string): readonly File[] {
  if (Array.isArray(source) && source.every((part) => part instanceof File)) return source;
  if (source instanceof Blob) return [new File([source], name ?? (source instanceof File ? source.name : ""))];
  if (typeof source === "string") invalid("load() takes bytes, a Blob or a File. For a URL, set `src`.");
  return [new File([asBytes(source, "The source") as Uint8Array<ArrayBuffer>], name ?? "")];
}

export function readFiles(files: readonly File[]): Promise<Content[]> {
  const read = async (file: File) => ({
    name: file.name,
    bytes: await file.arrayBuffer(),
    decoded: file instanceof DecodedFile ? file.decoded : undefined,
  });
  return Promise.all(files.map(read)).catch((cause: unknown) => {
    throw new HalftrackError(
      "unreadable",
      "The file can no longer be read: it may have been changed or moved. Open it again.",
      { cause },
    );
  });
}

function mediaIn(files: Content[]): Iterable<Opened> {
  const [first] = files;
  return first?.decoded ? [{ name: first.name, media: openDecoded(first.decoded) }] : openAll(files);
}

/** `draftOf` gives the edits of the medium of that name, which are made again. */
export function openMember(files: Content[], member: string | undefined, draftOf: (name: string) => Draft): Loaded {
  const members: Loaded["members"] = [];
  let chosen: { name: string; media: Media } | undefined;
  let failure: HalftrackError | undefined;
  for (const { name, media, error } of mediaIn(files)) {
    members.push({ name, problem: error?.message });
    const isWanted = !member || name === member || name.endsWith(`/${member}`);
    if (media && isWanted && !chosen) chosen = { name, media };
    else media?.free();
    if (isWanted) failure ??= error;
  }
  if (chosen) {
    const draft = draftOf(chosen.name);
    draft.replay(chosen.media);
    return { ...chosen, draft, members, fileNames: chosen.media.entries.map(({ fileName }) => fileName) };
  }
  if (failure) throw failure;
  if (member && members.length > 0) throw new HalftrackError("not-found", `The archive holds no ${baseName(member)}.`);
  throw new HalftrackError("unknown-format", "The archive holds no Commodore files.");
}
