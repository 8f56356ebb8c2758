import type { Dropped } from "../state/catalogue.js";
import { dropped } from "./files.js";

export interface DropHandlers {
  onHover(isOver: boolean): void;
  onDrop(files: Promise<Dropped[]>): void;
}

const hasFiles = (transfer: DataTransfer | null): transfer is DataTransfer =>
  Boolean(transfer?.types.includes("Files"));

/** Makes the whole window take dropped files and folders. */
export function listenForDrops({ onHover, onDrop }: DropHandlers): void {
  addEventListener("dragover", (event) => {
    // A listing that takes the drop has said so already.
    onHover(hasFiles(event.dataTransfer) && !event.defaultPrevented);
    if (hasFiles(event.dataTransfer)) event.preventDefault();
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (relatedTarget === null) onHover(false);
  });
  addEventListener("drop", (event) => {
    onHover(false);
    if (!hasFiles(event.dataTransfer) || event.defaultPrevented) return;
    event.preventDefault();
    onDrop(dropped(event.dataTransfer));
  });
}
