import { asBytes, invalid } from "../api/check.js";
import { fetchFile, urlOnPage } from "../shared/fetch.js";

const ROM_SIZE = 4096;

/** A copy of the host's character ROM, from its bytes or its URL. */
export async function characterRomOf(source: Uint8Array | ArrayBuffer | string): Promise<Uint8Array> {
  const bytes = typeof source === "string" ? await (await fetchFile(urlOnPage(source))).arrayBuffer() : source;
  const rom = asBytes(bytes, "The character ROM").slice();
  return rom.length === ROM_SIZE ? rom : invalid(`A character ROM has ${ROM_SIZE} bytes, not ${rom.length}.`);
}
