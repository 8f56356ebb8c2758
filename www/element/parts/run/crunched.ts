// Says that a program is crunched, and offers what it unpacks to.
import { html, nothing, type PropertyValues } from "lit";
import { type Entry, type Layer, type Media, open } from "../../../api/index.js";
import { unpackInSlices } from "../../../api/slices.js";
import { save } from "../../../shared/save.js";
import { address, withoutExtension } from "../../../shared/words.js";
import { define, inputs } from "../../part.js";
import { RunningPart } from "./running-part.js";

/** The innermost layer, opened as a medium of one file. */
export interface Unpacked {
  media: Media;
  /** The offset of its first instruction. */
  startOffset: number;
}

const loadAddressOf = ({ bytes }: Layer) => (bytes[0] ?? 0) + 256 * (bytes[1] ?? 0);

function sentence(layers: Layer[]): string {
  const names = layers.map(({ cruncher }) => cruncher ?? "an unknown cruncher").reverse();
  if (layers.some(({ cruncher }) => cruncher)) return `Crunched with ${names.join(", then with ")}.`;
  return layers.length > 1 ? `Crunched in ${layers.length} layers.` : "Crunched.";
}

class Crunched extends RunningPart {
  static override properties = inputs("media", "entry", "downloads", "onShow", "layers");
  declare media: Media;
  declare entry: Entry;
  declare downloads: boolean;
  /** Called with what the previews are to show in place of the file. It lasts until the next call. */
  declare onShow: (unpacked: Unpacked | undefined) => void;
  declare layers: Layer[] | undefined;
  #opened: Media | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("entry")) return;
    this.run(async (signal) => {
      this.layers = await unpackInSlices(this.media, this.entry.index, signal);
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#opened?.free();
  }

  get #fileName(): string {
    return `${withoutExtension(this.entry.fileName)}.unpacked.prg`;
  }

  #show(layer: Layer, isShown: boolean): void {
    this.#opened ??= open(layer.bytes, this.#fileName);
    this.onShow(
      isShown ? { media: this.#opened, startOffset: Math.max(0, layer.start - loadAddressOf(layer)) } : undefined,
    );
  }

  protected override template(): unknown {
    const layer = this.layers?.at(-1);
    this.hidden = !layer;
    if (!this.layers || !layer) return nothing;
    const first = loadAddressOf(layer);
    const toggle = (event: Event) => this.attempt(() => this.#show(layer, (event.target as HTMLInputElement).checked));
    return html`<p><b>${sentence(this.layers)}</b> <span class="muted">It unpacks to ${address(first)}–${address(first + layer.bytes.length - 3)}
        and starts at ${address(layer.start)}. The end is a guess, so leftovers may follow the program.</span></p>
      <div class="row"><label><input type="checkbox" @change=${toggle}> Show it unpacked</label>
        ${this.downloads ? html`<button class="small" title=${this.#fileName} @click=${() => save(this.#fileName, layer.bytes)}>Download unpacked</button>` : nothing}</div>`;
  }
}

define("halftrack-crunched", Crunched);
