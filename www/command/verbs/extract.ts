import { extract as filesOf } from "../../api/extract.js";
import type { Entry, Media } from "../../api/index.js";
import { downloadOf } from "../../shared/entries.js";
import { address, withoutExtension } from "../../shared/words.js";
import { WRITING_OPTIONS } from "../options.js";
import type { OutputFile } from "../output/write.js";
import { forEachMedium } from "../run.js";
import { entryNamed, type Outcome } from "../task.js";

interface Unpacked {
  file: OutputFile;
  /** The crunched file's name. */
  from: string;
  start: number;
  /** The outermost first. One that is not known by name is `null`. */
  crunchers: (string | null)[];
}

function unpack(media: Media, entry: Entry): Unpacked | undefined {
  const layers = media.unpack(entry);
  const innermost = layers.at(-1);
  if (!innermost) return undefined;
  const file = { name: `${withoutExtension(entry.fileName)}-unpacked.prg`, bytes: innermost.bytes };
  return {
    file,
    from: entry.fileName,
    start: innermost.start,
    crunchers: layers.map(({ cruncher }) => cruncher ?? null),
  };
}

/** An unpacked program has no line to RUN, so its start is told. */
function withUnpacked({ files = [], losses }: Outcome, unpacked: Unpacked[], name: string): Outcome {
  return {
    files: [...files, ...unpacked.map(({ file }) => file)],
    losses,
    notes: unpacked.map(({ file, start }) => `${name}: ${file.name} starts at ${address(start)} (SYS ${start}).`),
    record: { unpacked: unpacked.map(({ file, ...about }) => ({ name: file.name, ...about })) },
  };
}

function oneFile(media: Media, entry: Entry): Outcome {
  const { losses, ...file } = downloadOf(media, entry);
  return { files: [file], losses };
}

export const extract = forEachMedium({
  summary: "Write each medium's files into a folder of its name",
  options: ["file", "unpack", ...WRITING_OPTIONS, "strict"],
  prepare: (options) => (media, name) => {
    const named = options.file === undefined ? undefined : entryNamed(media, options.file);
    const asStored: Outcome = named ? oneFile(media, named) : filesOf(media);
    if (!options.unpack) return { ...asStored, inOwnFolder: true };
    const unpacked = (named ? [named] : media.entries).flatMap((entry) => unpack(media, entry) ?? []);
    const isReplaced = named !== undefined && unpacked.length > 0;
    return { ...withUnpacked(isReplaced ? { losses: asStored.losses } : asStored, unpacked, name), inOwnFolder: true };
  },
});
