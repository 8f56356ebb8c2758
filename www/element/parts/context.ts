import type { Editor } from "../editing/editor.js";
import type { PageOptions } from "../page-options.js";
import type { SelectionState } from "../selection.js";
import type { Tab } from "../types.js";

/** What the header and the panes are drawn from, and what they may ask of the workspace. */
export interface Context {
  selection: SelectionState;
  /** Only where the host allows editing. */
  editor: Editor | undefined;
  page: PageOptions | undefined;
  run: boolean;
  lowerCase: boolean;
  rom: Uint8Array | undefined;
  showTab(tab: Tab): void;
  leaveTo(depth: number): void;
}
