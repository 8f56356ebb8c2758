// Writes the docs into dist/site as a manual, with an index and navigation.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { NOTICES } from "./notices.mjs";
import { root } from "./run.mjs";

const DOCS = join(root, "docs");
/** Where the docs link to the sample media, the manual links to the site that is made of them. */
const SAMPLE_MEDIA = "../examples/sample-media.mjs";

/** A page of docs that `GROUPS` does not name comes at the end of this group. */
const DEFAULT_GROUP = "Formats and media";
const GROUPS = {
  "Using halftrack": ["guide", "storage", "command", "site", "findings"],
  [DEFAULT_GROUP]: [
    "formats",
    "disks",
    "raw-tracks",
    "flux",
    "tapes",
    "archives",
    "memory",
    "pictures",
    "programs",
    "sound",
  ],
  "For programmers": ["embedding", "api", "limits", "performance", "development"],
};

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
      if (href === SAMPLE_MEDIA) return `<a href="../archive/index.html">${text}</a>`;
      // The rest of the repository is not on the site.
      return href.startsWith("../") ? text : `<a href="${href.replace(/^([\w-]+)\.md/, "$1.html")}">${text}</a>`;
    },
  },
});

/** @typedef {{ name: string, title: string, text: string }} Page */

/** @param {string} name @returns {Page} */
function readPage(name) {
  const text = readFileSync(join(DOCS, `${name}.md`), "utf8");
  return { name, title: text.match(/^# (.*)/)?.[1] ?? name, text };
}

/** Each heading of `GROUPS` with its pages. @returns {[string, Page[]][]} */
function groupedPages() {
  const names = readdirSync(DOCS).flatMap((file) => (file.endsWith(".md") ? file.slice(0, -3) : []));
  const unlisted = names.filter((name) => !Object.values(GROUPS).flat().includes(name));
  return Object.entries(GROUPS).map(([heading, listed]) => [
    heading,
    [...listed, ...(heading === DEFAULT_GROUP ? unlisted : [])].map(readPage),
  ]);
}

/** Links to the sections of a page. @param {Page} page */
function sectionLinks({ name, text }) {
  const sections = markdown
    .lexer(text)
    .flatMap((token) => (token.type === "heading" && token.depth === 2 ? token.text : []));
  const link = (/** @type {string} */ section) =>
    `<li><a href="${name}.html#${anchorOf(section)}">${markdown.parseInline(section)}</a></li>`;
  return sections.length > 0 ? `<ul class="sections">${sections.map(link).join("")}</ul>` : "";
}

/** Links to every page, and to the sections of the `current` one. @param {[string, Page[]][]} groups @param {string} current */
function contents(groups, current) {
  const link = (/** @type {Page} */ page) =>
    page.name === current
      ? `<li><a href="${page.name}.html" aria-current="page">${page.title}</a>${sectionLinks(page)}</li>`
      : `<li><a href="${page.name}.html">${page.title}</a></li>`;
  return groups.map(([heading, pages]) => `<p>${heading}</p><ul>${pages.map(link).join("")}</ul>`).join("\n");
}

/** @param {[string, Page[]][]} groups */
function indexOf(groups) {
  const card = (/** @type {Page} */ page) =>
    `<li><h3><a href="${page.name}.html">${page.title}</a></h3>${sectionLinks(page)}</li>`;
  const sections = groups.map(
    ([heading, pages]) => `<h2>${heading}</h2><ul class="cards">${pages.map(card).join("")}</ul>`,
  );
  return `<h1>Manual</h1><p>halftrack opens, shows, edits and converts Commodore 64 disks, tapes and cartridges.
If you are new to it, start with the <a href="guide.html">guide to the page</a>.</p>${sections.join("\n")}
<p>halftrack is under the MIT licence, and contains <a href="../${NOTICES}">other people's code</a>.</p>`;
}

/** The manual has no script, so the links stand twice: folded for a phone, and open for a wide screen.
 * @param {string} title @param {string} links @param {string} body */
function htmlOf(title, links, body) {
  // What scrolls sideways must be reachable by keyboard.
  const scrollable = body.replace(/<(table|pre)>/g, '<$1 tabindex="0">');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · halftrack</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="manual.css">
<header><a class="home" href="../"><img src="icon.svg" alt="">halftrack</a> <a href="index.html">Manual</a></header>
<nav aria-label="Manual"><details class="narrow"><summary>Contents</summary>${links}</details><div class="wide">${links}</div></nav>
<main>${scrollable}</main>
</html>
`;
}

/** @param {string} site */
export function buildManual(site) {
  const [folder, groups] = [join(site, "docs"), groupedPages()];
  cpSync(join(DOCS, "images"), join(folder, "images"), { recursive: true });
  cpSync(join(root, "www/page/styles/manual.css"), join(folder, "manual.css"));
  cpSync(join(root, "www/page/icon.svg"), join(folder, "icon.svg"));
  writeFileSync(join(folder, "index.html"), htmlOf("Manual", contents(groups, "index"), indexOf(groups)));
  for (const { name, title, text } of groups.flatMap(([, pages]) => pages)) {
    const body = markdown.parse(text, { async: false });
    writeFileSync(join(folder, `${name}.html`), htmlOf(title, contents(groups, name), body));
  }
}
