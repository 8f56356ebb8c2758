import type { Draft } from "./editing/draft.js";

/** What only our own page gives a viewer. */
export interface PageOptions {
  /** The edits of the medium in view. The page keeps them while it shows another. */
  draft: Draft;
  /** The page has put the main button among the actions. */
  hasMainButton: boolean;
  /** Takes files that were dropped on the listing, but are media of their own. */
  open(files: File[]): void;
}
