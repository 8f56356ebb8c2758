// The dialog that compares the medium in view with another.
import { html, LitElement, nothing } from "lit";
import type { Comparison } from "../../api/index.js";
import { inputs } from "../../element/part.js";
import { byTrack } from "../../shared/places.js";
import { badge, dialog, facts } from "../../shared/widgets.js";
import { baseName, count, legibleName, messageOf } from "../../shared/words.js";
import type { Item } from "../state/catalogue.js";
import { withMedia } from "../state/reopen.js";

const MOST_FILES = 500;

class Compare extends LitElement {
  static override properties = inputs("item", "items", "other", "outcome");
  declare item: Item;
  declare items: Item[];
  declare other: Item | undefined;
  declare outcome: Comparison | string | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  get #candidates(): Item[] {
    return this.items.filter((item) => item !== this.item && !item.error);
  }

  protected override firstUpdated(): void {
    void this.#compareWith(this.#candidates[0]);
  }

  async #compareWith(other: Item | undefined): Promise<void> {
    if (!other) return;
    const outcome = await withMedia([this.item, other], ([here, there]) => there && here?.compare(there)).catch(
      messageOf,
    );
    [this.other, this.outcome] = [other, outcome];
  }

  #result({ files, sectors }: Comparison, other: Item): unknown {
    const only = (item: Item) => `Only in ${baseName(item.name)}`;
    const line = ({ name, here, there }: Comparison["files"][number]) => {
      const file = here === undefined ? other.files[there ?? -1] : this.item.files[here];
      return {
        label: file ? legibleName(file) : name,
        value: there === undefined ? only(this.item) : here === undefined ? only(other) : "Differs",
      };
    };
    const heading = (number: number, noun: string) =>
      html`<h3>${number === 0 ? `Every ${noun} is the same` : `${count(number, noun)} ${number === 1 ? "differs" : "differ"}`}</h3>`;
    const differsBelow = sectors?.length === 0 && this.item.digest !== other.digest;
    return html`${heading(files.length, "file")} ${files.length > 0 ? facts(files.slice(0, MOST_FILES).map(line), "table") : nothing}
      ${files.length > MOST_FILES ? html`<p class="muted">The first ${MOST_FILES} are shown.</p>` : nothing}
      ${sectors ? heading(sectors.length, "sector") : nothing} ${sectors?.length ? facts(byTrack(sectors), "table") : nothing}
      ${differsBelow ? html`<p>The disks differ outside their sectors: see each one's findings.</p>` : nothing}`;
  }

  protected override render(): unknown {
    const { outcome, other } = this;
    const candidates = this.#candidates;
    const body = html`<label class="row">With
        <select class="grow" @change=${(event: Event) => this.#compareWith(candidates[(event.target as HTMLSelectElement).selectedIndex])}>
          ${candidates.map(({ name }) => html`<option>${name}</option>`)}
        </select></label>
      ${typeof outcome === "string" ? html`<p class="notice">${badge("error")}${outcome}</p>` : outcome && other ? this.#result(outcome, other) : nothing}`;
    return dialog(`Compare ${baseName(this.item.name)}`, body, html`<button>Close</button>`, () =>
      this.dispatchEvent(new Event("done")),
    );
  }
}

customElements.define("halftrack-compare", Compare);
