import type { Draft } from "./editing/draft.js";

/** What only our own page gives a viewer. */
export interface PageOptions {
  /** The edits of the medium in view. The page keeps them while it shows another. */
  draft: Draft;
  /** The page has put the main button among the actions. */
  hasMainButton: boolean;
  /** The subdirectory or container that the address names, as `SelectionState.path` gives it. */
  path: string | undefined;
  /** The user has entered or left one. */
  onPath(path: string): void;
  /** Takes files that were dropped on the listing, but are media of their own. */
  open(files: File[]): void;
}
