// What every page of a site has around its content.
import { baseName } from "../../../shared/words.js";
import type { Image } from "../catalogue.js";
import { folderOf, folderPage } from "../names.js";
import { type Html, html } from "./html.js";

export interface Site {
  title: string;
  /** Where it will be hosted, ending in a slash. Link previews need that. */
  url: string | undefined;
  emulator: string | undefined;
}

export interface Page {
  /** Its own path in the site. */
  path: string;
  title: string;
  description: string;
  image: Image | undefined;
  /** The folder that it is in, unless it is the root's own page. */
  parent: string | undefined;
  script?: string;
}

/** What leads from a page back to the site's root. */
export const rootFrom = (path: string) => "../".repeat(path.split("/").length - 1);

function previewTags(site: Site, { path, title, description, image }: Page): Html {
  const tag = (name: string, content: string | number) => html`<meta property="og:${name}" content="${content}">\n`;
  const root = site.url ?? rootFrom(path);
  return html`${[
    tag("type", "website"),
    tag("site_name", site.title),
    tag("title", title),
    tag("description", description),
    site.url !== undefined && tag("url", site.url + path),
    image && [tag("image", root + image.url), tag("image:width", image.width), tag("image:height", image.height)],
  ]}<meta name="twitter:card" content="summary_large_image">`;
}

function trail(root: string, parent: string): Html {
  const folders: string[] = [];
  for (let folder = parent; folder !== ""; folder = folderOf(folder)) folders.unshift(folder);
  const link = (folder: string, name: string) => html`<li><a href="${root}${folderPage(folder)}">${name}</a></li>`;
  const links = [link("", "Home"), ...folders.map((folder) => link(folder, baseName(folder)))];
  return html`<nav class="trail" aria-label="Folders"><ol>${links}</ol></nav>`;
}

export function framed(site: Site, page: Page, content: Html): string {
  const root = rootFrom(page.path);
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${page.title === site.title ? site.title : `${page.title} · ${site.title}`}</title>
    <meta name="description" content="${page.description}">
    ${previewTags(site, page)}
    <link rel="icon" href="${root}assets/archive.svg">
    <link rel="stylesheet" href="${root}assets/archive.css">
    <script type="module" src="${root}assets/archive-search.js"></script>
    ${page.script && html`<script type="module" src="${root}assets/${page.script}"></script>`}
    </head>
    <body>
    <header>
    <a class="site" href="${root}index.html"><img src="${root}assets/archive.svg" alt="" width="28" height="28"><span>${site.title}</span></a>
    <form role="search"><input type="search" name="q" placeholder="Search titles and files" aria-label="Search titles and files" autocomplete="off"></form>
    </header>
    <main>
    <section id="results" aria-label="Search results" hidden><p role="status"></p><ul class="cards"></ul><button hidden>Show more</button></section>
    <div id="content">
    ${page.parent !== undefined && trail(root, page.parent)}
    ${content}
    </div>
    </main>
    <footer>Made with halftrack · <a href="${root}assets/THIRD-PARTY-NOTICES.txt">Licences</a></footer>
    </body>
    </html>
    `.text;
}
