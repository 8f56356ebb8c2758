// The keys that work anywhere on the page.
import { isForOthers } from "../../element/editing/commands.js";
import { type KeyList, keysDialog } from "../../element/parts/keys.js";
import type { PageState } from "../state/page-state.js";

const ON_THE_PAGE: KeyList = [
  ["?", "Show these keys"],
  ["/", "Search the opened files"],
  ["← ↑ → ↓", "Move among the cards"],
];

export function showKeys(state: PageState): void {
  state.showDialog(keysDialog(true, () => state.showDialog(undefined), { "On the page": ON_THE_PAGE }));
}

export function listenForKeys(state: PageState, root: ParentNode): void {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || isForOthers(event)) return;
    const search = event.key === "/" && root.querySelector<HTMLElement>("[type=search]");
    if (search || event.key === "?") event.preventDefault();
    if (search) search.focus();
    else if (event.key === "?") showKeys(state);
  });
}
