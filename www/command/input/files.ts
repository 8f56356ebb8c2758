// From the words on the command line to the files that they name.
import { lstatSync, readdirSync, statSync } from "node:fs";
import { basename, sep } from "node:path";
import { HalftrackError } from "../../api/index.js";
import { reasonOf, unreadable } from "../errors.js";
import { inNaturalOrder, isPattern, isPipe, pathsMatching, readPipe, STANDARD_INPUT } from "./paths.js";

export interface InputFile {
  /** As it is shown, with forward slashes. */
  path: string;
  /** The start of `path` that outputs leave out: the folder that was named, or that the named file is in. */
  base: string;
  /** As bytes, since old collections have names that are no UTF-8. */
  location: Buffer;
  size: number;
  isInFolder: boolean;
  /** All that came, if it is a pipe. */
  piped?: Uint8Array;
}

export type OnFailure = (path: string, error: HalftrackError) => void;

type Place = Omit<InputFile, "size">;

function* filesAt(place: Place, onFailure: OnFailure): Generator<InputFile> {
  try {
    const stats = statSync(place.location);
    if (stats.isFile()) yield { ...place, size: stats.size };
    else if (stats.isDirectory()) yield* filesIn(place, onFailure);
    else if (!place.isInFolder) onFailure(place.path, unreadable("it is no file, folder or pipe"));
  } catch (cause) {
    onFailure(place.path, unreadable(reasonOf(cause)));
  }
}

function* filesIn({ path, base, location, isInFolder }: Place, onFailure: OnFailure): Generator<InputFile> {
  // A link to a folder may lead in a circle.
  if (isInFolder && lstatSync(location).isSymbolicLink()) return;
  const folder = path.endsWith("/") ? path : `${path}/`;
  const names = readdirSync(location, { encoding: "buffer" }).sort((a, b) => inNaturalOrder(`${a}`, `${b}`));
  for (const name of names) {
    const inside = Buffer.concat([location, Buffer.from(sep), name]);
    yield* filesAt(
      { path: folder + name, base: isInFolder ? base : folder, location: inside, isInFolder: true },
      onFailure,
    );
  }
}

function placeOf(word: string): Place {
  const path = word === STANDARD_INPUT ? "stdin" : word.replaceAll(sep, "/");
  const base = path.slice(0, path.length - basename(path).length);
  return { path, base, location: Buffer.from(word), isInFolder: false };
}

async function filesNamed(word: string, onFailure: OnFailure): Promise<InputFile[]> {
  if (isPipe(word)) {
    const piped = await readPipe(word);
    return [{ ...placeOf(word), size: piped.length, piped }];
  }
  const paths = isPattern(word) ? pathsMatching(word) : [word];
  if (paths.length === 0) throw unreadable("no file matches this pattern");
  return paths.flatMap((path) => [...filesAt(placeOf(path), onFailure)]);
}

/** Every file that `words` name. All are found before any is written, so that no output is taken for an input. */
export async function findFiles(words: string[], onFailure: OnFailure): Promise<InputFile[]> {
  const found: InputFile[][] = [];
  for (const word of words) {
    try {
      found.push(await filesNamed(word, onFailure));
    } catch (cause) {
      onFailure(placeOf(word).path, cause instanceof HalftrackError ? cause : unreadable(reasonOf(cause)));
    }
  }
  return found.flat();
}
