// The medium in view, or why it cannot be shown.
import { html, nothing } from "lit";
import type { Change, HalftrackViewer, Selection } from "../element/index.js";
import type { PageLink } from "../element/page-link.js";
import { badge } from "../shared/widgets.js";
import { baseName } from "../shared/words.js";
import type { Item } from "./catalogue.js";
import { packButton } from "./collection.js";
import "./compare.js";
import type { Desk } from "./desk.js";
import { draftOf } from "./reopen.js";

/** All but "members": here the shelf lists those. */
const VIEWS = "title actions listing gallery pictures findings details preview";

function source({ pieces }: Item): unknown {
  const url = pieces[0]?.url;
  return url ? html`<p class="muted source">Fetched from <a href=${url} rel="noreferrer">${url}</a></p>` : nothing;
}

function failure({ name, error }: Item): unknown {
  return html`<div class="notice" role="alert">${badge("error")}<div><strong>${baseName(name)} cannot be opened</strong><p>${error}</p></div></div>`;
}

function compareButton(desk: Desk, item: Item): unknown {
  if (!desk.items.some((other) => other !== item && !other.error)) return nothing;
  const comparison = () =>
    html`<halftrack-compare .item=${item} .items=${desk.items} @done=${() => desk.showDialog(undefined)}></halftrack-compare>`;
  return html`<button slot="actions" @click=${() => desk.showDialog(comparison())}>Compare</button>`;
}

function viewer(desk: Desk, item: Item): unknown {
  const { navigation } = desk;
  const onSelect = ({ detail, target }: CustomEvent<Selection>) => {
    // What is chosen inside a container has no address.
    if (detail.media === (target as HalftrackViewer).media) navigation.select(detail);
  };
  const onChange = ({ detail }: CustomEvent<Change>) => desk.attempt(async () => desk.noteChange(item, detail.media));
  const pack = packButton(desk, item);
  const open = (files: File[]) => desk.open(files.map((file) => ({ file, path: file.name })));
  const page: PageLink = { draft: draftOf(item), leads: pack !== undefined, open };
  return html`<halftrack-viewer editable views=${VIEWS} .member=${item.name} .file=${navigation.file} .view=${navigation.view}
    .page=${page} @halftrack-select=${onSelect} @halftrack-change=${onChange}>${compareButton(desk, item)}${pack}</halftrack-viewer>`;
}

export function stage(desk: Desk, item: Item): unknown {
  return html`${source(item)}${item.error ? failure(item) : viewer(desk, item)}`;
}
