// The menu of a right click, a long press or the Menu key in the listing.
import { html, nothing } from "lit";
import { ref } from "lit/directives/ref.js";
import { stepInList } from "../../../shared/widgets.js";
import { type Command, commandsOf, shortKeys } from "../../editing/commands.js";
import type { Editor } from "../../editing/editor.js";

const MARGIN = 8;

/** It opens at the pointer, but wholly within the window. */
function showAt(menu: HTMLDialogElement, x: number, y: number): void {
  if (!menu.isConnected || menu.open) return;
  menu.showModal();
  menu.style.left = `${Math.max(MARGIN, Math.min(x, innerWidth - menu.offsetWidth - MARGIN))}px`;
  menu.style.top = `${Math.max(MARGIN, Math.min(y, innerHeight - menu.offsetHeight - MARGIN))}px`;
}

function moveFocus(event: KeyboardEvent): void {
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>("button:enabled")];
  const next = stepInList(event.key, items.indexOf(event.target as HTMLElement), items.length);
  if (next === undefined) return;
  event.preventDefault();
  items[next]?.focus();
}

export function contextMenu(editor: Editor, { x, y }: { x: number; y: number }, onClose: () => void): unknown {
  const { enter, download, rename, copy, paste, lock, up, down, remove, selectAll } = commandsOf(editor);
  const close = (event: Event) => {
    event.preventDefault();
    (event.target as Element).closest("dialog")?.close();
  };
  const item = (command: Command) => {
    const choose = (event: Event) => {
      close(event);
      editor.attempt(() => command.run?.());
    };
    return html`<button role="menuitem" ?disabled=${!command.run} @click=${choose}>
      <span class="grow">${command.label}</span><kbd aria-hidden="true">${shortKeys(command)}</kbd></button>`;
  };
  const commands = [enter, download, rename, copy, paste, lock, up, down, remove, selectAll];
  // Lit calls `ref` before the element is in the document.
  const show = (menu?: Element) => menu instanceof HTMLDialogElement && queueMicrotask(() => showAt(menu, x, y));
  return html`<dialog class="menu context-menu" aria-label="Chosen files" ${ref(show)} @close=${onClose} @click=${close} @contextmenu=${close}>
    <div class="items" role="menu" aria-label="Chosen files" @keydown=${moveFocus}>
      ${commands.map((command) => (command.isOffered ? item(command) : nothing))}</div>
  </dialog>`;
}
