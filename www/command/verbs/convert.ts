import { UsageError } from "../errors.js";
import { formatList, formatNamed, formatOfPath, looksLikeImage } from "../formats.js";
import { type Options, WRITING_OPTIONS } from "../options.js";
import { forEachMedium, runTask } from "../run.js";
import { oneFile } from "../target.js";
import type { Task } from "../task.js";
import type { Verb } from "../verb.js";

const task: Task = {
  summary: "Write each medium in another format",
  options: ["to", ...WRITING_OPTIONS, "strict"],
  prepare(options) {
    const to = formatNamed(options.to ?? "");
    return (media) => {
      const { losses, ...file } = media.convert(to);
      return { files: [file], losses };
    };
  },
};
const everyMedium = forEachMedium(task);

function byExtension(words: string[], options: Options): Promise<number> {
  const [from = "", to] = words;
  const { output, stdout } = options;
  if (to !== undefined && words.length === 2 && output === undefined && !stdout)
    return runTask(task, [from], { ...options, to: formatOfPath(to) }, oneFile(to, options));
  const meantAFile = output !== undefined && looksLikeImage(output);
  const example = meantAFile ? `${from} ${output}` : "a.g64 b.d64";
  const hint = `To write one file, name it after the image${meantAFile ? ", without --output" : ""}`;
  throw new UsageError(`convert needs --to. ${formatList()} ${hint}: halftrack convert ${example}`);
}

export const convert: Verb = {
  ...everyMedium,
  usage: ["[OPTION...] IMAGE NEW_IMAGE", "--to FORMAT [OPTION...] PATH..."],
  notes: ["Without --to, the extension of NEW_IMAGE gives the format.", ...everyMedium.notes],
  run: (words, options) => (options.to === undefined ? byExtension : everyMedium.run)(words, options),
};
