// Dragging in and onto the listing: its own rows, those of another viewer, and the user's files.
import type { Media } from "../../../api/index.js";
import { DRAGGED, dragged } from "../../editing/copying.js";
import type { Editor } from "../../editing/editor.js";

export interface DropHost extends HTMLElement {
  readonly editor: Editor | undefined;
  readonly openAsMedia: ((files: File[]) => void) | undefined;
  /** The entry before which a drop would land. Past the last, it is their number. */
  dropsAt: number | undefined;
}

function entryUnder({ target }: Event): { row: HTMLElement; index: number } | undefined {
  const row = target instanceof Element ? target.closest<HTMLElement>("[data-entry]") : null;
  return row ? { row, index: Number(row.dataset.entry) } : undefined;
}

function placeOf(event: DragEvent, media: Media): number {
  const under = entryUnder(event);
  if (!under) return (event.target as Element).closest(".heading-row") ? 0 : media.entries.length;
  const { top, height } = under.row.getBoundingClientRect();
  return under.index + Number(event.clientY > top + height / 2);
}

export function listenForListingDrops(host: DropHost, onFault: (error: unknown) => void): void {
  /** The entries of this listing that are being dragged. */
  let own: number[] | undefined;
  const takes = ({ dataTransfer }: DragEvent) => {
    const isWelcome = dataTransfer?.types.some((type) => type === "Files" || type === DRAGGED);
    return isWelcome && host.editor?.can(own === undefined ? "add" : "order") ? host.editor : undefined;
  };
  const on = (
    type: "dragstart" | "dragend" | "dragover" | "dragleave" | "drop",
    handle: (event: DragEvent) => unknown,
  ) =>
    host.addEventListener(type, async (event) => {
      try {
        await handle(event);
      } catch (error) {
        onFault(error);
      }
    });

  on("dragstart", (event) => {
    const held = entryUnder(event)?.index;
    if (held === undefined || !host.editor) return;
    const chosen = host.editor.selection.entries.map(({ index }) => index);
    own = chosen.includes(held) ? chosen : [held];
    dragged.hold(host.editor.selection.media, own);
    event.dataTransfer?.setData(DRAGGED, `${own}`);
  });
  on("dragend", () => (own = host.dropsAt = undefined));
  on("dragleave", ({ relatedTarget }) => {
    if (!host.contains(relatedTarget as Node)) host.dropsAt = undefined;
  });
  on("dragover", (event) => {
    const editor = takes(event);
    if (!editor || !event.dataTransfer) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = own === undefined ? "copy" : "move";
    host.dropsAt = placeOf(event, editor.selection.media);
  });
  on("drop", (event) => {
    const [editor, from, transfer] = [takes(event), own, event.dataTransfer];
    own = host.dropsAt = undefined;
    // A folder is left to the page, which opens it.
    if (!editor || !transfer || [...transfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) return;
    event.preventDefault();
    const at = placeOf(event, editor.selection.media);
    if (from !== undefined) return editor.moveTo(from, at);
    if (!transfer.types.includes(DRAGGED)) return editor.addFiles([...transfer.files], at, host.openAsMedia);
    return editor.copyIn(dragged.sources, at);
  });
}
