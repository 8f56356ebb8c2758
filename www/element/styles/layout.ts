import { css } from "lit";

/** Where the viewer's panes go. It follows the width of its container, not of the window. */
export const layout = css`
  :host { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 12px; container: viewer / inline-size; }
  .waiting { min-height: 200px; padding: 16px; border: 1px dashed var(--border); border-radius: var(--radius); overflow-wrap: anywhere; }
  .members select { min-width: 0; }
  halftrack-workspace, .body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }

  .header { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 16px; }
  .title { flex: 1 1 240px; min-width: 0; }
  halftrack-actions { position: relative; }
  halftrack-actions .menu { position: static; }
  .verdict { display: flex; flex-basis: 100%; gap: 8px; }
  .verdict .badge { margin-top: 1px; }

  .pane { min-width: 0; border: 1px solid var(--border); border-radius: var(--radius); background: var(--surface); }
  .padded { display: block; padding: 12px 14px; }
  .side { display: flex; flex-direction: column; overflow: hidden; }
  .panel { display: flex; flex: 1; flex-direction: column; min-height: 0; overflow: auto; }
  .detail { outline: 0; }
  .detail > :is(halftrack-file, halftrack-sector) { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; }
  .detail h3 { flex-basis: 180px; }
  h3 .muted { margin-left: 4px; font-size: 13px; font-weight: 400; }
  .listing { max-height: var(--halftrack-height, 420px); }
  .single .listing { max-height: var(--halftrack-height, none); }
  .flat .side { order: 1; }

  .tabs { display: flex; flex: none; padding: 0 4px; overflow-x: auto; border-bottom: 1px solid var(--border); }
  .tabs button { flex: none; padding: 9px 10px; border: 0; border-radius: 0; background: none; color: var(--muted); outline-offset: -4px; white-space: nowrap; }
  .tabs button:hover { color: var(--text); }
  .tabs [aria-selected="true"] { color: var(--text); box-shadow: inset 0 -2px var(--accent); }
  .tally { padding: 0 6px; border-radius: 9px; background: var(--raised); color: var(--text); font-size: 12px; font-weight: 600; }

  @container viewer (max-width: 420px) {
    .tabs button { flex: auto; padding-inline: 4px; }
    halftrack-actions { flex: 1; }
    halftrack-actions > *, ::slotted(*) { flex: auto; }
    halftrack-actions > button, halftrack-actions .button { justify-content: center; padding-inline: 9px; font-size: 13px; }
  }
  @container viewer (min-width: 760px) {
    .pictured, .flat { grid-template-columns: 368px minmax(0, 1fr); }
    .pictured :is(.listing, .side) { height: var(--halftrack-height, 560px); max-height: none; }
    .pictured .stage { height: auto; min-height: 0; flex: 1; }
    .pictured .detail { grid-column: 1 / -1; }
    .flat { grid-template-rows: auto 1fr; align-items: start; }
    .flat .detail { grid-area: 1 / 2 / span 2; }
  }
  @container viewer (min-width: 980px) {
    .pictured, .flat { grid-template-columns: 496px minmax(0, 1fr); }
  }
`;
