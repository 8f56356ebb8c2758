import { css } from "lit";

/** The theme and the controls. Colours follow the `color-scheme` of the page around them. */
export const controls = css`
  :host {
    --surface: var(--halftrack-background, light-dark(#ffffff, #171a24));
    --raised: var(--halftrack-control, light-dark(#f2f3f8, #222634));
    --text: var(--halftrack-text, light-dark(#1a1d29, #e8eaf3));
    --muted: var(--halftrack-muted, light-dark(#585e73, #a2a8bd));
    --border: var(--halftrack-border, light-dark(#d9dce7, #313647));
    --accent: var(--halftrack-accent, light-dark(#4740c4, #aaa6ff));
    --radius: var(--halftrack-radius, 10px);
    --tint: color-mix(in srgb, var(--accent) 13%, var(--surface));
    --error: light-dark(#b92424, #ff8c85);
    --warning: light-dark(#8f5200, #f5b759);
    --good: light-dark(#11703f, #62d69a);
    --mono: ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
    color: var(--text);
    font: 14px / 1.45 var(--halftrack-font, system-ui, sans-serif);
  }
  *, ::before, ::after { box-sizing: border-box; }
  [hidden], :host([hidden]) { display: none !important; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
  h1, h2, h3, p, dl, dd, ul { margin: 0; padding: 0; }
  h2 { font-size: 18px; line-height: 1.3; overflow-wrap: anywhere; }
  h3 { font-size: 15px; overflow-wrap: anywhere; }
  ul { list-style: none; }
  a { color: var(--accent); }
  .muted { color: var(--muted); }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
  .grow { flex: 1; min-width: 0; }

  button, .button, select, input[type="search"] {
    min-height: 32px; max-width: 100%; padding: 5px 12px;
    border: 1px solid var(--border); border-radius: calc(var(--radius) * 0.7);
    background: var(--surface); color: inherit; font: inherit;
  }
  button, .button, select { cursor: pointer; font-weight: 500; }
  select { padding-inline: 6px; }
  button:hover, .button:hover { background: var(--raised); }
  button:disabled { opacity: 0.45; cursor: default; }
  button.primary { border-color: var(--accent); background: var(--accent); color: var(--surface); }
  button.primary:hover { filter: brightness(1.12); }
  button.small, select.small { min-height: 28px; padding-block: 2px; font-size: 13px; }
  button.small { min-width: 28px; padding-inline: 9px; }
  button[aria-pressed="true"] { border-color: var(--accent); background: var(--tint); color: var(--accent); }
  button.link { min-height: 24px; padding: 0; border: 0; background: none; color: var(--accent); text-align: left; text-decoration: underline; text-underline-offset: 2px; font-weight: inherit; }
  progress { width: 100%; height: 6px; accent-color: var(--accent); }

  .menu { position: relative; }
  .menu > summary { display: flex; align-items: center; gap: 8px; list-style: none; white-space: nowrap; }
  .menu > summary::-webkit-details-marker { display: none; }
  .menu > summary::after { content: ""; width: 6px; height: 6px; margin-top: -3px; border: solid; border-width: 0 1.5px 1.5px 0; rotate: 45deg; }
  .menu .items {
    position: absolute; z-index: 5; top: calc(100% + 4px); right: 0; width: max-content; max-width: 280px; max-height: 70vh; padding: 4px; overflow: auto; outline: 0;
    border: 1px solid var(--border); border-radius: var(--radius); background: var(--surface); box-shadow: 0 10px 30px #0003;
  }
  .menu .items button { display: flex; gap: 10px; width: 100%; border: 0; text-align: left; }
  .menu .items b { min-width: 58px; font-weight: 600; }
  .menu .items .muted { font-weight: 400; }
  .menu hr { margin: 4px; border: 0; border-top: 1px solid var(--border); }

  .badge { flex: none; display: inline-grid; place-items: center; width: 18px; height: 18px; border-radius: 50%; background: var(--muted); color: var(--surface); font: 700 12px / 1 system-ui, sans-serif; }
  .badge.error { background: var(--error); }
  .badge.warning { background: var(--warning); border-radius: 4px; }
  .badge.good { background: var(--good); }
  .notice { display: flex; align-items: flex-start; gap: 10px; padding: 10px 12px; border: 1px solid var(--border); border-radius: var(--radius); background: var(--raised); overflow-wrap: anywhere; }
  .notice .badge, .losses .badge { margin-top: 1px; }

  .facts dt { color: var(--muted); }
  .facts dd { overflow-wrap: anywhere; font-variant-numeric: tabular-nums; }
  .facts.inline { display: flex; flex-wrap: wrap; gap: 2px 18px; font-size: 13px; }
  .facts.inline div { display: flex; gap: 6px; }
  .facts.table div { display: grid; grid-template-columns: minmax(96px, 150px) minmax(50%, 1fr); gap: 12px; padding: 6px 0; }
  .facts.table div + div { border-top: 1px solid var(--border); }

  dialog { width: min(560px, 100vw - 24px); padding: 20px; border: 1px solid var(--border); border-radius: calc(var(--radius) * 1.4); background: var(--surface); color: inherit; box-shadow: 0 20px 60px #0005; }
  dialog::backdrop { background: #0b0d1699; }
  .dialog-body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; max-height: 56vh; margin: 12px -4px; padding: 4px; overflow: auto; overflow-wrap: anywhere; }
  .dialog-buttons { display: flex; justify-content: flex-end; gap: 8px; }
  .losses { display: grid; gap: 12px; }
  .losses li { display: flex; gap: 10px; }
  .losses p { color: var(--muted); }
`;
