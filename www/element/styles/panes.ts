import { css } from "lit";

/** What is inside the viewer's panes. */
export const panes = css`
  .petscii { position: relative; flex: none; width: calc(var(--columns) * var(--pitch, var(--cell))); }
  .petscii canvas { position: absolute; z-index: 1; width: 100%; height: 100%; image-rendering: pixelated; pointer-events: none; transition: color 1ms; }
  .line { height: var(--cell); overflow: hidden; color: transparent; font: calc(var(--cell) * 0.8) / var(--cell) var(--mono); letter-spacing: calc(var(--pitch, var(--cell)) - 1ch); white-space: pre; }
  .line::selection { background: #8886; color: transparent; }

  .listing {
    --paper: var(--halftrack-screen-background, #342b94);
    --ink: var(--halftrack-screen-text, #bcb7ff);
    display: flex; flex-direction: column; overflow: hidden; isolation: isolate;
    border-radius: var(--radius); background: var(--paper); color: var(--ink);
  }
  .scroller { flex: 1; min-height: 0; padding: 16px 0; overflow: auto; container-type: inline-size; scrollbar-width: thin; scrollbar-color: var(--ink) transparent; }
  .scroller .petscii { --cell: clamp(8px, round(down, (100cqw - 12px) / var(--columns), 1px), 16px); margin-left: clamp(0px, (100cqw - var(--columns) * var(--cell)) / 2, 24px); }
  [role="listbox"] { outline: 0; cursor: pointer; }
  .scroller:has(:focus-visible) { outline: 2px solid var(--ink); outline-offset: -4px; border-radius: var(--radius); }
  [role="option"]:hover { background: #ffffff1a; }
  [role="option"][aria-selected="true"] { background: color-mix(in srgb, var(--ink) 22%, transparent); box-shadow: -3px 0 color-mix(in srgb, var(--ink) 22%, var(--paper)), -6px 0 #ffd24a; }
  .listing .tools { justify-content: flex-end; padding: 8px; font-size: 13px; }
  .listing button { border-color: color-mix(in srgb, var(--ink) 45%, transparent); background: none; outline-color: var(--ink); }
  .listing button:is([aria-pressed="true"], .solid) { background: var(--ink); color: var(--paper); }
  .listing .solid { margin-right: auto; }

  halftrack-picture {
    --surface: #0e1220; --raised: #232940; --border: #343b56; --accent: #aaa6ff; --tint: #2a2c55;
    display: flex; flex: 1; flex-direction: column; min-height: 0; background: var(--surface); color: #e8ecf8; color-scheme: dark; container: picture / inline-size;
  }
  halftrack-picture .tools { gap: 6px; padding: 8px 10px 4px; }
  .stage { position: relative; height: min(100cqw, 460px); }
  .stage canvas { position: absolute; width: 100%; height: 100%; outline-offset: -2px; cursor: crosshair; touch-action: pan-y; }
  .stage canvas.zoomed { touch-action: none; }
  .cursor { position: absolute; display: none; width: 16px; height: 16px; margin: -8px; border: 2px solid #fff; border-radius: 50%; box-shadow: 0 0 0 1px #000; pointer-events: none; }
  canvas:focus-visible + .cursor { display: block; }
  .readout { height: 36px; padding: 4px 12px 0; overflow: hidden; font: 12px / 16px var(--mono); }
  .hint { color: #98a2c0; font-family: var(--halftrack-font, system-ui, sans-serif); }
  .legend { display: flex; flex-wrap: wrap; align-content: end; gap: 2px 12px; min-height: 48px; padding: 0 12px 10px; color: #c3cadf; font-size: 12px; }
  .legend li { display: flex; align-items: center; gap: 5px; }
  .swatch { width: 12px; height: 12px; border-radius: 3px; box-shadow: 0 0 0 1px #ffffff30; color: #000; font: 700 10px / 12px var(--mono); text-align: center; }

  /* With room to spare, the tools stand in the corners that the disc leaves. */
  @container picture (min-width: 540px) {
    .tools:has(+ .disc) { z-index: 1; height: 40px; margin-bottom: -32px; pointer-events: none; }
    .tools > * { pointer-events: auto; }
    .tools > .grow { pointer-events: none; }
    .readout { height: 22px; text-overflow: ellipsis; white-space: nowrap; }
  }

  .findings { display: grid; gap: 12px; overflow-wrap: anywhere; }
  .findings .heading { display: flex; align-items: center; gap: 8px; }
  .findings summary { cursor: pointer; }
  .findings summary::after { content: "Show"; color: var(--accent); font-size: 13px; }
  .findings [open] > summary::after { content: "Hide"; }
  .findings ul { display: grid; gap: 2px; margin: 2px 0 0 26px; color: var(--muted); }
  .findings .link { color: inherit; text-decoration-color: var(--border); }
  .findings .link:hover { color: var(--accent); text-decoration-color: currentColor; }

  .code { --cell: 16px; display: flex; align-items: start; gap: 20px; max-height: 440px; padding: 10px 12px; overflow: auto; isolation: isolate; border-radius: calc(var(--radius) * 0.7); background: var(--raised); }
  .lines { flex: none; font: 13px / 19px var(--mono); white-space: pre; }
  .label { color: var(--muted); }
  .hex, .records { --pitch: 8px; }
  :is(.hex, .records) .lines { line-height: 16px; }
  .records .label { display: inline-block; min-width: 4ch; text-align: right; }
  :is(.basic, .basic7) .lines { flex: 1; min-width: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
  .code:is(.text, .screen) { container-type: inline-size; }
  :is(.text, .screen) .petscii { --cell: clamp(7px, round(down, 100cqw / 40, 1px), 16px); }
  figure { display: flex; flex-wrap: wrap; align-items: end; gap: 10px; margin: 0; }
  figure canvas { max-width: 100%; image-rendering: pixelated; }
  .inspector { display: flex; flex-wrap: wrap; align-items: start; gap: 10px 20px; }
  .inspector .facts { flex: 1 1 300px; font-size: 13px; }
`;
