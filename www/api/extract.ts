// A medium's files with no zip around them, for the command and the page's workers. It is not part of the package's API.
import * as core from "../generated/halftrack.js";
import { handleOf, type Media } from "./media.js";
import { call } from "./runtime.js";
import type { Bytes } from "./types/common.js";
import type { Finding } from "./types/files.js";

/** What `export("files")` would put in its zip. A file of a subdirectory has a slash in its name. */
export function extract(media: Media): { files: { name: string; bytes: Bytes }[]; losses: Finding[] } {
  const [files, losses]: [[string, Bytes][], Finding[]] = call(() => core.extract(handleOf(media)));
  return { files: files.map(([name, bytes]) => ({ name, bytes })), losses };
}
