import { css } from "lit";

export const styles = css`
  :host { --bar: 53px; display: block; }
  header { min-height: var(--bar); padding: 10px 16px; border-bottom: 1px solid var(--border); background: var(--surface); }
  h1 { display: flex; align-items: center; gap: 8px; font-size: 17px; letter-spacing: -0.01em; }
  h1 svg { width: 26px; }
  /* Quick jobs end before this shows. */
  .job { width: min(340px, 100%); flex-wrap: nowrap; white-space: nowrap; animation: appear 0s 200ms backwards; }
  @keyframes appear { from { visibility: hidden; } }

  main { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 12px; width: 100%; max-width: 1440px; margin: 0 auto; padding: 16px; outline: 0; }
  halftrack-viewer { --halftrack-height: clamp(460px, 100vh - 300px, 820px); }
  .source { overflow-wrap: anywhere; }
  .veil { position: fixed; z-index: 9; inset: 8px; display: grid; place-items: center; border: 2px dashed var(--accent); border-radius: 16px; background: color-mix(in srgb, var(--surface) 88%, transparent); font-size: 24px; font-weight: 600; pointer-events: none; }

  .welcome { display: grid; gap: 28px; width: min(100%, 760px); margin: clamp(0px, 9vh, 96px) auto 0; }
  .target { display: grid; justify-items: center; gap: 14px; padding: clamp(28px, 7vw, 64px) 20px; border: 1.5px dashed color-mix(in srgb, var(--accent) 45%, var(--border)); border-radius: 18px; background: var(--surface); text-align: center; }
  .target svg { width: 72px; }
  .target h2 { font-size: clamp(21px, 4vw, 27px); letter-spacing: -0.015em; text-wrap: balance; }
  .target p { max-width: 46ch; font-size: 16px; text-wrap: balance; }
  .target .row { justify-content: center; margin-top: 8px; }
  .target button { padding: 9px 16px; }
  .welcome dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(140px, 1fr)); gap: 16px 24px; padding: 0 8px; font-size: 13px; }
  .welcome dt { font-weight: 600; }

  aside, halftrack-shelf { display: flex; flex-direction: column; gap: 8px; min-height: 0; }
  aside { padding: 12px; border-bottom: 1px solid var(--border); background: var(--surface); }
  halftrack-shelf { flex: 1; }
  .total { padding: 0 2px; font-size: 12px; }
  .rows { position: relative; max-height: 204px; margin: 0 -6px; overflow-y: auto; outline-offset: -2px; scrollbar-width: thin; border-radius: 8px; }
  [role="option"] { position: absolute; inset-inline: 0; display: grid; grid-template-columns: minmax(0, 1fr); align-content: center; padding: 0 10px; border-radius: 8px; cursor: pointer; }
  [role="option"]:hover { background: var(--raised); }
  [role="option"][aria-selected="true"] { background: var(--tint); box-shadow: inset 3px 0 var(--accent); }
  .name { display: flex; align-items: center; justify-content: space-between; gap: 6px; font-weight: 600; }
  .name span:first-child, .about { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .name small { flex: none; color: var(--accent); }
  .name .badge { scale: 0.85; }
  .about { color: var(--muted); font-size: 12px; line-height: 15px; }
  .about.problem { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; color: var(--error); white-space: normal; }

  @media (max-width: 420px) {
    header, main { padding-inline: 8px; }
    header button, [slot="actions"] { padding-inline: 9px; font-size: 13px; }
  }
  @media (min-width: 900px) {
    .shelved { display: grid; grid-template-columns: 290px minmax(0, 1fr); align-items: start; }
    header { position: sticky; z-index: 7; top: 0; }
    aside { position: sticky; z-index: 6; top: var(--bar); height: calc(100vh - var(--bar)); border-right: 1px solid var(--border); border-bottom: 0; }
    .rows { max-height: none; }
  }
`;
