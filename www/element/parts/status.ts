// What the viewer says of its loading: progress, failures, and the other media of an archive.
import { html, nothing } from "lit";
import { withGlyphs } from "../../shared/petscii.js";
import { titleOf } from "../../shared/titles.js";
import { badge } from "../../shared/widgets.js";
import type { Loader } from "../loader.js";
import type { Loaded } from "../source.js";

export function failure(loader: Loader): unknown {
  const { name, failure, hasUnsaved } = loader;
  return html`<div class="notice" part="error" role="alert">${badge("error")}
    <div class="grow"><strong>${titleOf(name) || "The file"} cannot be opened</strong><p>${withGlyphs(failure)}</p></div>
    ${hasUnsaved ? html`<button class="primary" @click=${() => loader.rescue()}>Save my changes</button>` : nothing}</div>`;
}

export function waiting({ name, isLoading, progress }: Loader): unknown {
  const bar = html`Loading ${name} <progress aria-label="Loading" value=${progress ?? nothing}></progress>`;
  return html`<div class="waiting muted" part="progress">${isLoading ? bar : nothing}</div>`;
}

export function notice(loader: Loader): unknown {
  if (!loader.notice) return nothing;
  return html`<div class="notice" part="error" role="alert">${badge("error")}<p class="grow">${withGlyphs(loader.notice)}</p>
    <button class="link" @click=${() => loader.dismiss()}>Dismiss</button></div>`;
}

export function memberPicker(loaded: Loaded, pick: (member: string) => void): unknown {
  if (loaded.members.length < 2) return nothing;
  const option = ({ name, problem }: Loaded["members"][number]) =>
    html`<option value=${name} ?disabled=${Boolean(problem)} .selected=${name === loaded.name}>
      ${titleOf(name)}${problem ? `: ${problem}` : ""}</option>`;
  return html`<label class="row members">In this archive
    <select @change=${(event: Event) => pick((event.target as HTMLSelectElement).value)}>${loaded.members.map(option)}</select></label>`;
}
