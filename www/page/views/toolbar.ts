// The bar at the top: the running job, and the ways to pick files.
import { html, nothing } from "lit";
import { isSingleFile } from "../assets.js";
import { picked } from "../input/files.js";
import { openFiles } from "../input/open.js";
import type { Jobs } from "../jobs/jobs.js";
import type { PageState } from "../state/page-state.js";
import { showKeys } from "./keys.js";
import { askForNewMedium } from "./new-medium.js";
import { logo } from "./welcome.js";

function runningJob(jobs: Jobs): unknown {
  if (!jobs.current) return nothing;
  const { title, share } = jobs.current;
  return html`<div class="job row"><span>${title}</span><progress class="grow" aria-label=${title} value=${share ?? nothing}></progress>
    <button class="small" @click=${() => jobs.cancel()}>Cancel</button></div>`;
}

/** `pick` is to click the input of that id. */
export function toolbar(state: PageState, pick: (what: "files" | "folder") => void): unknown {
  const onPicked = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    openFiles(state, picked(input.files));
    input.value = "";
  };
  const isEmpty = state.items.length === 0;
  return html`<header class="row">
    <h1>${logo}halftrack</h1><span class="grow"></span>${runningJob(state.jobs)}
    <button class="link wide-only needs-keyboard" aria-keyshortcuts="?" ?hidden=${isEmpty} @click=${() => showKeys(state)}>Keys</button>
    <a href="./docs/guide.html" target="_blank" ?hidden=${isSingleFile}>Guide</a>
    <button ?hidden=${isEmpty} @click=${() => askForNewMedium(state)}>New</button>
    <button ?hidden=${isEmpty} @click=${() => pick("files")}>Open files</button>
    <button class="wide-only" ?hidden=${isEmpty} @click=${() => pick("folder")}>Open folder</button>
    <input id="files" type="file" multiple hidden @change=${onPicked}>
    <input id="folder" type="file" webkitdirectory hidden @change=${onPicked}>
  </header>`;
}
