// The medium in view, or why it cannot be shown.
import { html, nothing } from "lit";
import type { Change, HalftrackViewer, Selection } from "../../element/index.js";
import type { PageOptions } from "../../element/page-options.js";
import { badge } from "../../shared/widgets.js";
import { baseName } from "../../shared/words.js";
import type { Item } from "../state/catalogue.js";
import { packButton } from "./batch-actions.js";
import "./compare.js";
import type { PageState } from "../state/page-state.js";
import { draftOf } from "../state/reopen.js";

/** All but "members": here the sidebar lists those. */
const VIEWS = "title actions listing gallery pictures findings details preview";

function source({ pieces }: Item): unknown {
  const url = pieces[0]?.url;
  return url ? html`<p class="muted source">Fetched from <a href=${url} rel="noreferrer">${url}</a></p>` : nothing;
}

function failure({ name, error }: Item): unknown {
  return html`<div class="notice" role="alert">${badge("error")}<div><strong>${baseName(name)} cannot be opened</strong><p>${error}</p></div></div>`;
}

function compareButton(state: PageState, item: Item): unknown {
  if (!state.items.some((other) => other !== item && !other.error)) return nothing;
  const comparison = () =>
    html`<halftrack-compare .item=${item} .items=${state.items} @done=${() => state.showDialog(undefined)}></halftrack-compare>`;
  return html`<button slot="actions" @click=${() => state.showDialog(comparison())}>Compare</button>`;
}

function viewer(state: PageState, item: Item): unknown {
  const { navigation } = state;
  const onSelect = ({ detail, target }: CustomEvent<Selection>) => {
    // What is chosen inside a container has no address.
    if (detail.media === (target as HalftrackViewer).media) navigation.select(detail);
  };
  const onChange = ({ detail }: CustomEvent<Change>) => state.attempt(async () => state.noteChange(item, detail.media));
  const pack = packButton(state, item);
  const open = (files: File[]) => state.open(files.map((file) => ({ file, path: file.name })));
  const page: PageOptions = {
    draft: draftOf(item),
    hasMainButton: pack !== undefined,
    open,
    path: navigation.inside,
    onPath: (path) => navigation.enter(path),
  };
  return html`<halftrack-viewer editable views=${VIEWS} .member=${item.name} .file=${navigation.file} .view=${navigation.view}
    .page=${page} @halftrack-select=${onSelect} @halftrack-change=${onChange}>${compareButton(state, item)}${pack}</halftrack-viewer>`;
}

export function mainView(state: PageState, item: Item): unknown {
  return html`${source(item)}${item.error ? failure(item) : viewer(state, item)}`;
}
