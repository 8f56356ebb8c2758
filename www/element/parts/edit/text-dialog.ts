// Edits a BASIC program or a plain text, and puts it back as one step.
import { html, nothing } from "lit";
import { type Entry, HalftrackError, type Media } from "../../../api/index.js";
import { twinOf } from "../../../api/outline.js";
import type { TextInfo } from "../../../api/text.js";
import { badge, dialog } from "../../../shared/widgets.js";
import { messageOf } from "../../../shared/words.js";
import type { Step } from "../../editing/draft.js";
import { define, inputs, Part } from "../../part.js";

const CODES = html`Control codes stand in braces, such as <code>{clr}</code>, <code>{red}</code> or <code>{3 down}</code>.`;

class TextDialog extends Part {
  static override properties = inputs("media", "entry", "kind", "onClose", "problem");
  declare media: Media;
  declare entry: Entry;
  declare kind: TextInfo["kind"];
  declare onClose: () => void;
  declare problem: string | undefined;
  #original: string | undefined;

  get #text(): string {
    return this.querySelector("textarea")?.value ?? "";
  }

  protected override firstUpdated(): void {
    this.querySelector("textarea")?.setSelectionRange(0, 0);
    this.querySelector("dialog")?.addEventListener("cancel", (event) => {
      if (this.#text === this.#original) return;
      event.preventDefault();
      this.problem = "The text has changed. Choose Put back to keep it, or Cancel to drop it.";
    });
  }

  /** The change is tried on a copy first, so that a mistake is shown here and the typing is not lost. */
  #submit(event: Event): void {
    event.stopPropagation();
    const [{ index }, text] = [this.entry, this.#text];
    const run = (media: Media) => {
      media.setText(index, text);
      return index;
    };
    const trial = twinOf(this.media);
    try {
      run(trial);
      this.querySelector("dialog")?.close();
      if (text !== this.#original) this.tell("edit", { title: "edit of the text", run } satisfies Step);
    } catch (error) {
      if (error instanceof HalftrackError && error.code === "crashed") this.tell("fault", error);
      this.problem = messageOf(error);
    } finally {
      trial.free();
    }
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#submit(event);
  }

  protected override template(): unknown {
    this.#original ??= this.media.text(this.entry, { codes: true });
    const help = this.kind === "basic" ? html`Type in small letters: a capital is a shifted letter. ${CODES}` : nothing;
    const hasCodes = this.kind === "plain" && this.media.text(this.entry) !== this.#original;
    const body = html`<textarea aria-label="Text" autofocus spellcheck="false" autocapitalize="off" autocorrect="off"
        .value=${this.#original ?? ""} @keydown=${this.#onKey}></textarea>
      ${help !== nothing || hasCodes ? html`<p class="muted">${hasCodes ? CODES : help}</p>` : nothing}
      ${this.problem ? html`<p class="notice" role="alert">${badge("error")}<span>${this.problem}</span></p>` : nothing}`;
    const buttons = html`<button>Cancel</button>
      <button class="primary" aria-keyshortcuts="Control+Enter" @click=${this.#submit}>Put back</button>`;
    return dialog(`Edit ${this.entry.readableName}`, body, buttons, this.onClose);
  }
}

define("halftrack-text-dialog", TextDialog);
