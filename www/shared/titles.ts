import { baseName } from "./words.js";

/** What the medium at `path` is called. A set of flux streams with the usual names goes by its folder or its zip. */
export const titleOf = (path: string) => baseName(path.replace(/\/track00\.0\.raw$/i, ""));
