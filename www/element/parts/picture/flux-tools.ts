// The choice of a track and a turn for the flux picture.
import { html, nothing } from "lit";
import type { FluxTrack, View } from "../../../api/index.js";

export type FluxChoice = Pick<View, "track" | "turn" | "side">;

const DIRECTORY_TRACK = 18;

/** The track that is chosen, or else the directory's, or else the first. */
export function shownTrack(tracks: FluxTrack[], { track, side }: FluxChoice): FluxTrack | undefined {
  const same = tracks.filter((one) => one.track === (track ?? DIRECTORY_TRACK));
  return same.find((one) => one.side === side) ?? same[0] ?? tracks[0];
}

export function fluxTools(tracks: FluxTrack[], chosen: FluxChoice, choose: (choice: FluxChoice) => void): unknown {
  const shown = shownTrack(tracks, chosen);
  if (!shown) return nothing;
  const { turn = 1 } = chosen;
  const indexIn = (event: Event) => (event.target as HTMLSelectElement).selectedIndex;
  const show = ({ track, side, turns }: FluxTrack, wanted: number) =>
    choose({ track, side, turn: Math.min(wanted, turns) });
  const hasTwoSides = tracks.some(({ side }) => side === 2);
  const trackOption = (one: FluxTrack) =>
    html`<option .selected=${one.track === shown.track && one.side === shown.side}>Track ${one.track}${hasTwoSides ? `, side ${one.side}` : ""}</option>`;
  const turnOption = (_: unknown, index: number) =>
    html`<option .selected=${index + 1 === turn}>Turn ${index + 1}</option>`;
  return html`<select class="small" aria-label="Track" @change=${(event: Event) => show(tracks[indexIn(event)] ?? shown, turn)}>
      ${tracks.map(trackOption)}
    </select>
    <select class="small" aria-label="Turn" ?hidden=${shown.turns === 1} @change=${(event: Event) => show(shown, indexIn(event) + 1)}>
      ${Array.from({ length: shown.turns }, turnOption)}
    </select>`;
}
