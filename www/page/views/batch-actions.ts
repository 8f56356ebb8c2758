// What can be done with many media at once: those that are ticked, or else those that are found, or else all.
import { html, nothing } from "lit";
import type { Format } from "../../api/index.js";
import { allFormats, formatName, infoOf } from "../../shared/formats.js";
import { save } from "../../shared/save.js";
import { badge, dialog, menu } from "../../shared/widgets.js";
import { count } from "../../shared/words.js";
import { type BatchResult, type Remark, zipOf } from "../jobs/batch.js";
import type { Item } from "../state/catalogue.js";
import { toCsv, toJson } from "../state/export.js";
import type { PageState } from "../state/page-state.js";
import type { BatchTarget } from "../workers/convert.js";
import { closeSafely } from "./changes.js";
import { packAction } from "./pack.js";

const MOST_REMARKS = 40;

function report(state: PageState, name: string, { zip, summary, remarks }: BatchResult): unknown {
  const failures = remarks.filter(({ failed }) => failed);
  const remark = ({ name, failed, lines }: Remark) => html`<li>${badge(failed ? "error" : "warning")}
    <div><strong>${name}</strong><p>${lines[0]}${lines.length > 1 ? ` And ${lines.length - 1} more.` : ""}</p></div></li>`;
  const body = html`<p>${summary} The whole report is in the zip, as report.txt.</p>
    <ul class="losses">${[...failures, ...remarks.filter(({ failed }) => !failed)].slice(0, MOST_REMARKS).map(remark)}</ul>`;
  const buttons = html`<button>Cancel</button><button class="primary" autofocus @click=${() => save(name, zip)}>Download ${name}</button>`;
  return dialog("Not everything could be kept", body, buttons, () => state.showDialog(undefined));
}

async function runBatch(state: PageState, items: Item[], to: BatchTarget): Promise<void> {
  const title = to === "files" ? "Extracting" : `Converting to ${formatName(to)}`;
  const result = await state.jobs.run(title, (control) => zipOf(items, to, control));
  const name = `halftrack-${to}.zip`;
  if (result?.remarks.length) state.showDialog(report(state, name, result));
  else if (result) save(name, result.zip);
}

/** The format that the most of these media are usually converted to. */
function likeliestTarget(items: Item[]): Format | undefined {
  const votes = new Map<Format, number>();
  for (const { format } of items) {
    const target = format && infoOf(format).counterpart;
    if (target) votes.set(target, (votes.get(target) ?? 0) + 1);
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
}

function askFormat(state: PageState, items: Item[]): unknown {
  // Any files convert to some formats. Others are offered when one of the media could convert to them.
  const kinds = new Set(items.map(({ format }) => format && infoOf(format).holds));
  const likeliest = likeliestTarget(items);
  const targets = allFormats()
    .filter(({ takesFiles, writable, holds }) => takesFiles || (writable && kinds.has(holds)))
    .sort(
      (a, b) =>
        Number(b.format === likeliest) - Number(a.format === likeliest) ||
        Number(kinds.has(b.holds)) - Number(kinds.has(a.holds)),
    );
  let to = targets[0]?.format as Format;
  const body = html`<label class="row">To <select @change=${(event: Event) => (to = (event.target as HTMLSelectElement).value as Format)}>
    ${targets.map(({ format, title, purpose }) => html`<option value=${format}>${title}: ${purpose}</option>`)}</select></label>
    <p class="muted">You get one zip, with a report of any losses and failures.</p>`;
  let isConfirmed = false;
  const onClose = () => {
    state.showDialog(undefined);
    if (isConfirmed) state.attempt(() => runBatch(state, items, to));
  };
  const buttons = html`<button>Cancel</button><button class="primary" @click=${() => (isConfirmed = true)}>Convert</button>`;
  return dialog(`Convert ${count(items.length, "file")}`, body, buttons, onClose);
}

export function collectionMenu(state: PageState): unknown {
  const { items, kind } = state.collection.scope;
  if (items.length === 0) return nothing;
  const number = items.length.toLocaleString("en");
  const label = { all: "All files", found: `These ${number}`, ticked: `${number} ticked` }[kind];
  const which = kind === "all" ? "all" : `the ${number} ${kind}`;
  const pack = packAction(state);
  return menu(
    items.length === 1 && kind === "found" ? "This one" : label,
    html`
    <button @click=${() => state.showDialog(askFormat(state, items))}>Convert ${which}…</button>
    <button @click=${() => state.attempt(() => runBatch(state, items, "files"))}>Extract ${which} into one zip</button>
    ${pack ? html`<button @click=${pack.run}>${pack.label}</button>` : nothing}
    <hr>
    <button @click=${() => save("catalogue.csv", toCsv(items))}>Save catalogue as CSV</button>
    <button @click=${() => save("catalogue.json", toJson(items))}>Save catalogue as JSON</button>
    <hr>
    <button @click=${() => closeSafely(state, items)}>Close ${which}</button>`,
  );
}
