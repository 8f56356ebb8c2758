// The dialog that compares two media: their directories side by side, their sectors, and the bytes that differ.
import { html, LitElement, nothing } from "lit";
import type { Comparison, Media, Place } from "../../../api/index.js";
import { inputs } from "../../../element/part.js";
import { withGlyphs } from "../../../shared/petscii.js";
import { byTrack } from "../../../shared/places.js";
import { titleOf } from "../../../shared/titles.js";
import { badge, dialog, facts } from "../../../shared/widgets.js";
import { count, legibleName, messageOf } from "../../../shared/words.js";
import type { Item, Listed } from "../../state/catalogue.js";
import type { PageState } from "../../state/page-state.js";
import { withMedia } from "../../state/reopen.js";
import { twinsOf } from "../../state/twins.js";
import { type BytePair, byteDifferences } from "./bytes.js";
import { type Pair, pairsOf } from "./pairs.js";

const MOST_FILES = 500;
const MOST_CANDIDATES = 500;
const STATUS = { same: "Same", differs: "Differs", "only-here": "Only left", "only-there": "Only right" };

interface Compared {
  other: Item;
  pairs: Pair[];
  comparison: Comparison;
}

const heading = (number: number, noun: string) =>
  html`<h3>${number === 0 ? `Every ${noun} is the same` : `${count(number, noun)} ${number === 1 ? "differs" : "differ"}`}</h3>`;

const fileCell = (file: Listed | undefined) =>
  html`<td>${file ? html`${withGlyphs(legibleName(file))} <span class="muted">${file.type}, ${count(file.size, "byte")}</span>` : nothing}</td>`;

