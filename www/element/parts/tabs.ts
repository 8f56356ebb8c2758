import { html, nothing } from "lit";
import { type Finding, groupFindings } from "../../api/index.js";
import { badge } from "../../shared/widgets.js";
import { count } from "../../shared/words.js";
import type { Tab } from "../types.js";
import { TAB_NAMES } from "../views.js";

const NOUNS = { error: "error", warning: "warning", info: "note" };

/** How many kinds there are of the gravest severity, such as "2 warnings". In a narrow pane a mark replaces the word. */
function tally(findings: Finding[]): unknown {
  const groups = groupFindings(findings);
  const severity = groups[0]?.severity;
  if (!severity) return nothing;
  const kinds = groups.filter((group) => group.severity === severity).length;
  const words = count(kinds, NOUNS[severity]);
  return html` <span class="tally ${severity}" title=${words}><span class="in-words">${words}</span>
    <span class="in-short" aria-hidden="true">${badge(severity)}${kinds}</span></span>`;
}

export function tabList(tabs: Tab[], current: Tab, findings: Finding[], show: (tab: Tab) => void): unknown {
  if (tabs.length < 2) return nothing;
  const onKey = (event: KeyboardEvent) => {
    const here = tabs.indexOf(current);
    const wanted = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const index = (wanted + tabs.length) % tabs.length;
    show(tabs[index] as Tab);
    ((event.currentTarget as Element).children[index] as HTMLElement).focus();
  };
  const button = (
    tab: Tab,
  ) => html`<button role="tab" part="tab" aria-selected=${tab === current} tabindex=${tab === current ? 0 : -1} @click=${() => show(tab)}>
    ${TAB_NAMES[tab]}${tab === "findings" ? tally(findings) : nothing}</button>`;
  return html`<div class="tabs" role="tablist" aria-label="Views" @keydown=${onKey}>${tabs.map(button)}</div>`;
}
