// Opens everything that was dropped, one medium at a time, and keeps only its catalogue entry.
import type { Input, Scanned } from "../../api/scan.js";
import { standInFor } from "../../api/stand-in.js";
import { messageOf } from "../../shared/words.js";
import { describe } from "../state/describe.js";
import type { Found, Source } from "./protocol.js";
import { inputOf, sizeOf, UNREADABLE } from "./read.js";

/** A share of 1 would say that the job has ended. */
const NEARLY_DONE = 0.999;

export function survey(
  sources: Source[],
  scan: (inputs: Iterable<Input>) => Iterable<Scanned>,
  progress: (share: number, found?: Found) => void,
): undefined {
  const total = sources.reduce((sum, source) => sum + sizeOf(source), 1);
  // The bytes read of the sources that are done, and of the present one.
  let [before, read] = [0, 0];
  const share = () => Math.min(NEARLY_DONE, (before + read) / total);
  let hasFailed = () => false;
  function* inputs() {
    for (const source of sources) {
      const input = inputOf(source, (length) => {
        read = Math.min(read + length, sizeOf(source));
        progress(share());
      });
      hasFailed = () => input.failed;
      yield input;
      [before, read] = [before + read, 0];
    }
  }
  for (const { name, media, error, origins, incomplete } of scan(inputs())) {
    let about: ReturnType<typeof describe>;
    try {
      about = media
        ? { ...describe(media), standIn: standInFor(media) }
        : { files: [], error: hasFailed() ? UNREADABLE : messageOf(error) };
    } catch (error) {
      about = { files: [], error: messageOf(error) };
    }
    media?.free();
    progress(share(), { name, origins, incomplete, ...about });
  }
}
