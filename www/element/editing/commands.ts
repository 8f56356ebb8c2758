// Everything that the user can ask of the editor. The menus, the buttons and the keys all follow from this.
import type { Edit, Media } from "../../api/index.js";
import type { Choice } from "../part.js";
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
  const { media, entry, entries } = selection;
  const indices = entries.map(({ index }) => index);
  const offer = (isOffered: boolean, label: string, run: Command["run"] | false, ...keys: string[]): Command => {
    return { label, keys, isOffered, run: (isOffered && run) || undefined };
  };
  const command = (needs: Edit, label: string, run: Command["run"] | false, ...keys: string[]) =>
    offer(edits.includes(needs), label, run, ...keys);
  const ask = (dialog: EditDialog) => () => editor.ask(dialog);
  /** One step that changes each chosen entry. They stay chosen. */
  const onEach = (title: string, change: (media: Media, index: number) => void) => {
    const run = (media: Media) => {
      for (const index of indices) change(media, index);
      return indices;
    };
    return indices.length > 0 && (() => editor.apply({ title, run }));
  };
  const moveBy = (rows: 1 | -1) =>
    indices.length > 0 && indices.every((index) => media.entries[index + rows]) && (() => editor.moveBy(indices, rows));
  const retype = (type: (typeof TYPES)[number]) => {
    const change = onEach("change of type", (media, index) => media.setType(index, type));
    return command("type", type, entries.some((one) => one.type !== type) && change);
  };
  const areLocked = entries.length > 0 && entries.every(({ locked }) => locked);
  const lock = onEach("change of lock", (media, index) => media.setLocked(index, !areLocked));
  const deleteAll = (media: Media) => {
    for (const index of [...indices].reverse()) media.delete(index);
  };
  const remove = indices.length > 0 && (() => editor.apply({ title: "delete", run: deleteAll }));
  const { sources } = clipboard;
  const below = entry && entry.index + 1;
  const only = entries.length === 1 ? entry : undefined;
  const several = entries.length > 1 ? ` ${entries.length} files` : "";
  // Lines of art have nothing to download.
  const withData = entries.filter(({ separator }) => !separator).length;
  const chooseAll = () => editor.request("choose", { entry: entry?.index ?? 0, extend: "all" } satisfies Choice);

  return {
    enter: offer(Boolean(only && media.canOpen(only)), "Open", () => editor.request("enter", only)),
    download: offer(
      selection.views.has("actions"),
      withData > 1 ? `Download ${withData} files` : "Download",
      withData > 0 && (() => editor.request("download", "all chosen")),
    ),
    selectAll: offer(media.entries.length > 1, "Select all", chooseAll, "Control+A"),
    art: command("directory", "Separator or art…", ask({ kind: "art" }), "Insert"),
    paste: command("add", "Paste", sources.length > 0 && (() => editor.copyIn(sources, below)), "Control+V"),
    rename: command("rename", "Rename…", only && ask({ kind: "rename" }), "F2"),
    copy: offer(true, `Copy${several}`, indices.length > 0 && (() => editor.copy(indices)), "Control+C"),
    lock: command("directory", `${areLocked ? "Unlock" : "Lock"}${several}`, lock),
    remove: command("delete", `Delete${several}`, remove, "Delete", "Backspace"),
    types: TYPES.map(retype),
    up: command("order", "Move up", moveBy(-1), "Alt+ArrowUp"),
    down: command("order", "Move down", moveBy(1), "Alt+ArrowDown"),
    title: command("label", media.geometry ? "Disk name and ID…" : "Name of the archive…", ask({ kind: "title" })),
    sort: command("order", "Sort by name", () => editor.apply({ title: "sort", run: (media) => media.sort() })),
    validate: command("directory", "Validate…", () => editor.ask({ kind: "validate", validation: media.validation() })),
    unprotect: command("unprotect", "Lift the protection", () =>
      editor.apply({ title: "lifting of the protection", run: (media) => media.unprotect() }),
    ),
    undo: offer(edits.length > 0, "Undo", draft.toUndo && media.canUndo && (() => editor.undo()), "Control+Z"),
    redo: offer(edits.length > 0, "Redo", draft.toRedo && (() => editor.redo()), "Control+Shift+Z", "Control+Y"),
  } satisfies Record<string, Command | Command[]>;
}

export type Commands = ReturnType<typeof commandsOf>;

export const shortKeys = ({ keys }: Command) => keys?.[0]?.replace("Control", "Ctrl").replace("Arrow", "") ?? "";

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
