// Style sheets that are imported as text, for shadow trees.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transform } from "lightningcss";

const SUFFIX = "?inline";

/** Gives `import text from "./sheet.css?inline"` the meaning that it has in Vite. @type {import("rolldown").Plugin} */
export const inlineStyles = {
  name: "inline-styles",
  resolveId: (path, importer = "") => (path.endsWith(SUFFIX) ? join(dirname(importer), path) : undefined),
  load(id) {
    if (!id.endsWith(SUFFIX)) return undefined;
    const filename = id.slice(0, -SUFFIX.length);
    const { code } = transform({ filename, code: readFileSync(filename), minify: true });
    return { code: code.toString(), moduleType: "text" };
  },
};
