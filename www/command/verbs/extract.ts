import { extract as filesOf } from "../../api/extract.js";
import { downloadOf } from "../../shared/entries.js";
import { WRITING_OPTIONS } from "../options.js";
import { forEachMedium } from "../run.js";
import { entryNamed } from "../task.js";

export const extract = forEachMedium({
  summary: "Write each medium's files into a folder of its name",
  options: ["file", ...WRITING_OPTIONS, "strict"],
  prepare: (options) => (media) => {
    if (options.file === undefined) return { ...filesOf(media), inOwnFolder: true };
    const { losses, ...file } = downloadOf(media, entryNamed(media, options.file));
    return { files: [file], losses, inOwnFolder: true };
  },
});
