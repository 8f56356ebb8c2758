// A medium's page. It is whole without a script; with one, the viewer takes the place of the listing.
import type { Medium } from "../catalogue.js";
import { folderOf } from "../names.js";
import { framed, rootFrom, type Site } from "./frame.js";
import { type Html, html } from "./html.js";

export function sizeInWords(bytes: number): string {
  if (bytes < 1000) return `${bytes} bytes`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function gallery(root: string, { pictures }: Medium): Html | false {
  const figures = pictures.map(
    ({ name, url, width, height }) => html`<li><a href="${root}${url}">
      <img src="${root}${url}" width="${width}" height="${height}" alt="" loading="lazy"><strong>${name}</strong></a></li>`,
  );
  return pictures.length > 0 && html`<section><h2>Pictures</h2><ul class="cards">${figures}</ul></section>`;
}

export function mediumPage(site: Site, medium: Medium): string {
  const { page: path, title, label, summary, verdict, cover, download } = medium;
  const root = rootFrom(path);
  const hasOwnLabel = label.trim() !== "" && label.toLowerCase() !== title.toLowerCase();
  const content = html`<div class="hero">
    <img src="${root}${cover.url}" width="${cover.width}" height="${cover.height}" alt="A ${cover.shows} from ${title}">
    <div>
    <h1>${title}</h1>
    ${hasOwnLabel && html`<p class="label">${label}</p>`}
    <p class="muted">${summary}</p>
    <p class="verdict ${verdict.good ? "good" : "warning"}">${verdict.sentence}</p>
    <p class="download"><a id="download" class="button" href="${root}${download.url}" download="${download.name}">Download</a>
    <span class="muted">${download.name} · ${sizeInWords(download.size)}</span></p>
    </div>
    </div>
    <div id="emulator"></div>
    <section id="viewer" data-size="${download.size}" data-member="${download.member}" data-emulator="${site.emulator}">
    <h2>Contents</h2>
    <pre tabindex="0">${medium.listing}</pre>
    </section>
    ${gallery(root, medium)}`;
  const description = `${summary}. ${verdict.sentence}`;
  const parent = folderOf(medium.path);
  return framed(site, { path, title, description, image: cover, parent, script: "archive-viewer.js" }, content);
}
