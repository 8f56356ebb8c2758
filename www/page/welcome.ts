// The empty page.
import { html } from "lit";

export const logo = html`<svg viewBox="0 0 32 32" fill="none" stroke-width="3" stroke-linecap="round" aria-hidden="true">
  <circle cx="16" cy="16" r="16" fill="#342b94"/><circle cx="16" cy="16" r="11.5" stroke="#bcb7ff"/>
  <path d="M16 9.5a6.5 6.5 0 0 1 0 13" stroke="#ffd24a"/><circle cx="16" cy="16" r="2.5" fill="#bcb7ff"/></svg>`;

const FORMATS = {
  Disks: "D64, G64, NIB, X64, ZipCode, D71, G71, D81, D80, D82",
  "Tapes and files": "TAP, T64, Lynx, P00, PRG, SEQ",
  "And more": "CRT cartridges, RAM snapshots, SID recordings",
  "Also inside": "zip, gzip, LHA, whole folders",
};

export function welcome(pick: (what: "files" | "folder") => void, openSample: () => void): unknown {
  return html`<div class="welcome">
    <div class="target">
      ${logo}
      <h2>Drop a Commodore 64 disk, tape or cartridge</h2>
      <p class="muted">See what is on it, extract its programs and convert it, without your files ever leaving this computer.</p>
      <div class="row">
        <button class="primary" @click=${() => pick("files")}>Open files</button>
        <button @click=${() => pick("folder")}>Open a folder</button>
        <button @click=${openSample}>Try a sample disk</button>
      </div>
    </div>
    <dl>${Object.entries(FORMATS).map(([kind, formats]) => html`<div><dt>${kind}</dt><dd class="muted">${formats}</dd></div>`)}</dl>
  </div>`;
}
