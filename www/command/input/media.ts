// Opens the media in the input files, one at a time.
import { HalftrackError, type Media } from "../../api/index.js";
import { scan } from "../../api/scan.js";
import { withoutExtension } from "../../shared/words.js";
import { showProgress } from "../output/terminal.js";
import type { InputFile, OnFailure } from "./files.js";
import { Reader } from "./reader.js";

export interface Found {
  /** Its path as the user would write it, through any archives. */
  name: string;
  /** Its path under the folder that was named, which its outputs follow. */
  relativeName: string;
  media: Media;
  /** It came in a folder or an archive. */
  isAmongOthers: boolean;
}

/** An archive becomes a folder without its extension, which cannot clash with the archive itself. */
function relativeNameOf(name: string, { path, base }: InputFile): string {
  const isMember = name.startsWith(`${path}/`);
  const whole = isMember ? withoutExtension(path) + name.slice(path.length) : name;
  return whole.startsWith(base) ? whole.slice(base.length) : whole;
}

/** Each medium is freed when the next is asked for. */
export function* mediaIn(files: InputFile[], onFailure: OnFailure): Generator<Found> {
  const total = files.reduce((sum, { size }) => sum + size, 1);
  const readers: Reader[] = [];
  const answered = new Set<number>();

  function* inputs(): Generator<Reader> {
    let before = 0;
    for (const file of files) {
      let read = 0;
      const reader = new Reader(file, (length) => {
        read = Math.min(file.size, read + length);
        showProgress((before + read) / total, file.path);
      });
      readers.push(reader);
      try {
        yield reader;
      } finally {
        reader.close();
      }
      before += file.size;
    }
  }

  for (const { name, media, error, origins } of scan(inputs())) {
    const numbers = origins.map(({ input }) => input);
    for (const number of numbers) answered.add(number);
    const failure = numbers.map((number) => readers[number]?.failure).find(Boolean) ?? error;
    const file = files[numbers[0] ?? 0] as InputFile;
    const isAmongOthers = file.isInFolder || name.startsWith(`${file.path}/`);
    if (failure) onFailure(name, failure);
    else if (media) yield { name, media, relativeName: relativeNameOf(name, file), isAmongOthers };
    media?.free();
  }
  for (const [number, { name, amongOthers, failure }] of readers.entries()) {
    if (answered.has(number) || (amongOthers && !failure)) continue;
    onFailure(name, failure ?? new HalftrackError("unknown-format", "The archive holds no Commodore files."));
  }
}
