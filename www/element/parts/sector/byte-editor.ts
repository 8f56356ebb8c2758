// A sector's bytes, to be typed over in hex.
import { html } from "lit";
import { stepInGrid } from "../../../shared/widgets.js";
import { hex } from "../../../shared/words.js";
import { define, inputs, Part } from "../../part.js";

const COLUMNS = 16;

export class ByteEditor extends Part {
  static override properties = inputs("original", "cursor");
  declare original: Uint8Array;
  /** The one byte that the Tab key stops at. */
  declare cursor: number | undefined;

  get #fields(): HTMLInputElement[] {
    return [...this.querySelectorAll("input")];
  }

  /** A field that was left empty keeps its byte. */
  get bytes(): Uint8Array {
    return Uint8Array.from(this.#fields, ({ value }, at) =>
      value ? Number.parseInt(value, 16) : (this.original[at] ?? 0),
    );
  }

  protected override firstUpdated(): void {
    this.#fields[0]?.focus();
  }

  #onInput(field: HTMLInputElement, at: number): void {
    field.value = field.value.replace(/[^\da-f]/gi, "").toUpperCase();
    field.classList.toggle("changed", this.bytes[at] !== this.original[at]);
    if (field.value.length === 2) this.#fields[at + 1]?.focus();
  }

  #field(at: number): unknown {
    const onFocus = ({ target }: Event) => {
      this.cursor = at;
      (target as HTMLInputElement).select();
    };
    return html`<input aria-label="Byte $${hex(at)}" maxlength="2" autocomplete="off" value=${hex(this.original[at] ?? 0)}
      tabindex=${at === (this.cursor ?? 0) ? 0 : -1} @focus=${onFocus} @click=${onFocus}
      @input=${({ target }: Event) => this.#onInput(target as HTMLInputElement, at)}>`;
  }

  protected override template(): unknown {
    const cell = (_: number, at: number) =>
      html`${at % COLUMNS === 0 ? html`<span class="label">${hex(at)}</span>` : ""}${this.#field(at)}`;
    return html`<div class="code bytes" role="group" aria-label="The sector's bytes" @keydown=${(event: KeyboardEvent) => stepInGrid(event, this.#fields)}>${Array.from(this.original, cell)}</div>`;
  }
}

define("halftrack-byte-editor", ByteEditor);
