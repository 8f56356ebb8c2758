// The recent files on the welcome page.
import { html, nothing } from "lit";
import { baseName } from "../../shared/words.js";
import { openRecent } from "../input/open.js";
import type { PageState } from "../state/page-state.js";
import type { StoredFile } from "../storage/database.js";
import { RECENT_LIMITS } from "../storage/storage.js";

const sizeOf = (bytes: number) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`);
const dayOf = (time: number) => new Date(time).toLocaleDateString("en-GB", { day: "numeric", month: "short" });

export function recentFiles(state: PageState): unknown {
  const { storage } = state;
  const { files, megabytesEach, megabytesInAll } = RECENT_LIMITS;
  if (storage.recent.length === 0) return nothing;
  const line = (file: StoredFile) => html`<li>
    <button class="opens" title=${file.name} @click=${() => openRecent(state, file)}>
      <span class="name"><span>${baseName(file.name)}</span></span> <span class="about">${sizeOf(file.size)} · ${dayOf(file.time)}</span></button>
    <button class="forget" aria-label="Forget ${baseName(file.name)}" title="Forget" @click=${() => storage.forget(file)}>×</button></li>`;
  return html`<section class="recent" aria-labelledby="recent-title">
    <div class="row"><h3 id="recent-title" class="grow">Recent files</h3>
      <button class="link" @click=${() => storage.forget()}>Forget all</button></div>
    <ul>${storage.recent.map(line)}</ul>
    <p class="muted">Copies of the last ${files} files that you looked at are kept on this device, in this browser: up to
      ${megabytesEach} MB each, and ${megabytesInAll} MB in all. Unsaved changes are kept until you save or close them.</p>
  </section>`;
}
