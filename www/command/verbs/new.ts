import { basename } from "node:path";
import { create, type Format, HalftrackError } from "../../api/index.js";
import { withoutExtension } from "../../shared/words.js";
import { formatOfPath } from "../formats.js";
import type { Options } from "../options.js";
import { Report } from "../output/report.js";
import { refuseToReplace, writeWhole } from "../output/write.js";
import type { Verb } from "../verb.js";

const LONGEST_LABEL = 16;

/** The start of the file's name, in the characters that every label can have. */
const labelFor = (path: string) =>
  withoutExtension(basename(path))
    .replace(/[^a-z\d.-]+/gi, " ")
    .slice(0, LONGEST_LABEL)
    .trim();

function createAt(path: string, format: Format, { label = labelFor(path), id, force }: Options): void {
  const media = create(format, { label, id });
  const { name, bytes } = media.convert(format);
  if (name.endsWith(".zip")) throw new HalftrackError("unsupported", "That format has several files. Make a D64.");
  refuseToReplace(path, Boolean(force));
  writeWhole(path, bytes);
}

export const newImage: Verb = {
  summary: "Make an empty disk, T64, Lynx archive or tape",
  usage: ["[OPTION...] IMAGE"],
  notes: ["The extension of IMAGE gives the format."],
  options: ["label", "id", "force"],
  words: { least: 1, most: 1, wanted: "the name of one image, such as work.d64" },
  async run([path = ""], options) {
    const format = formatOfPath(path);
    const report = new Report(Boolean(options.json));
    try {
      createAt(path, format, options);
      report.success({ name: path, format }, {}, [path]);
    } catch (error) {
      report.failure(path, error);
    }
    return report.finish();
  },
};
