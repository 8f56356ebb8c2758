// What can be done with all opened files at once.
import { html } from "lit";
import { type Format, pack } from "../../api/index.js";
import { allFormats, formatName, infoOf } from "../../shared/formats.js";
import { save } from "../../shared/save.js";
import { badge, dialog, lossDialog, menu } from "../../shared/widgets.js";
import { count, isWorthAsking } from "../../shared/words.js";
import { type BatchResult, type Remark, zipOf } from "../jobs/batch.js";
import type { Item } from "../state/catalogue.js";
import { toCsv, toJson } from "../state/export.js";
import type { PageState } from "../state/page-state.js";
import { withMedia } from "../state/reopen.js";
import type { BatchTarget } from "../workers/convert.js";
import { closeSafely } from "./changes.js";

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

async function runBatch(state: PageState, to: BatchTarget): Promise<void> {
  const title = to === "files" ? "Extracting" : `Converting to ${formatName(to)}`;
  const result = await state.jobs.run(title, (control) => zipOf(state.items, to, control));
  const name = `halftrack-${to}.zip`;
  if (result?.remarks.length) state.showDialog(report(state, name, result));
  else if (result) save(name, result.zip);
}

function askFormat(state: PageState): unknown {
  // Any files convert to some formats. Others are offered when something that is open could convert to them.
  const kinds = new Set(state.items.map(({ format }) => format && infoOf(format).holds));
  const targets = allFormats().filter(
    ({ takesFiles, writable, holds }) => takesFiles || (writable && kinds.has(holds)),
  );
  let to = targets[0]?.format as Format;
  const body = html`<label class="row">To <select @change=${(event: Event) => (to = (event.target as HTMLSelectElement).value as Format)}>
    ${targets.map(({ format, title }) => html`<option value=${format}>${title}</option>`)}</select></label>
    <p class="muted">You get one zip, with a report of any losses and failures.</p>`;
  let isConfirmed = false;
  const onClose = () => {
    state.showDialog(undefined);
    if (isConfirmed) state.attempt(() => runBatch(state, to));
  };
  const buttons = html`<button>Cancel</button><button class="primary" @click=${() => (isConfirmed = true)}>Convert</button>`;
  return dialog(`Convert ${count(state.items.length, "file")}`, body, buttons, onClose);
}

async function packLoose(state: PageState, loose: Item[], to: Format): Promise<void> {
  const { name, bytes, losses } = await withMedia(loose, (media) => pack(media, to, { label: "PROGRAMS" }));
  if (!isWorthAsking(losses)) return save(name, bytes);
  state.showDialog(
    lossDialog(
      name,
      losses,
      () => save(name, bytes),
      () => state.showDialog(undefined),
    ),
  );
}

export function collectionMenu(state: PageState): unknown {
  return menu(
    "All files",
    html`
    <button @click=${() => state.showDialog(askFormat(state))}>Convert all…</button>
    <button @click=${() => state.attempt(() => runBatch(state, "files"))}>Extract all into one zip</button>
    <hr>
    <button @click=${() => save("catalogue.csv", toCsv(state.items))}>Save catalogue as CSV</button>
    <button @click=${() => save("catalogue.json", toJson(state.items))}>Save catalogue as JSON</button>
    <hr>
    <button @click=${() => closeSafely(state, state.items, () => state.closeAll())}>Close all</button>`,
  );
}

/** The main button for one of several loose files, if `item` is one. */
export function packButton(state: PageState, item: Item): unknown {
  const loose = item.isLoose ? state.items.filter(({ isLoose }) => isLoose) : [];
  const to = item.format && infoOf(item.format).counterpart;
  if (loose.length < 2 || !to) return undefined;
  return html`<button slot="actions" class=${item.draft?.isUnsaved ? "" : "primary"} @click=${() => state.attempt(() => packLoose(state, loose, to))}>
    Put ${loose.length} loose files on one ${formatName(to)}</button>`;
}
