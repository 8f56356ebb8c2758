// The search box on every page of a site from `halftrack site`. Its index is fetched when it is first used.
import { SEARCH_INDEX, type SearchRow } from "../shared/archive-search.js";

const AT_A_TIME = 48;
const NAMES_SHOWN = 3;
/** This script lies in the site's `assets`. */
const ROOT = import.meta.url.replace(/[^/]+\/[^/]+$/, "");

const find = <T extends HTMLElement>(selector: string) => document.querySelector(selector) as T;
const field = find<HTMLInputElement>("[role=search] input");
const [results, content] = [find("#results"), find("#content")];
const [status, list, more] = [find("#results p"), find("#results ul"), find("#results button")];

/** Without accents or capitals. */
const plain = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

interface Row extends SearchRow {
  /** All that it can be found by. */
  text: string;
}

async function fetchRows(): Promise<Row[]> {
  const response = await fetch(ROOT + SEARCH_INDEX, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${response.status}`);
  const rows: SearchRow[] = await response.json();
  return rows.map((row) => ({ ...row, text: plain([row.title, row.path, row.label, ...row.names].join("\n")) }));
}

let fetching: Promise<Row[] | undefined> | undefined;

/** After a failure, the next key tries again. */
function allRows(): Promise<Row[] | undefined> {
  fetching ??= fetchRows().catch(() => (fetching = undefined));
  return fetching;
}

/** Those with every word somewhere. The ones that have them all in their title come first. */
function matching(rows: Row[], words: string[]): Row[] {
  const hasAll = (text: string) => words.every((word) => text.includes(word));
  const found = rows.filter(({ text }) => hasAll(text));
  const isInTitle = ({ title }: Row) => hasAll(plain(title));
  return [...found.filter(isInTitle), ...found.filter((row) => !isInTitle(row))];
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: object,
  ...children: (Node | string)[]
) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function card({ title, path, page, cover, names }: Row, words: string[]): HTMLElement {
  const hits = names.filter((name) => words.some((word) => plain(name).includes(word)));
  const image = element("img", { loading: "lazy", src: ROOT + cover, alt: "" });
  const notes = [path, hits.slice(0, NAMES_SHOWN).join(", ")].filter(Boolean).map((note) => element("span", {}, note));
  return element("li", {}, element("a", { href: ROOT + page }, image, element("strong", {}, title), ...notes));
}

function show(found: Row[], words: string[]): void {
  const total = found.length.toLocaleString("en");
  status.textContent = found.length === 0 ? "Nothing matches." : `${total} ${found.length === 1 ? "match" : "matches"}`;
  list.replaceChildren();
  more.onclick = () => {
    const shown = list.children.length;
    list.append(...found.slice(shown, shown + AT_A_TIME).map((row) => card(row, words)));
    more.hidden = list.children.length === found.length;
  };
  more.click();
}

async function search(): Promise<void> {
  const query = field.value;
  const words = plain(query).split(/\s+/).filter(Boolean);
  content.hidden = words.length > 0;
  results.hidden = !content.hidden;
  if (words.length === 0) return;
  if (!status.textContent) status.textContent = "Searching…";
  const rows = await allRows();
  if (query !== field.value) return;
  show(matching(rows ?? [], words), words);
  if (!rows) status.textContent = "The search index could not be fetched. Check the connection, and type again.";
}

/** With the words in the address, Back returns to the results. */
function remember(): void {
  const query = field.value ? `?${new URLSearchParams({ q: field.value })}` : "";
  history.replaceState(null, "", location.pathname + query);
}

field.addEventListener("focus", allRows);
field.addEventListener("input", search);
field.addEventListener("change", remember);
list.addEventListener("click", remember);
field.form?.addEventListener("submit", (event) => event.preventDefault());
field.value ||= new URLSearchParams(location.search).get("q") ?? "";
void search();
