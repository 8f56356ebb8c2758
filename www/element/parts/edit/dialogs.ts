// The dialogs of the edits that need an answer first.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Entry, Finding, Media, Place, Validation } from "../../../api/index.js";
import { rawTitle } from "../../../api/outline.js";
import { characters } from "../../../shared/petscii.js";
import { byTrack } from "../../../shared/places.js";
import { dialog, facts, lossList } from "../../../shared/widgets.js";
import { count } from "../../../shared/words.js";
import type { Step } from "../../editing/draft.js";
import type { EditDialog, Editor } from "../../editing/editor.js";
import { contextMenu } from "./context-menu.js";
import type { NameRequest } from "./name-dialog.js";
import "./name-dialog.js";
import { petsciiDialog } from "./petscii-dialog.js";

type Naming = Pick<NameRequest, "title" | "fields" | "action" | "submit"> & Partial<NameRequest>;

const LONGEST = { name: 16, archiveName: 24, id: 5 };
const LINES = {
  Dashes: "----------------",
  Line: "────────────────",
  "Box top": "╭──────────────╮",
  "Box sides": "│              │",
  "Box bottom": "╰──────────────╯",
  Blank: "                ",
};

function renaming(editor: Editor, { index, rawName, geos }: Entry): Naming {
  // GEOS writes its names in ASCII, which has the letters of the lower-case set.
  const initial = geos ? characters(true).bytesOf(String.fromCharCode(...rawName)) : rawName;
  const inAscii = (bytes: Uint8Array) => new TextEncoder().encode(characters(true).textOf(bytes));
  const submit = (typed: Uint8Array) => {
    const name = geos ? inAscii(typed) : typed;
    const run = (media: Media) => {
      media.rename(index, name);
      return index;
    };
    if (`${typed}` !== `${initial}`) editor.apply({ title: "rename", run });
  };
  const fields = [{ label: "Name", initial, longest: LONGEST.name }];
  return { title: "Rename", action: "Rename", fields, submit, ...(geos && { lowerCase: true, hasGraphics: false }) };
}

/** A line goes under the chosen entry, or else at the end. */
function addingArt(editor: Editor): Naming {
  const submit = (line: Uint8Array) => {
    const { entry, media } = editor.selection;
    const to = entry ? entry.index + 1 : media.entries.length;
    const run = (media: Media) => {
      media.moveEntry(media.addSeparator(line), to);
      return to;
    };
    editor.apply({ title: "add a line", run });
  };
  const fields = [{ label: "Line", initial: characters().bytesOf(LINES.Dashes), longest: LONGEST.name }];
  return { title: "Add a separator or art", action: "Add", fields, lines: LINES, submit };
}

function retitling(editor: Editor): Naming {
  const [before, isDisk] = [rawTitle(editor.selection.media), editor.can("directory")];
  const fields = [{ label: "Name", initial: before.label, longest: isDisk ? LONGEST.name : LONGEST.archiveName }];
  if (isDisk) fields.push({ label: "ID and DOS type", initial: before.id, longest: LONGEST.id });
  const submit = (label: Uint8Array, id = before.id) => {
    const run = (media: Media) => {
      if (`${label}` !== `${before.label}`) media.setLabel(label);
      if (`${id}` !== `${before.id}`) media.setId(id);
    };
    editor.apply({ title: "change of name", run });
  };
  return { title: isDisk ? "Disk name and ID" : "Name of the archive", action: "Change", fields, submit };
}

function validation({ freed, claimed, miscounted }: Validation, onClose: () => void): unknown {
  if (freed.length + claimed.length + miscounted.length === 0)
    return dialog(
      "Validate",
      html`<p>The BAM matches the files. Nothing would change.</p>`,
      html`<button autofocus>Close</button>`,
      onClose,
    );
  const sectors = (places: Place[], what: string, why: string) =>
    places.length === 0
      ? nothing
      : html`<div><h3>${count(places.length, "sector")} would ${what}</h3>
      <p class="muted">${why}</p>${facts(byTrack(places), "table")}</div>`;
  const body = html`${sectors(freed, "be freed", "No file has them, but a loader of the disk's own may keep data there.")}
    ${sectors(claimed, "be marked used", "A file has them, and the next one saved could overwrite it.")}
    ${miscounted.length > 0 ? html`<h3>The count of free sectors would be mended on ${count(miscounted.length, "track")}</h3>` : nothing}
    <p class="muted">GEOS files, partitions and boot sectors stay whole.</p>`;
  const step: Step = { title: "validate", run: (media) => media.validate() };
  const confirm = ({ target }: Event) =>
    target?.dispatchEvent(new CustomEvent("edit", { detail: step, bubbles: true }));
  const buttons = html`<button autofocus>Cancel</button><button class="primary" @click=${confirm}>Validate</button>`;
  return dialog("Validate", body, buttons, onClose);
}

function copyLosses(editor: Editor, losses: Finding[], onClose: () => void): unknown {
  const buttons = html`<button @click=${() => editor.undo()}>Take it back</button><button class="primary" autofocus>Keep it</button>`;
  return dialog("The copy differs", lossList(losses), buttons, onClose);
}

function dialogFor(editor: Editor, asked: EditDialog, lowerCase: boolean): unknown {
  // A dialog tells of its closing late, and by then the next may be open.
  const onClose = () => editor.dialog === asked && editor.ask(undefined);
  const { entry } = editor.selection;
  const ask = (naming: Naming) =>
    html`<halftrack-name-dialog .request=${{ lowerCase, hasGraphics: true, onClose, ...naming }}></halftrack-name-dialog>`;
  switch (asked.kind) {
    case "menu":
      return contextMenu(editor, asked, onClose);
    case "rename":
      return entry ? ask(renaming(editor, entry)) : nothing;
    case "art":
      return ask(addingArt(editor));
    case "title":
      return ask(retitling(editor));
    case "validate":
      return validation(asked.validation, onClose);
    case "petscii":
      return petsciiDialog(asked, onClose);
    case "losses":
      return copyLosses(editor, asked.losses, onClose);
  }
}

export function editDialog(editor: Editor, lowerCase: boolean): unknown {
  return editor.dialog ? keyed(editor.dialog, dialogFor(editor, editor.dialog, lowerCase)) : nothing;
}
