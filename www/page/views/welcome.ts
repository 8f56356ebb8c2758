// The empty page.
import { html, nothing } from "lit";
import { until } from "lit/directives/until.js";
import type { FormatInfo } from "../../api/index.js";
import { allFormats } from "../../shared/formats.js";
import { wasm } from "../assets.js";
import { openSample } from "../input/open.js";
import type { PageState } from "../state/page-state.js";
import { askForNewMedium } from "./new-medium.js";
import { recentFiles } from "./recent.js";

export const logo = html`<svg viewBox="0 0 32 32" fill="none" stroke-width="3" stroke-linecap="round" aria-hidden="true">
  <circle cx="16" cy="16" r="16" fill="#342b94"/><circle cx="16" cy="16" r="11.5" stroke="#bcb7ff"/>
  <path d="M16 9.5a6.5 6.5 0 0 1 0 13" stroke="#ffd24a"/><circle cx="16" cy="16" r="2.5" fill="#bcb7ff"/></svg>`;

function headingOf({ holds }: FormatInfo): string {
  if (holds === "disk") return "Disks";
  return holds === "tape" || holds === "files" || holds === "file" ? "Tapes and files" : "And more";
}

function whatOpens(): unknown {
  const group = (heading: string, text: string) => html`<div><dt>${heading}</dt><dd class="muted">${text}</dd></div>`;
  const titlesUnder = (heading: string) =>
    allFormats().flatMap((info) => (headingOf(info) === heading ? [info.title] : []));
  const headings = [...new Set(allFormats().map(headingOf))];
  return html`<dl>${headings.map((heading) => group(heading, titlesUnder(heading).join(", ")))}
    ${group("Also inside", "Zips, other archives and whole folders")}</dl>`;
}

export function welcome(state: PageState, pick: (what: "files" | "folder") => void): unknown {
  return html`<div class="welcome">
    <div class="target">
      ${logo}
      <h2>Drop a Commodore 64 disk, tape or cartridge</h2>
      <p class="muted">See what is on it, extract its programs, edit it and convert it, without your files ever leaving this computer.</p>
      <div class="row">
        <button class="primary" @click=${() => pick("files")}>Open files</button>
        <button @click=${() => pick("folder")}>Open a folder</button>
        <button @click=${() => openSample(state)}>Try a sample disk</button>
        <button @click=${() => askForNewMedium(state)}>Make a new disk</button>
      </div>
    </div>
    ${recentFiles(state)}
    ${until(wasm().then(whatOpens, () => nothing))}
  </div>`;
}