class Compare extends LitElement {
  static override properties = inputs("item", "candidates", "compared", "problem", "openFile", "openSector");
  declare item: Item;
  /** The first is compared at once. */
  declare candidates: Item[];
  declare compared: Compared | undefined;
  declare problem: string | undefined;
  declare openFile: { pair: Pair; bytes: BytePair } | undefined;
  declare openSector: { bytes: BytePair; errors: string[] } | undefined;
  #other: Item | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override firstUpdated(): void {
    this.#compareWith(this.candidates[0]);
  }

  /** Opens both media for `work`, unless another has been picked by then. */
  #withBoth(work: (here: Media, there: Media) => void): void {
    const other = this.#other;
    if (!other) return;
    withMedia([this.item, other], ([here, there]) => here && there && other === this.#other && work(here, there)).catch(
      (error) => (this.problem = messageOf(error)),
    );
  }

  #compareWith(other: Item | undefined): void {
    if (!other) return;
    this.#other = other;
    this.compared = this.problem = this.openFile = this.openSector = undefined;
    this.#withBoth((here, there) => {
      const comparison = here.compare(there);
      const pairs = pairsOf(this.item.files, other.files, comparison);
      this.compared = { other, comparison, pairs };
      this.#readFile(
        here,
        there,
        pairs.find(({ status }) => status === "differs"),
      );
      this.#readSector(here, there, comparison.sectors?.[0]);
    });
  }

  #readFile(here: Media, there: Media, pair: Pair | undefined): void {
    const read = (media: Media, entry = 0) => media.read(entry, { salvage: true });
    this.openFile = pair && { pair, bytes: [read(here, pair.here), read(there, pair.there)] };
  }

  #readSector(here: Media, there: Media, place: Place | undefined): void {
    if (!place) return;
    const [ours, theirs] = [here.readSector(place.track, place.sector), there.readSector(place.track, place.sector)];
    const errors = ours.error === theirs.error ? [] : [ours.message, theirs.message];
    this.openSector = { bytes: [ours.bytes, theirs.bytes], errors };
  }

  #pair(pair: Pair, other: Item): unknown {
    const { here = -1, there = -1, status } = pair;
    const bytes = this.openFile?.pair === pair ? this.openFile.bytes : undefined;
    const toggle = () => {
      this.openFile = undefined;
      if (!bytes) this.#withBoth((...media) => this.#readFile(...media, pair));
    };
    const opener = html`<button class="link" aria-expanded=${Boolean(bytes)} @click=${toggle}>${STATUS[status]}</button>`;
    return html`<tr class=${status}>${fileCell(this.item.files[here])}
        <td class="status">${status === "differs" ? opener : STATUS[status]}</td>${fileCell(other.files[there])}</tr>
      ${bytes ? html`<tr class="bytes"><td colspan="3">${byteDifferences(bytes)}</td></tr>` : nothing}`;
  }

  #directories({ other, pairs }: Compared): unknown {
    // In directories too long to show, what differs is what matters.
    const shown =
      pairs.length > MOST_FILES ? pairs.filter(({ status }) => status !== "same").slice(0, MOST_FILES) : pairs;
    if (pairs.length === 0) return nothing;
    return html`<table class="directories"><thead><tr><th>${titleOf(this.item.name)}</th><th class="status">Result</th><th>${titleOf(other.name)}</th></tr></thead>
        <tbody>${shown.map((pair) => this.#pair(pair, other))}</tbody></table>
      ${shown.length < pairs.length ? html`<p class="muted">Only files that differ are shown, and ${MOST_FILES} at most.</p>` : nothing}`;
  }

  #sectors(places: Place[]): unknown {
    const onPick = (event: Event) => {
      const place = places[(event.target as HTMLSelectElement).selectedIndex];
      this.#withBoth((...media) => this.#readSector(...media, place));
    };
    const { bytes, errors: [left, right] = [] } = this.openSector ?? {};
    return html`<label class="row">Show <select @change=${onPick}>
        ${places.map(({ track, sector }) => html`<option>Track ${track}, sector ${sector}</option>`)}</select></label>
      ${left ? html`<p>The drive answers “${left}” for the first, and “${right}” for the second.</p>` : nothing}
      ${bytes ? html`<div class="bytes">${byteDifferences(bytes)}</div>` : nothing} ${facts(byTrack(places), "table")}`;
  }

  #result(compared: Compared): unknown {
    const { files, sectors } = compared.comparison;
    const differsBelow = sectors?.length === 0 && this.item.digest !== compared.other.digest;
    return html`${heading(files.length, "file")} ${this.#directories(compared)}
      ${sectors ? heading(sectors.length, "sector") : nothing} ${sectors?.length ? this.#sectors(sectors) : nothing}
      ${differsBelow ? html`<p>The disks differ outside their sectors: see each one's findings.</p>` : nothing}`;
  }

  protected override render(): unknown {
    const { candidates, compared, problem } = this;
    const onPick = (event: Event) => this.#compareWith(candidates[(event.target as HTMLSelectElement).selectedIndex]);
    const body = html`<label class="row">With
        <select class="grow" @change=${onPick}>${candidates.map(({ name }) => html`<option>${name}</option>`)}</select></label>
      ${problem ? html`<p class="notice" role="alert">${badge("error")}${problem}</p>` : nothing}
      ${compared ? this.#result(compared) : nothing}`;
    return dialog(`Compare ${titleOf(this.item.name)}`, body, html`<button>Close</button>`, () =>
      this.dispatchEvent(new Event("done")),
    );
  }
}

customElements.define("halftrack-compare", Compare);

/** Compares `item` with its likeliest twin. What is ticked comes before all others. */
export function showComparison(state: PageState, item: Item): void {
  const twins = twinsOf(item, state.items);
  const ticked = twins.filter((other) => state.collection.isTicked(other));
  const candidates = [...new Set([...ticked, ...twins])].slice(0, MOST_CANDIDATES);
  state.showDialog(
    html`<halftrack-compare .item=${item} .candidates=${candidates} @done=${() => state.showDialog(undefined)}></halftrack-compare>`,
  );
}

export function compareTickedButton(state: PageState): unknown {
  const { items, kind } = state.collection.scope;
  if (kind !== "ticked" || items.length !== 2 || items.some(({ error }) => error)) return nothing;
  return html`<button @click=${() => showComparison(state, items[0] as Item)}>Compare</button>`;
}
