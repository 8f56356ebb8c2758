// Opens everything that was dropped, one medium at a time, and keeps only its catalogue entry.
import { HalftrackError, type Media } from "../../api/index.js";
import { scan } from "../../api/scan.js";
import { messageOf, warningKinds } from "../../shared/words.js";
import type { Dropped, Item } from "../catalogue.js";
import { inputOf, UNREADABLE } from "./read.js";

/** A medium whose files add up to too much to compare is still listed. */
function unlessTooLarge<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HalftrackError && error.code === "too-large") return undefined;
    throw error;
  }
}

function describe(media: Media): Omit<Item, "name" | "pieces"> {
  const digests = unlessTooLarge(() => media.entryDigests());
  const files = media.entries.map(({ name, fileName, type, blocks, size, separator, index }) => {
    return { name, fileName, type, blocks, size, digest: separator || size === 0 ? undefined : digests?.[index] };
  });
  const warnings = warningKinds(media.findings());
  const { format, label, blocksFree } = media;
  return { format, label, blocksFree, files, warnings, digest: unlessTooLarge(() => media.digest()) };
}

export function survey(dropped: Dropped[], progress: (share: number, item: Item) => void): undefined {
  const total = dropped.reduce((sum, { file }) => sum + file.size, 1);
  const fruitful = new Set<number>();
  let before = 0;
  let hasFailed = () => false;
  function* inputs() {
    for (const { file, path } of dropped) {
      const input = inputOf(file, path);
      hasFailed = () => input.failed;
      yield input;
      before += file.size;
    }
  }
  for (const { name, media, error, origins } of scan(inputs())) {
    // The parts of a ZipCode set may all lie in one LHA.
    const distinct = new Map(origins.map((origin) => [`${origin.input} ${origin.range}`, origin]));
    const pieces = [...distinct.values()].map(({ input, ...origin }) => ({
      ...(dropped[input] as Dropped),
      ...origin,
    }));
    for (const { input } of origins) fruitful.add(input);
    let found: ReturnType<typeof describe>;
    try {
      found = media ? describe(media) : { files: [], error: hasFailed() ? UNREADABLE : messageOf(error) };
    } catch (error) {
      found = { files: [], error: messageOf(error) };
    }
    media?.free();
    progress(Math.min(0.999, (before + (origins[0]?.range?.[1] ?? 0)) / total), { name, pieces, ...found });
  }
  for (const [index, one] of dropped.entries()) {
    if (fruitful.has(index) || one.path.includes("/")) continue;
    progress(0.999, { name: one.path, pieces: [], files: [], error: "The archive holds no Commodore files." });
  }
}
