// Small pieces of interface that the viewer and the page both use.
import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { type Detail, type Finding, groupFindings } from "../api/index.js";
import { withGlyphs } from "./petscii.js";

const SEVERITIES = { error: ["×", "Error"], warning: ["!", "Warning"], info: ["i", "Note"] } as const;

export function badge(severity: Finding["severity"]): TemplateResult {
  const [mark, name] = SEVERITIES[severity];
  return html`<span class="badge ${severity}" role="img" aria-label=${name}>${mark}</span>`;
}

export function facts(details: Detail[], layout: "table" | "inline"): TemplateResult {
  return html`<dl class="facts ${layout}">${details.map(({ label, value }) => html`<div><dt>${label}</dt><dd>${withGlyphs(value)}</dd></div>`)}</dl>`;
}

/** A button that unfolds more buttons, and folds again on a choice, on Escape or when focus leaves. */
export function menu(label: string, items: unknown, size: "" | "small" = ""): TemplateResult {
  const fold = (event: Event) => {
    const details = event.currentTarget as HTMLDetailsElement;
    details.open = false;
    if (event.type !== "focusout") details.querySelector("summary")?.focus();
  };
  return html`<details class="menu"
    @keydown=${(event: KeyboardEvent) => event.key === "Escape" && fold(event)}
    @click=${(event: Event) => (event.target as Element).closest("button") && fold(event)}
    @focusout=${(event: FocusEvent) => (event.currentTarget as Node).contains(event.relatedTarget as Node) || fold(event)}>
    <summary class="button ${size}">${label}</summary>
    <div class="items" tabindex="-1">${items}</div>
  </details>`;
}

function showModal(element?: Element): void {
  // Lit calls this before the element is in the document.
  if (element instanceof HTMLDialogElement)
    queueMicrotask(() => element.isConnected && !element.open && element.showModal());
}

/** A modal dialog. Any button in `buttons` closes it. */
export function dialog(title: string, body: unknown, buttons: unknown, onClose: () => void): TemplateResult {
  return html`<dialog aria-labelledby="dialog-title" ${ref(showModal)} @close=${onClose}>
    <h2 id="dialog-title">${title}</h2>
    <div class="dialog-body" tabindex="0" role="group" aria-labelledby="dialog-title">${body}</div>
    <div class="dialog-buttons" @click=${(event: Event) => (event.target as Element).closest("button")?.closest("dialog")?.close()}>
      ${buttons}
    </div>
  </dialog>`;
}

const EXAMPLES = 3;

export function lossList(losses: Finding[]): TemplateResult {
  return html`<ul class="losses">${groupFindings(losses).map(
    ({ title, severity, findings }) => html`<li>${badge(severity)}<div>
      <strong>${title}</strong>
      ${findings.slice(0, EXAMPLES).map(({ message }) => html`<p>${withGlyphs(message)}</p>`)}
      ${findings.length > EXAMPLES ? html`<p>And ${findings.length - EXAMPLES} more like these.</p>` : nothing}
    </div></li>`,
  )}</ul>`;
}

/** Says what a download would lose, before it starts. */
export function lossDialog(name: string, losses: Finding[], download: () => void, onClose: () => void): TemplateResult {
  const buttons = html`<button>Cancel</button><button class="primary" autofocus @click=${download}>Download anyway</button>`;
  return dialog(`${name} will not hold everything`, lossList(losses), buttons, onClose);
}

/** Moves the focus among the `cells` of a grid, if the key is an arrow. */
export function stepInGrid(event: KeyboardEvent, cells: HTMLElement[]): void {
  const columns = cells.filter(({ offsetTop }) => offsetTop === cells[0]?.offsetTop).length;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  cells[cells.indexOf(event.target as HTMLElement) + step]?.focus();
}

/** Where a key moves the choice in a list of `length`, if it moves it. */
export function stepInList(key: string, current: number, length: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: 10,
    PageUp: -10,
    End: length,
    Home: -length,
  };
  const step = steps[key];
  return step === undefined || length === 0 ? undefined : Math.max(0, Math.min(length - 1, current + step));
}
