// The dialog that lists the keys.
import { html } from "lit";
import { dialog } from "../../shared/widgets.js";

export type KeyList = [keys: string, action: string][];

const DIRECTORY: KeyList = [
  ["↑ ↓ Home End", "Choose a file"],
  ["A…Z", "Jump to a name"],
  ["Enter", "Show the file"],
  ["Shift+↑ Shift+↓", "Choose several"],
  ["Ctrl+A", "Choose all"],
  ["Esc", "Keep only one chosen"],
];
const EDITING: KeyList = [
  ["F2", "Rename"],
  ["Delete", "Delete"],
  ["Ctrl+C Ctrl+V", "Copy, paste"],
  ["Alt+↑ Alt+↓", "Move"],
  ["Insert", "Add a separator"],
  ["Shift+F10", "Show the menu"],
  ["Ctrl+Z Ctrl+Y", "Undo, redo"],
  ["Ctrl+S", "Save"],
];
const PICTURE: KeyList = [
  ["+ - 0", "Zoom in, out, to the whole"],
  ["← ↑ → ↓", "Move"],
  ["Enter", "Choose the sector"],
];

/** `more` are the keys of the page around the viewer. */
export function keysDialog(canEdit: boolean, onClose: () => void, more: Record<string, KeyList> = {}): unknown {
  const groups = { ...more, "In the directory": DIRECTORY, Editing: canEdit ? EDITING : [], "In a picture": PICTURE };
  const line = ([keys, action]: KeyList[number]) =>
    html`<div><dt>${keys.split(" ").map((key) => html`<kbd class="key">${key}</kbd> `)}</dt><dd>${action}</dd></div>`;
  const body = Object.entries(groups)
    .filter(([, list]) => list.length > 0)
    .map(
      ([heading, list]) => html`<section><h3>${heading}</h3><dl class="facts keys">${list.map(line)}</dl></section>`,
    );
  return dialog("Keys", body, html`<button autofocus>Close</button>`, onClose);
}
