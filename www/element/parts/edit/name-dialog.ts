// Asks for names in PETSCII, with a picker for its graphics.
import { html, nothing } from "lit";
import { HalftrackError } from "../../../api/index.js";
import { characters, GRAPHICS, withGlyphs } from "../../../shared/petscii.js";
import { badge, dialog, stepInGrid } from "../../../shared/widgets.js";
import { hex, messageOf } from "../../../shared/words.js";
import { define, inputs, Part } from "../../part.js";
import type { NameField } from "./name-field.js";
import "./name-field.js";

export interface NameRequest {
  title: string;
  fields: { label: string; initial: Iterable<number>; longest: number }[];
  lowerCase: boolean;
  hasGraphics: boolean;
  /** Whole lines to start from, by their names. With these, the dialog can stay open for the next line. */
  lines?: Record<string, string>;
  action: string;
  /** Gets the bytes of each field. What it throws is shown, and the dialog stays. */
  submit(...values: Uint8Array[]): void;
  onClose(): void;
}

class NameDialog extends Part {
  static override properties = inputs("request", "problem", "key");
  declare request: NameRequest;
  declare problem: string | undefined;
  /** The picker's one stop for the Tab key. */
  declare key: number | undefined;
  #lastField: NameField | undefined;

  get #fields(): NameField[] {
    return [...this.querySelectorAll<NameField>("halftrack-name-field")];
  }

  get #field(): NameField | undefined {
    return this.#lastField ?? this.#fields[0];
  }

  protected override firstUpdated(): void {
    // By then the fields are drawn and the dialog is open.
    void this.#field?.updateComplete.then(() => this.#field?.focus());
  }

  #submit(event: Event, closes: boolean): void {
    event.preventDefault();
    event.stopPropagation();
    try {
      this.request.submit(...this.#fields.map(({ bytes }) => bytes));
      this.problem = undefined;
      if (closes) this.querySelector("dialog")?.close();
    } catch (error) {
      if (error instanceof HalftrackError && error.code === "crashed") this.tell("fault", error);
      this.problem = messageOf(error);
    }
  }

  #type(byte: number): void {
    // A line that is only a suggestion may be typed over. A name is there to be added to.
    if (!this.request.lines) this.#field?.deselectWhole();
    this.#field?.type(byte);
  }

  #picker(): unknown {
    const set = characters(this.request.lowerCase);
    // A click leaves the focus in the field, so that typing can go on.
    const key = (byte: number, index: number) => html`<button tabindex=${index === (this.key ?? 0) ? 0 : -1}
      aria-label="$${hex(byte)} ${set.textOf([byte])}" title="$${hex(byte)}" @focus=${() => (this.key = index)}
      @mousedown=${(event: Event) => event.preventDefault()} @click=${() => this.#type(byte)}>${set.glyph(byte)}</button>`;
    return html`<div class="picker" role="toolbar" aria-label="PETSCII graphics" 
      @keydown=${(event: KeyboardEvent) => stepInGrid(event, [...this.querySelectorAll<HTMLElement>(".picker button")])}>${GRAPHICS.map(key)}</div>`;
  }

  #lines(lines: Record<string, string>): unknown {
    const use = (text: string) => {
      if (this.#field) this.#field.bytes = characters().bytesOf(text);
      this.#field?.focus();
    };
    const button = ([name, text]: [string, string]) =>
      html`<button class="small" @click=${() => use(text)}>${name}</button>`;
    return html`<div class="row" role="group" aria-label="Start from">${Object.entries(lines).map(button)}</div>`;
  }

  protected override template(): unknown {
    const { title, fields, lowerCase, hasGraphics, lines, action, onClose } = this.request;
    const field = ({ label, initial, longest }: NameRequest["fields"][number]) =>
      html`<halftrack-name-field .label=${label} .initial=${initial} .longest=${longest} .lowerCase=${lowerCase}
        @refusal=${({ detail }: CustomEvent<string | undefined>) => (this.problem = detail)}
        @focusin=${(event: Event) => (this.#lastField = event.currentTarget as NameField)}
        @keydown=${(event: KeyboardEvent) => event.key === "Enter" && this.#submit(event, true)}></halftrack-name-field>`;
    const body = html`${fields.map(field)}
      ${this.problem ? html`<p class="notice" role="alert">${badge("error")}<span>${withGlyphs(this.problem)}</span></p>` : nothing}
      ${lines ? this.#lines(lines) : nothing}${hasGraphics ? this.#picker() : nothing}`;
    const buttons = html`<button>${lines ? "Close" : "Cancel"}</button>
      ${lines ? html`<button @click=${(event: Event) => this.#submit(event, false)}>${action} and go on</button>` : nothing}
      <button class="primary" @click=${(event: Event) => this.#submit(event, true)}>${action}</button>`;
    return dialog(title, body, buttons, onClose);
  }
}

define("halftrack-name-dialog", NameDialog);
