// The medium in view, or why it cannot be shown.
import { html, nothing } from "lit";
import type { Media } from "../../api/index.js";
import { originalOf } from "../../api/outline.js";
import type { Change, HalftrackViewer, Selection } from "../../element/index.js";
import type { PageOptions } from "../../element/page-options.js";
import { infoOf } from "../../shared/formats.js";
import { save } from "../../shared/save.js";
import { badge } from "../../shared/widgets.js";
import { baseName } from "../../shared/words.js";
import { asDropped, openFiles } from "../input/open.js";
import type { Item, Piece } from "../state/catalogue.js";
import type { PageState } from "../state/page-state.js";
import { draftOf, withMedia } from "../state/reopen.js";
import { showComparison } from "./compare/compare.js";
import { packAction } from "./pack.js";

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
  return html`<button slot="actions" @click=${() => showComparison(state, item)}>Compare</button>`;
}

/** Gives the file that a link named, or of an archive the medium's own file. */
async function downloadLinked(item: Item, { path, file }: Piece): Promise<void> {
  const unedited = { ...item, draft: undefined };
  const member = path === item.name ? undefined : await withMedia([unedited], ([media]) => media && originalOf(media));
  if (member) save(member.name, member.bytes);
  else save(baseName(path), file);
}

/** What the user most likely came for, where the page knows that better than the viewer. */
function mainAction(state: PageState, item: Item): { label: string; run(): void } | undefined {
  const pack = item.isLoose ? packAction(state) : undefined;
  if (pack?.takesAll) return pack;
  // The viewer offers a loose file's download itself.
  const [piece] = item.pieces;
  if (!piece?.url || item.isLoose) return undefined;
  const label = item.draft?.isChanged ? "Download the original" : "Download";
  return { label, run: () => state.attempt(() => downloadLinked(item, piece), item) };
}

function viewer(state: PageState, item: Item): unknown {
  const { navigation } = state;
  const onSelect = ({ detail, target }: CustomEvent<Selection>) => {
    // Of a container, the address has only the way into it.
    if (detail.media === (target as HalftrackViewer).media) navigation.select(detail);
  };
  const onLoad = ({ detail }: CustomEvent<{ media: Media }>) => {
    // Not through `attempt`, which would close an error that waits at this medium.
    try {
      state.storage.keep(item, detail.media);
    } catch {
      // A medium that cannot be written is only missing from the recent files.
    }
  };
  const onChange = ({ detail }: CustomEvent<Change>) =>
    state.attempt(async () => state.noteChange(item, detail.media), item);
  const action = mainAction(state, item);
  // Music is there to be played.
  const isMusic = item.format && ["tune", "recording"].includes(infoOf(item.format).holds);
  const hasMainButton = action !== undefined && !isMusic;
  const style = hasMainButton && !item.draft?.isUnsaved ? "primary" : "";
  const page: PageOptions = {
    draft: draftOf(item),
    hasMainButton,
    open: (files) => openFiles(state, files.map(asDropped)),
    path: navigation.inside,
    onPath: (path) => navigation.enter(path),
  };
  return html`<halftrack-viewer editable views=${VIEWS} .member=${item.name} .file=${navigation.file} .view=${navigation.view}
    .page=${page} @halftrack-load=${onLoad} @halftrack-select=${onSelect} @halftrack-change=${onChange}>
    ${action ? html`<button slot="actions" class=${style} @click=${action.run}>${action.label}</button>` : nothing}${compareButton(state, item)}
  </halftrack-viewer>`;
}

export function mainView(state: PageState, item: Item): unknown {
  return html`${source(item)}${item.error ? failure(item) : viewer(state, item)}`;
}
