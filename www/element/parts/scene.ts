import type { SelectionState } from "../selection.js";
import type { Tab } from "../types.js";

/** What the header and the panes are drawn from, and what they may ask of the workspace. */
export interface Scene {
  selection: SelectionState;
  run: boolean;
  lowerCase: boolean;
  rom: Uint8Array | undefined;
  ownsWheel: boolean;
  showTab(tab: Tab): void;
  leaveTo(depth: number): void;
}
