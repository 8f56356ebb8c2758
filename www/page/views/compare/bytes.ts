// The bytes in which two files or two sectors differ, side by side.
import { html, nothing } from "lit";
import { count, hex } from "../../../shared/words.js";

const PER_LINE = 8;
const MOST_LINES = 64;

export type BytePair = readonly [here: Uint8Array, there: Uint8Array];

const differingOffsets = ([here, there]: BytePair) =>
  Array.from({ length: Math.max(here.length, there.length) }, (_, at) => at).filter((at) => here[at] !== there[at]);

function summaryOf([here, there]: BytePair, differing: number): string {
  const extra = Math.abs(here.length - there.length);
  const inBoth = differing - extra;
  const changed = inBoth === 0 ? "No byte differs" : `${count(inBoth, "byte")} ${inBoth === 1 ? "differs" : "differ"}`;
  if (extra === 0) return `${changed}.`;
  return `${changed}, and the ${here.length > there.length ? "first" : "second"} is ${count(extra, "byte")} longer.`;
}

export function byteDifferences(pair: BytePair): unknown {
  const offsets = differingOffsets(pair);
  const starts = [...new Set(offsets.map((at) => at - (at % PER_LINE)))];
  const bytesAt = (start: number, bytes: Uint8Array, others: Uint8Array) =>
    Array.from(bytes.subarray(start, start + PER_LINE), (byte, step) =>
      byte === others[start + step] ? `${hex(byte)} ` : html`<mark>${hex(byte)}</mark> `,
    );
  const [here, there] = pair;
  const line = (start: number) => html`<div><span class="muted">${hex(start).padStart(4, "0")}</span>
    <span>${bytesAt(start, here, there)}</span><span>${bytesAt(start, there, here)}</span></div>`;
  return html`<p>${summaryOf(pair, offsets.length)}</p>
    <div class="byte-lines">${starts.slice(0, MOST_LINES).map(line)}</div>
    ${starts.length > MOST_LINES ? html`<p class="muted">The first ${MOST_LINES} of ${count(starts.length, "line")} are shown.</p>` : nothing}`;
}
