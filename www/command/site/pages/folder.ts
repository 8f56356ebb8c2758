// The index: each folder's subfolders and media as cards, in pages.
import { baseName, count, withoutExtension } from "../../../shared/words.js";
import { inNaturalOrder } from "../../input/paths.js";
import type { Image, Medium } from "../catalogue.js";
import { folderOf, folderPage, isArchiveName } from "../names.js";
import { framed, rootFrom, type Site } from "./frame.js";
import { type Html, html } from "./html.js";
import { sizeInWords } from "./medium.js";

/** Without a script a browser fetches all of a page's images at once, so this bounds what a first view costs. */
const CARDS_TO_A_PAGE = 24;
/** How many page numbers stand on each side of the present one. */
const NEARBY_PAGES = 1;

interface Folder {
  path: string;
  folders: Folder[];
  media: Medium[];
  /** How many media are in it or under it, and the one that stands for them. */
  total: number;
  sample: Medium;
}

interface Card {
  url: string;
  cover: Image;
  title: string;
  note: string;
  isFolder: boolean;
}

/** Any picture is better to look at than a listing, and a long listing is better than a short one. */
const appeal = ({ cover, files }: Medium) => (cover.shows === "listing" ? files.length : Number.POSITIVE_INFINITY);

function foldersOf(media: Medium[]): Folder[] {
  const folders = new Map<string, Folder>();
  function countIn(path: string, medium: Medium): Folder {
    const parent = path === "" ? undefined : countIn(folderOf(path), medium);
    const folder = folders.get(path) ?? { path, folders: [], media: [], total: 0, sample: medium };
    if (folder.total++ === 0) parent?.folders.push(folder);
    if (appeal(medium) > appeal(folder.sample)) folder.sample = medium;
    folders.set(path, folder);
    return folder;
  }
  for (const medium of media) countIn(folderOf(medium.path), medium).media.push(medium);
  return [...folders.values()];
}

const titles = (number: number) => count(number, "title");

function mediumCard({ page, cover, title, summary, files, download }: Medium): Card {
  // For a loose file, its extension says more than "1 file" does.
  const isLoose = files.length === 1 && files[0]?.size === download.size;
  const extension = download.name.slice(withoutExtension(download.name).length + 1).toUpperCase();
  const note = isLoose && extension ? `${extension} · ${sizeInWords(download.size)}` : summary;
  return { url: page, cover, title, note, isFolder: false };
}

function folderCard({ path, total, sample }: Folder): Card {
  const title = baseName(path);
  // Many collections have a zip for each disk, and a page with one card would only be in the way.
  if (total === 1 && isArchiveName(title)) return { ...mediumCard(sample), title: withoutExtension(title) };
  return { url: folderPage(path), cover: sample.cover, title, note: `Folder · ${titles(total)}`, isFolder: true };
}

function cardsOf({ folders, media }: Folder): Card[] {
  const foldersFirst = (a: Card, b: Card) => Number(b.isFolder) - Number(a.isFolder);
  const cards = [...folders.map(folderCard), ...media.map(mediumCard)];
  return cards.sort((a, b) => foldersFirst(a, b) || inNaturalOrder(a.title, b.title));
}

function card(root: string, { url, cover, title, note, isFolder }: Card): Html {
  return html`<li${isFolder && html` class="folder"`}><a href="${root}${url}">
    <img src="${root}${cover.url}" width="${cover.width}" height="${cover.height}" alt="" loading="lazy">
    <strong>${title}</strong> <span>${note}</span></a></li>`;
}

function pager(root: string, folder: string, present: number, last: number): Html | false {
  const link = (number: number, text: string | number, rel?: string) =>
    html`<a href="${root}${folderPage(folder, number)}"${rel && html` rel="${rel}"`}>${text}</a>`;
  const isShown = (number: number) => number === 1 || number === last || Math.abs(number - present) <= NEARBY_PAGES;
  const numbers = Array.from({ length: last }, (_, at) => at + 1).map((number) => {
    if (number === present) return html`<span aria-current="page">${number}</span>`;
    return isShown(number) ? link(number, number) : isShown(number - 1) && html`<span>…</span>`;
  });
  const [before, after] = [
    present > 1 && link(present - 1, "Previous", "prev"),
    present < last && link(present + 1, "Next", "next"),
  ];
  return last > 1 && html`<nav class="pager" aria-label="Pages">${before}${numbers}${after}</nav>`;
}

function* pagesOf(site: Site, folder: Folder): Generator<[path: string, text: string]> {
  const cards = cardsOf(folder);
  const last = Math.ceil(cards.length / CARDS_TO_A_PAGE);
  const title = baseName(folder.path) || site.title;
  const parent = folder.path === "" ? undefined : folderOf(folder.path);
  for (let number = 1; number <= last; number++) {
    const path = folderPage(folder.path, number);
    const root = rootFrom(path);
    const shown = cards.slice((number - 1) * CARDS_TO_A_PAGE, number * CARDS_TO_A_PAGE);
    const description = titles(folder.total) + (last > 1 ? `, page ${number} of ${last}` : "");
    const content = html`<div class="heading"><h1>${title}</h1><p class="muted">${description}</p></div>
      <ul class="cards">${shown.map((one) => card(root, one))}</ul>
      ${pager(root, folder.path, number, last)}`;
    yield [path, framed(site, { path, title, description, image: folder.sample.cover, parent }, content)];
  }
}

export function* folderPages(site: Site, media: Medium[]): Generator<[path: string, text: string]> {
  for (const folder of foldersOf(media)) yield* pagesOf(site, folder);
}
