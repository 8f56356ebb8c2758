import type { Format } from "../../api/index.js";
import { allFormats } from "../../shared/formats.js";
import { UsageError, WRITING_OPTIONS } from "../options.js";
import type { Task } from "../task.js";

export const writableFormats = () => allFormats().filter(({ writable }) => writable);

/** The format of this name, or with this as its usual extension. */
function targetNamed(given: string | undefined): Format {
  const name = given?.toLowerCase();
  const targets = writableFormats();
  const target =
    targets.find(({ format }) => format === name) ?? targets.find(({ extensions }) => extensions[0] === name);
  if (target) return target.format;
  const problem = given === undefined ? "convert needs --to" : `"${given}" is no format that can be written`;
  throw new UsageError(`${problem}. The formats are: ${targets.map(({ format }) => format).join(", ")}.`);
}

export const convert: Task = {
  summary: "Write each medium in another format",
  options: ["to", ...WRITING_OPTIONS, "strict"],
  prepare(options) {
    const to = targetNamed(options.to);
    return (media) => {
      const { losses, ...file } = media.convert(to);
      return { files: [file], losses };
    };
  },
};
