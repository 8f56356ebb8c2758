// Looks for words inside the files of media.
import type { Entry, Media } from "../../api/index.js";
import { crunchersOf } from "../../api/slices.js";
import { type MediaGroup, mapMedia, type Outcome } from "./reopen.js";
import type { Source } from "./source.js";

export interface Occurrence {
  /** The indices of the entries that have all the words. */
  entries: number[];
  /** The text around the words in the first of them. */
  excerpt: string;
}

/** How many characters an excerpt has before and after the first word. */
const CONTEXT = { before: 16, after: 48 };
const UNREADABLE = "·";

/** Letters as a program holds them: in ASCII, in PETSCII of either case, or as screen codes. */
const CHARACTERS = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte >= 1 && byte <= 26) return byte + 0x40;
  if (byte >= 0xc1 && byte <= 0xda) return byte - 0x80;
  return byte >= 0x20 && byte < 0x7f ? byte : UNREADABLE.charCodeAt(0);
});

const lettersIn = (bytes: Uint8Array) => new TextDecoder("latin1").decode(bytes.map((byte) => CHARACTERS[byte] ?? 0));

/** The readings of a file in which to look, the most legible first. Unpacking runs the program, so it comes last. */
function* textsOf(media: Media, entry: Entry, isCrunched: boolean): Generator<string> {
  const text = media.text(entry);
  if (text) yield text;
  yield lettersIn(media.read(entry, { salvage: true }));
  const unpacked = isCrunched ? media.unpack(entry).at(-1) : undefined;
  if (unpacked) yield lettersIn(unpacked.bytes);
}

function excerptOf(text: string, words: string[]): string | undefined {
  const lowered = text.toLowerCase();
  if (!words.every((word) => lowered.includes(word))) return undefined;
  const phrase = lowered.indexOf(words.join(" "));
  const at = phrase >= 0 ? phrase : lowered.indexOf(words[0] ?? "");
  const from = Math.max(0, at - CONTEXT.before);
  // It starts with a whole word, and with nothing but text.
  const before = (from > 0 ? text.slice(from, at).replace(/^\w+/, "") : text.slice(0, at)).split(UNREADABLE).at(-1);
  const after = text.slice(at, at + CONTEXT.after).split(UNREADABLE)[0];
  return `${before}${after}`.replace(/\s+/g, " ").trim();
}

function occurrenceIn(media: Media, words: string[]): Occurrence | undefined {
  const crunchers = crunchersOf(media);
  let found: Occurrence | undefined;
  for (const entry of media.entries.filter(({ separator }) => !separator)) {
    for (const text of textsOf(media, entry, crunchers[entry.index] !== undefined)) {
      const excerpt = excerptOf(text, words);
      if (excerpt === undefined) continue;
      found ??= { entries: [], excerpt };
      found.entries.push(entry.index);
      break;
    }
  }
  return found;
}

export function findWords(sources: Source[], groups: MediaGroup[], search: string): Outcome<Occurrence | undefined>[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return mapMedia(sources, groups, (media) => occurrenceIn(media, words));
}
