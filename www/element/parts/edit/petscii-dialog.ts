// Asks whether text files are to be converted to PETSCII as they are added.
import { html, nothing } from "lit";
import { badge, dialog } from "../../../shared/widgets.js";
import { count } from "../../../shared/words.js";
import type { PetsciiQuestion } from "../../editing/text-files.js";

export function petsciiDialog({ files, answer }: PetsciiQuestion, onClose: () => void): unknown {
  const subject = files.length === 1 ? `${files[0]?.name} is a text` : `${count(files.length, "file")} are texts`;
  const lacking = [...new Set(files.flatMap(({ replaced }) => [...replaced]))].join(" ");
  const body = html`<p>${subject} from a modern computer. A Commodore has other codes for small letters and for the end of a line.</p>
    ${lacking ? html`<p class="notice">${badge("warning")}<span>PETSCII lacks <code>${lacking}</code>, so the nearest characters are written instead.</span></p>` : nothing}`;
  const buttons = html`<button>Cancel</button><button @click=${() => answer("keep")}>Add unchanged</button>
    <button class="primary" autofocus @click=${() => answer("convert")}>Convert</button>`;
  return dialog("Convert to PETSCII?", body, buttons, () => {
    // This counts only if no button has answered before.
    answer("cancel");
    onClose();
  });
}
