import { type Entry, HalftrackError, type Media } from "../../api/index.js";
import { twinOf } from "../../api/outline.js";
import { deleteEntry, EDITING_OPTIONS, editImage } from "../edit.js";
import { entryNamed } from "../task.js";
import type { Verb } from "../verb.js";

/** What follows a LOAD pattern to make it match each type of file. */
const TYPE_SUFFIXES = ["", ",S", ",U", ",R"];

/** `find` gives only the first match, so each is taken off a copy to reach the next. */
function entriesMatching(media: Media, pattern: string): Entry[] {
  const [copy, left, matches] = [twinOf(media), [...media.entries], [] as Entry[]];
  const next = () => TYPE_SUFFIXES.map((suffix) => copy.find(pattern + suffix)).find(Boolean);
  for (let match = next(); match; match = next()) {
    matches.push(...left.splice(match.index, 1));
    deleteEntry(copy, match, { force: true });
  }
  copy.free();
  return matches;
}

/** The file of this name, or all that a pattern matches. */
function entriesNamed(media: Media, name: string): Entry[] {
  // To anyone used to a shell, "*.seq" does not mean every file.
  if (/\*[^*]/.test(name) && media.geometry?.drive !== "1581") {
    const meaning = name.replace(/\*.*/, "*");
    throw new HalftrackError("invalid-argument", `The drive would take "${name}" as "${meaning}". End it at the *.`);
  }
  const matches = /[*?]/.test(name) ? entriesMatching(media, name) : [];
  return matches.length > 0 ? matches : [entryNamed(media, name)];
}

export const deleteFiles: Verb = {
  summary: "Delete files from an image",
  usage: ["[OPTION...] IMAGE NAME..."],
  notes: ["A NAME is a file's name in the listing, the name that extract gives it, or a pattern with * and ?."],
  options: EDITING_OPTIONS,
  words: { least: 2, wanted: "an image and the names of the files to delete" },
  run: ([image = "", ...names], options) =>
    editImage(image, options, (media) => {
      // Deleting a file renumbers those after it. So all are looked up first, and the last goes first.
      const chosen = new Set(names.flatMap((name) => entriesNamed(media, name)));
      const entries = media.entries.filter((entry) => chosen.has(entry));
      for (const entry of entries.toReversed()) deleteEntry(media, entry, options);
      const deleted = entries.map(({ name }) => name);
      return { lines: deleted.map((name) => `Deleted "${name}".`), record: { deleted } };
    }),
};
