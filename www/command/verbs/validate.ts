import type { Validation } from "../../api/index.js";
import { count } from "../../shared/words.js";
import { EDITING_OPTIONS, editImage } from "../edit.js";
import type { Verb } from "../verb.js";

function changesIn({ freed, claimed, miscounted }: Validation): string[] {
  return [
    freed.length > 0 && `Freed ${count(freed.length, "block")} that no file has.`,
    claimed.length > 0 && `Marked ${count(claimed.length, "block")} of files as used.`,
    miscounted.length > 0 && `Corrected the count of free blocks on ${count(miscounted.length, "track")}.`,
  ].filter((line) => line !== false);
}

export const validate: Verb = {
  summary: "Rebuild a disk's BAM from its files",
  usage: ["[OPTION...] IMAGE"],
  notes: ["Blocks that no file has become free, even if a loader of the disk's own keeps data in them."],
  options: EDITING_OPTIONS,
  words: { least: 1, most: 1, wanted: "one image" },
  run: ([image = ""], options) =>
    editImage(image, options, (media) => {
      const validation = media.validation();
      const changes = changesIn(validation);
      if (changes.length > 0) media.validate();
      return { lines: changes.length > 0 ? changes : ["The BAM is right already."], record: validation };
    }),
};
