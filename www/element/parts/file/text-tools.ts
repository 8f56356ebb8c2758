// The buttons that copy, save and edit a file that is a text.
import { html, nothing } from "lit";
import type { Entry, Media } from "../../../api/index.js";
import { extensionOf, textInfoOf } from "../../../api/text.js";
import { save } from "../../../shared/save.js";
import { withoutExtension } from "../../../shared/words.js";
import { define, inputs, Part } from "../../part.js";
import "../edit/text-dialog.js";

const NOTICE_MS = 2500;

class TextTools extends Part {
  static override properties = inputs("media", "entry", "saves", "edits", "notice", "isEditing");
  declare media: Media;
  declare entry: Entry;
  declare saves: boolean;
  declare edits: boolean;
  /** How the last copy went. */
  declare notice: string | undefined;
  declare isEditing: boolean;

  async #copy(): Promise<void> {
    const text = this.attempt(() => this.media.text(this.entry));
    if (text === undefined) return;
    try {
      await navigator.clipboard.writeText(text);
      this.notice = "Copied";
    } catch {
      // A page that is not served securely has no clipboard, and a frame may be denied it.
      this.notice = "The browser refused the clipboard";
    }
    setTimeout(() => (this.notice = undefined), NOTICE_MS);
  }

  #saveButton(label: string, extension: string, text: () => string | undefined): unknown {
    const name = `${withoutExtension(this.entry.fileName)}.${extension}`;
    return html`<button class="small" title=${name} @click=${() => this.attempt(() => save(name, text() ?? ""))}>${label}</button>`;
  }

  protected override template(): unknown {
    const { media, entry } = this;
    const info = textInfoOf(media, entry);
    if (!info) return nothing;
    const canEdit = this.edits && info.isEditable;
    return html`<span class="muted" role="status">${this.notice}</span>
      <button class="small" @click=${this.#copy}>Copy text</button>
      ${this.saves ? this.#saveButton("Save as text", extensionOf(info), () => media.text(entry)) : nothing}
      ${this.saves && info.kind === "document" ? this.#saveButton("Save as HTML", "html", () => media.html(entry)) : nothing}
      ${canEdit ? html`<button class="small" ?disabled=${entry.locked} title=${entry.locked ? "Unlock the file first" : nothing} @click=${() => (this.isEditing = true)}>Edit text…</button>` : nothing}
      ${this.isEditing ? html`<halftrack-text-dialog .media=${media} .entry=${entry} .kind=${info.kind} .onClose=${() => (this.isEditing = false)}></halftrack-text-dialog>` : nothing}`;
  }
}

define("halftrack-text-tools", TextTools);
