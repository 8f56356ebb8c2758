// A name in PETSCII. An unseen text field takes the typing, and our own glyphs show it.
import { html, type PropertyValues } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { characters } from "../../../shared/petscii.js";
import { define, inputs, Part } from "../../part.js";

export class NameField extends Part {
  static override properties = inputs("label", "longest", "lowerCase", "initial");
  declare label: string;
  declare longest: number;
  declare lowerCase: boolean;
  declare initial: Iterable<number>;
  readonly #input = Object.assign(document.createElement("input"), { spellcheck: false, autocomplete: "off" });

  constructor() {
    super();
    this.#input.addEventListener("input", (event) => (event as InputEvent).isComposing || this.#tidy());
    this.#input.addEventListener("compositionend", () => this.#tidy());
    this.#input.addEventListener("pointerup", (event) => this.#putCaretAt(event.clientX));
    for (const type of ["selectionchange", "select", "keyup", "input", "focus"])
      this.#input.addEventListener(type, () => this.requestUpdate());
  }

  get bytes(): Uint8Array {
    return Uint8Array.from(this.#bytesOf(this.#input.value));
  }

  set bytes(bytes: Iterable<number>) {
    this.#input.value = characters(this.lowerCase).textOf(bytes);
    this.requestUpdate();
  }

  /** Types a character at the caret. */
  type(byte: number): void {
    const { selectionStart, selectionEnd } = this.#input;
    this.#input.setRangeText(characters(this.lowerCase).textOf([byte]), selectionStart ?? 0, selectionEnd ?? 0, "end");
    this.#tidy();
  }

  /** If the whole text is selected, as it is at first, puts the caret at its end. */
  deselectWhole(): void {
    const { selectionStart, selectionEnd, value } = this.#input;
    if (selectionStart === 0 && selectionEnd === value.length) this.#moveCaret(this.longest);
  }

  override focus(): void {
    this.#input.focus();
  }

  #bytesOf(text: string): number[] {
    return characters(this.lowerCase).bytesOf(text).slice(0, this.longest);
  }

  #cellOf(offset: number | null): number {
    return this.#bytesOf(this.#input.value.slice(0, offset ?? 0)).length;
  }

  #moveCaret(cell: number): void {
    const offset = characters(this.lowerCase).textOf(this.bytes.subarray(0, cell)).length;
    this.#input.setSelectionRange(offset, offset);
    this.requestUpdate();
  }

  /** Why some of what was typed cannot stay, if so. */
  #refusal(): string | undefined {
    const [typed, set] = [[...this.#input.value], characters(this.lowerCase)];
    const lacking = new Set(typed.filter((character) => set.bytesOf(character).length === 0));
    if (lacking.size > 0) return `A name cannot hold ${[...lacking].map((one) => `“${one}”`).join(" or ")}.`;
    return typed.length > this.longest ? `There is room for only ${this.longest} characters.` : undefined;
  }

  /** Drops what PETSCII lacks and what does not fit, and says so. */
  #tidy(): void {
    this.dispatchEvent(new CustomEvent("refusal", { detail: this.#refusal() }));
    const [caret, kept] = [this.#cellOf(this.#input.selectionEnd), this.bytes];
    this.bytes = kept;
    this.#moveCaret(caret);
  }

  #putCaretAt(x: number): void {
    const cells = [...this.querySelectorAll(".cell")];
    this.#moveCaret(cells.filter((cell) => cell.getBoundingClientRect().right < x).length);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("label")) this.#input.ariaLabel = this.label;
    if (this.hasUpdated) return;
    this.bytes = this.initial;
    this.#input.select();
  }

  protected override template(): unknown {
    const { bytes } = this;
    const [from, to] = [this.#cellOf(this.#input.selectionStart), this.#cellOf(this.#input.selectionEnd)];
    const cell = (_: unknown, at: number) => {
      const classes = { cell: true, marked: at >= from && at < to, caret: from === to && at === from };
      const byte = bytes[at];
      return html`<span class=${classMap(classes)}>${byte === undefined ? "" : characters(this.lowerCase).glyph(byte)}</span>`;
    };
    return html`<span aria-hidden="true">${this.label}</span>
      <div class="cells" .style=${`--cells: ${this.longest}`}>${Array.from({ length: this.longest }, cell)}${this.#input}</div>`;
  }
}

define("halftrack-name-field", NameField);
