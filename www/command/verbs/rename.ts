import { EDITING_OPTIONS, editImage } from "../edit.js";
import { entryNamed } from "../task.js";
import type { Verb } from "../verb.js";

export const rename: Verb = {
  summary: "Rename a file in an image",
  usage: ["[OPTION...] IMAGE OLD NEW"],
  notes: ["OLD is the file's name in the listing, or the name that extract gives it."],
  options: EDITING_OPTIONS,
  words: { least: 3, most: 3, wanted: "an image, a file's name and its new name" },
  run: ([image = "", oldName = "", newName = ""], options) =>
    editImage(image, options, (media) => {
      const { index, name: from } = entryNamed(media, oldName);
      media.rename(index, newName);
      const to = media.entries[index]?.name;
      return { lines: [`Renamed "${from}" to "${to}".`], record: { from, to } };
    }),
};
