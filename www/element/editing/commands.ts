// Everything that the user can ask of the editor. The menus, the buttons and the keys all follow from this.
import type { Edit, Entry, Media } from "../../api/index.js";
import { clipboard } from "./copying.js";
import type { EditDialog, Editor } from "./editor.js";

export interface Command {
  label: string;
  /** As `aria-keyshortcuts` writes them. The first is the one shown. */
  keys?: string[];
  /** Whether this medium has it at all. */
  isOffered: boolean;
  /** Nothing while it cannot be used. */
  run: (() => void) | undefined;
}

const TYPES = ["PRG", "SEQ", "USR", "DEL"] as const;

export function commandsOf(editor: Editor) {
  const { draft, edits, selection } = editor;
  const { media, entry } = selection;
  const command = (needs: Edit, label: string, run: Command["run"] | false, ...keys: string[]): Command => {
    const isOffered = edits.includes(needs);
    return { label, keys, isOffered, run: (isOffered && run) || undefined };
  };
  const history = (label: string, run: Command["run"] | false, ...keys: string[]): Command => {
    return { label, keys, isOffered: edits.length > 0, run: (edits.length > 0 && run) || undefined };
  };
  const ask = (dialog: EditDialog) => () => editor.ask(dialog);
  const onEntry = (title: string, change: (media: Media, entry: Entry) => unknown) =>
    entry && (() => editor.apply({ title, run: (media) => change(media, entry) }));
  const moveBy = (rows: number) =>
    entry && media.entries[entry.index + rows] && (() => editor.move(entry.index, entry.index + rows));
  const retype = (type: (typeof TYPES)[number]) => {
    const change = (media: Media, { index }: Entry) => {
      media.setType(index, type);
      return index;
    };
    return command("type", type, entry?.type !== type && onEntry("change of type", change));
  };
  const lock = onEntry("change of lock", (media, { index, locked }) => media.setLocked(index, !locked));
  const { source } = clipboard;
  const below = entry && entry.index + 1;

  return {
    art: command("directory", "Separator or art…", ask({ kind: "art" }), "Insert"),
    paste: command("add", "Paste", source && (() => editor.copyIn([source], below)), "Control+V"),
    rename: command("rename", "Rename…", entry && ask({ kind: "rename" }), "F2"),
    copy: { label: "Copy", keys: ["Control+C"], isOffered: true, run: entry && (() => editor.copy(entry.index)) },
    lock: command("directory", entry?.locked ? "Unlock" : "Lock", lock),
    remove: command(
      "delete",
      "Delete",
      onEntry("delete", (media, { index }) => media.delete(index)),
      "Delete",
      "Backspace",
    ),
    types: TYPES.map(retype),
    up: command("order", "Move up", moveBy(-1), "Alt+ArrowUp"),
    down: command("order", "Move down", moveBy(1), "Alt+ArrowDown"),
    title: command("label", media.geometry ? "Disk name and ID…" : "Name of the archive…", ask({ kind: "title" })),
    sort: command("order", "Sort by name", () => editor.apply({ title: "sort", run: (media) => media.sort() })),
    validate: command("directory", "Validate…", () => editor.ask({ kind: "validate", validation: media.validation() })),
    unprotect: command("unprotect", "Lift the protection", () =>
      editor.apply({ title: "lifting of the protection", run: (media) => media.unprotect() }),
    ),
    undo: history("Undo", draft.toUndo && media.canUndo && (() => editor.undo()), "Control+Z"),
    redo: history("Redo", draft.toRedo && (() => editor.redo()), "Control+Shift+Z", "Control+Y"),
  } satisfies Record<string, Command | Command[]>;
}

export type Commands = ReturnType<typeof commandsOf>;

/** A Mac's Command key counts as Control. */
export function keysOf({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): string {
  const held = [(ctrlKey || metaKey) && "Control", altKey && "Alt", shiftKey && "Shift"].filter(Boolean);
  return [...held, key?.length === 1 ? key.toUpperCase() : key].join("+");
}

/** Whether a key belongs to a field or a dialog, or would copy text that the user has marked. */
export function isForOthers(event: KeyboardEvent): boolean {
  const isOwner = (node: EventTarget) => node instanceof Element && node.matches("input, textarea, select, dialog");
  return event.composedPath().some(isOwner) || (keysOf(event) === "Control+C" && `${getSelection()}` !== "");
}
