import { HalftrackError } from "../../api/index.js";
import { forEachMedium } from "../run.js";
import { entryNamed } from "../task.js";

/** A form feed ends a page of a document. */
const linesOf = (text: string) => text.replace(/\n$/, "").split(/[\n\f]/);

export const text = forEachMedium({
  summary: "Print BASIC programs, texts and geoWrite documents",
  options: ["file", "codes"],
  prepare: (options) => (media, name, isOnlyInput) => {
    const named = options.file === undefined ? undefined : entryNamed(media, options.file);
    const texts = (named ? [named] : media.entries.filter(({ separator }) => !separator)).flatMap((entry) => {
      const text = media.text(entry, { codes: options.codes });
      return text === undefined ? [] : [{ file: entry.fileName, text }];
    });
    if (texts.length === 0) {
      const problem = named ? `${named.fileName} is no` : "It holds no";
      const lack = new HalftrackError("unsupported", `${problem} BASIC program, text or document.`);
      return { lack, record: { texts } };
    }
    // One text by itself has no heading, so that it can be sent to a file.
    const hasHeadings = texts.length > 1 || !isOnlyInput;
    const lines = texts.flatMap(({ file, text }) =>
      hasHeadings ? [`==> ${name}: ${file} <==`, ...linesOf(text), ""] : linesOf(text),
    );
    return { lines, keepsTabs: true, record: { texts } };
  },
});
