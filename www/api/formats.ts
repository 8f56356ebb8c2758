import * as core from "../generated/halftrack.js";
import { call } from "./runtime.js";
import type { FormatInfo } from "./types/formats.js";

/** Every format that is read, with what a menu or a file picker needs to know of it. */
export function formats(): FormatInfo[] {
  return call(() => core.formats());
}
