// Writes the docs into dist/site as pages, so that the site can link to its guide.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { root } from "./run.mjs";

const DOCS = join(root, "docs");

/** The name that GitHub gives a heading, and that the docs link to. @param {string} heading */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, "")
    .replaceAll(" ", "-");

const markdown = new Marked({
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      // The rest of the repository is not on the site.
      return href.startsWith("../") ? text : `<a href="${href.replace(/^([\w-]+)\.md/, "$1.html")}">${text}</a>`;
    },
  },
});

/** @param {string} text */
function pageOf(text) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${text.match(/^# (.*)/)?.[1]} · halftrack</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="manual.css">
<nav><a href="../">halftrack</a></nav>
<main>${markdown.parse(text)}</main>
</html>
`;
}

/** @param {string} site */
export function buildManual(site) {
  const folder = join(site, "docs");
  cpSync(join(DOCS, "images"), join(folder, "images"), { recursive: true });
  cpSync(join(root, "www/page/styles/manual.css"), join(folder, "manual.css"));
  cpSync(join(root, "www/page/icon.svg"), join(folder, "icon.svg"));
  for (const name of readdirSync(DOCS).filter((name) => name.endsWith(".md")))
    writeFileSync(join(folder, name.replace(/md$/, "html")), pageOf(readFileSync(join(DOCS, name), "utf8")));
}
