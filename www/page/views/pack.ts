// Puts loose files on a new disk, which then opens in the editor.
import { html } from "lit";
import { type Format, HalftrackError, pack } from "../../api/index.js";
import { formatName, infoOf } from "../../shared/formats.js";
import { dialog, lossList } from "../../shared/widgets.js";
import { isWorthAsking } from "../../shared/words.js";
import { openNew } from "../input/open.js";
import type { Item } from "../state/catalogue.js";
import type { PageState } from "../state/page-state.js";
import { withMedia } from "../state/reopen.js";

/** The largest disk that emulators and drive replacements all take. */
const LARGE_DISK: Format = "d81";
const NO_ROOM = ["too-large", "disk-full", "directory-full"];

function offerLargeDisk(state: PageState, loose: Item[], tried: Format, why: string): void {
  const accept = () => state.attempt(() => packFiles(state, loose, LARGE_DISK));
  const buttons = html`<button>Cancel</button>
    <button class="primary" autofocus @click=${accept}>Put them on a ${formatName(LARGE_DISK)}</button>`;
  const title = `They do not fit on a ${formatName(tried)}`;
  state.showDialog(dialog(title, html`<p>${why}</p>`, buttons, () => state.showDialog(undefined)));
}

async function packFiles(state: PageState, loose: Item[], to: Format): Promise<void> {
  try {
    const { name, bytes, losses } = await withMedia(loose, (media) => pack(media, to, { label: "PROGRAMS" }));
    await openNew(state, new File([bytes], name));
    if (!isWorthAsking(losses)) return;
    const close = () => state.showDialog(undefined);
    state.showDialog(
      dialog("Not everything could be kept", lossList(losses), html`<button autofocus>Close</button>`, close),
    );
  } catch (error) {
    if (to === LARGE_DISK || !(error instanceof HalftrackError && NO_ROOM.includes(error.code))) throw error;
    offerLargeDisk(state, loose, to, error.message);
  }
}

/** What packs the loose files among those that are found or ticked, if there are several. */
export function packAction(state: PageState): { label: string; run(): void; takesAll: boolean } | undefined {
  const { items } = state.collection.scope;
  const loose = items.filter(({ isLoose }) => isLoose);
  const to = loose[0]?.format && infoOf(loose[0].format).counterpart;
  if (loose.length < 2 || !to) return undefined;
  return {
    label: `Put ${loose.length} loose files on one ${formatName(to)}`,
    run: () => state.attempt(() => packFiles(state, loose, to)),
    takesAll: loose.length === items.length,
  };
}

/** Where there is nothing but loose files, packing them is the main button. Otherwise it is only in the menu. */
export function packButton(state: PageState): unknown {
  const action = packAction(state);
  return action?.takesAll ? html`<button class="primary" @click=${action.run}>${action.label}</button>` : undefined;
}
