// Opens media that the page has listed already, for the worker functions that work on them.

import { type DecodedMedium, openDecoded } from "../../api/decoded.js";
import type { Media } from "../../api/index.js";
import { type Scanned, scan } from "../../api/scan.js";
import { messageOf } from "../../shared/words.js";
import { inputOf, type Source, UNREADABLE } from "./source.js";
import { ALL_PIECES, walkInput } from "./walk.js";

/** Media that lie in the same sources, as those of one 7z do. The sources are unpacked once for all of them. */
export interface MediaGroup {
  /** Their numbers among the sources of the call. */
  sources: number[];
  /** `skip` counts the media of the same name that come before it there. */
  media: { name: string; skip: number }[];
  /** It is opened in place of the sources. */
  decoded?: DecodedMedium | undefined;
}

export type Outcome<T> = { value: T; error?: undefined } | { error: string };

function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

function visit(sources: Source[], onMedium: (scanned: Scanned) => void): void {
  const visitAll = (all: Iterable<Scanned>) => {
    for (const scanned of all) {
      onMedium(scanned);
      scanned.media?.free();
    }
  };
  const inputs = sources.map((source) => inputOf(source));
  if (inputs.length === 1 && inputs[0]) {
    walkInput(inputs[0], 0, ALL_PIECES, { onMedium, onEnd: (walk) => visitAll(walk.take()) });
  } else visitAll(scan(inputs));
}

function mapGroup<T>(sources: Source[], group: MediaGroup, work: (media: Media) => T): Outcome<T>[] {
  const { decoded } = group;
  if (decoded) {
    const open = () => {
      const media = openDecoded(decoded);
      try {
        return work(media);
      } finally {
        media.free();
      }
    };
    return [attempt(open)];
  }
  const wanted = new Map(group.media.map(({ name, skip }, index) => [`${skip} ${name}`, index]));
  const [outcomes, met] = [[] as Outcome<T>[], new Map<string, number>()];
  const onMedium = ({ name, media, error }: Scanned) => {
    const index = wanted.get(`${met.get(name) ?? 0} ${name}`);
    met.set(name, (met.get(name) ?? 0) + 1);
    if (index !== undefined) outcomes[index] = media ? attempt(() => work(media)) : { error: messageOf(error) };
  };
  const own = group.sources.map((number) => sources[number] as Source);
  const { error = UNREADABLE } = attempt(() => visit(own, onMedium));
  return group.media.map((_, index) => outcomes[index] ?? { error });
}

/** Gives an outcome for each medium of each group, in their order. A failure or a trap costs only its own medium. */
export function mapMedia<T>(sources: Source[], groups: MediaGroup[], work: (media: Media) => T): Outcome<T>[] {
  return groups.flatMap((group) => mapGroup(sources, group, work));
}
