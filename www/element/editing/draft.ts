// The edits of one medium, kept outside the wasm so that they outlive a trap and can be made again on a fresh copy.
import type { Media } from "../../api/index.js";

export interface Step {
  /** Follows "Undo", such as "rename". */
  title: string;
  /** Makes the change, from nothing but what it has captured. It may give the index of the entry to choose, or several. */
  run(media: Media): unknown;
}

/** A "new" medium has no file yet. A "restored" one has changes from an earlier visit that its file lacks. */
export type DraftOrigin = "file" | "new" | "restored";

export class Draft {
  readonly origin: DraftOrigin;
  #steps: Step[] = [];
  #done = 0;
  /** The last step of the state that the user has as a file. Nothing stands for the state before any step. */
  #saved: Step | "never" | undefined;

  constructor(origin: DraftOrigin = "file") {
    this.origin = origin;
    if (origin !== "file") this.#saved = "never";
  }

  get toUndo(): Step | undefined {
    return this.#steps[this.#done - 1];
  }

  get toRedo(): Step | undefined {
    return this.#steps[this.#done];
  }

  /** It differs from what was opened. */
  get isChanged(): boolean {
    return this.#done > 0;
  }

  get isUnsaved(): boolean {
    return this.toUndo !== this.#saved;
  }

  markSaved(): void {
    this.#saved = this.toUndo;
  }

  /** Brings a medium that has just been opened to the present state. */
  replay(media: Media): void {
    media.keepHistory();
    for (const step of this.#steps.slice(0, this.#done)) media.transaction(() => step.run(media));
  }

  apply(media: Media, step: Step): unknown {
    const before = media.revision;
    const result = media.transaction(() => step.run(media));
    if (media.revision !== before) this.#steps.splice(this.#done++, this.#steps.length, step);
    return result;
  }

  undo(media: Media): void {
    if (media.undo()) this.#done--;
  }

  redo(media: Media): void {
    const step = this.toRedo;
    if (!step) return;
    // A medium that was opened again has never been in the undone states.
    if (!media.redo()) media.transaction(() => step.run(media));
    this.#done++;
  }
}

/** Has the browser ask before the page is left, whenever `hasUnsaved`. */
export function guardUnsaved(hasUnsaved: () => boolean, signal?: AbortSignal): void {
  addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault(), { signal });
}
