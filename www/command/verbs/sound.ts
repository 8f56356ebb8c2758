import { HalftrackError } from "../../api/index.js";
import { numberIn, WRITING_OPTIONS } from "../options.js";
import { forEachMedium } from "../run.js";
import { entryNamed } from "../task.js";

export const sound = forEachMedium({
  summary: "Write what each tune, program or tape sounds like as WAV",
  options: ["file", "song", "seconds", ...WRITING_OPTIONS],
  prepare(options) {
    const [song, seconds] = [numberIn(options, "song"), numberIn(options, "seconds")];
    return (media) => {
      const entry = options.file === undefined ? undefined : entryNamed(media, options.file);
      try {
        const { losses, ...file } = media.export("sound", { entry, song, seconds });
        return { files: [file], losses, inOwnFolder: entry !== undefined };
      } catch (error) {
        if (error instanceof HalftrackError && error.code === "unsupported") return { files: [], lack: error };
        throw error;
      }
    };
  },
});
