// The words of a command line that are no plain paths: patterns and pipes.
import { createReadStream, existsSync, statSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { escapePath, globSync } from "tinyglobby";
import { HalftrackError } from "../../api/index.js";

export const STANDARD_INPUT = "-";
const LARGEST_PIPE_MIB = 512;

export const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

export const isPattern = (word: string) => /[*?]/.test(word) && !existsSync(word);

/** Only `*`, `**` and `?` are special, since collections have names such as `Game (1985)[cr].d64`. */
export function pathsMatching(pattern: string): string[] {
  const escaped = pattern.replaceAll(sep, "/").replace(/[^*?/]+/g, escapePath);
  const options = { absolute: isAbsolute(pattern), caseSensitiveMatch: false, expandDirectories: false };
  // With `**`, a folder would bring its files a second time.
  return globSync(escaped, { ...options, onlyFiles: pattern.includes("**") }).sort(inNaturalOrder);
}

export function isPipe(word: string): boolean {
  if (word === STANDARD_INPUT) return true;
  const stats = existsSync(word) && statSync(word);
  return stats && (stats.isFIFO() || stats.isSocket());
}

/** A pipe cannot be read out of order, so all of it is held. */
export async function readPipe(word: string): Promise<Uint8Array> {
  const isStandardInput = word === STANDARD_INPUT || word === "/dev/stdin";
  if (isStandardInput && process.stdin.isTTY) throw new Error("nothing is piped to it");
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of isStandardInput ? process.stdin : createReadStream(word)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LARGEST_PIPE_MIB * 2 ** 20)
      throw new HalftrackError("too-large", `A pipe may bring ${LARGEST_PIPE_MIB} MiB. Save this as a file first.`);
  }
  return Buffer.concat(chunks);
}
