// Files on their way into a medium: from another one, or from the user's computer.
import {
  type Entry,
  type FileOptions,
  type Finding,
  HalftrackError,
  type Media,
  open,
  openAll,
} from "../../api/index.js";
import { twinOf } from "../../api/outline.js";
import { generation } from "../../api/runtime.js";
import { infoOf } from "../../shared/formats.js";
import { count, withoutExtension } from "../../shared/words.js";
import type { Step } from "./draft.js";

export interface Source {
  media: Media;
  entry: number;
}

/** The type of a drag that carries files of ours. */
export const DRAGGED = "application/x-halftrack-entry";

/** Files that are held for every viewer on the page, even after their medium has gone. */
class HeldFiles {
  #sources: Source[] = [];
  #born = generation;

  /** None after a trap, which ends every medium of the wasm instance. */
  get sources(): Source[] {
    return this.#born === generation ? this.#sources : [];
  }

  hold(original: Media, entries: number[]): void {
    this.#sources[0]?.media.free();
    const media = twinOf(original);
    this.#sources = entries.map((entry) => ({ media, entry }));
    this.#born = generation;
  }
}

export const clipboard = new HeldFiles();
export const dragged = new HeldFiles();

/** How to make an entry again, without the medium that it came from. */
function recipeFor(media: Media, index: number, fallbackName: string): (target: Media) => number {
  const { rawName, separator, geos, type, recordLength, locked } = media.entries[index] as Entry;
  if (separator) return (target) => target.addSeparator(rawName).index;
  const bytes = media.read(index, { salvage: true });
  const options = { type: geos ? undefined : type, recordLength, locked } as FileOptions;
  return (target) => target.addFile(rawName.length > 0 ? rawName : fallbackName, bytes, options).index;
}

/** The step that copies `sources`, before the entry `at` if one is given, and what the copies lose. */
export function copying(target: Media, sources: Source[], at?: number): { step: Step; losses: Finding[] } {
  const [trial, losses] = [twinOf(target), [] as Finding[]];
  try {
    const recipes = sources.map(({ media, entry }) => {
      const copied = trial.copyFile(media, entry);
      losses.push(...copied.losses);
      return recipeFor(trial, copied.entry.index, withoutExtension(media.entries[entry]?.fileName ?? ""));
    });
    const place = (media: Media, index: number, number: number) => {
      if (at === undefined || !media.edits().includes("order")) return index;
      media.moveEntry(index, at + number);
      return at + number;
    };
    const run = (media: Media) => recipes.map((make, number) => place(media, make(media), number)).at(-1);
    return { step: { title: `add ${count(sources.length, "file")}`, run }, losses };
  } finally {
    trial.free();
  }
}

/** What a file of the user's holds. One that is in no format is taken as it is: a program unless it has an extension. */
export function mediaOfFile(name: string, bytes: ArrayBuffer): Media[] {
  const opened = [...openAll([{ name, bytes }])];
  const media = opened.flatMap(({ media }) => media ?? []);
  const error = opened[0]?.error;
  if (media.length > 0) return media;
  if (error && error.code !== "unknown-format") throw new HalftrackError(error.code, `${name}: ${error.message}`);
  return [open(bytes, `${name}.${withoutExtension(name) === name ? "prg" : "seq"}`)];
}

export const isMerelyFiles = ({ format }: Media) => ["file", "files"].includes(infoOf(format).holds);

export const filesOn = (media: Media): Source[] =>
  media.entries.filter(({ separator }) => !separator).map(({ index }) => ({ media, entry: index }));
