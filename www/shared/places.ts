import type { Detail, Place } from "../api/index.js";

const span = (first: number, last: number | undefined) => (first === last ? `${first}` : `${first}–${last}`);

/** Such as "0–3, 7". */
function inRuns(numbers: number[]): string {
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  return starts.map((first, run) => span(first, ends[run])).join(", ");
}

/** The sectors of each track. Neighbours with the same sectors share a row. */
export function byTrack(places: Place[]): Detail[] {
  const tracks = new Map<number, number[]>();
  for (const { track, sector } of places) tracks.set(track, [...(tracks.get(track) ?? []), sector]);
  const rows: { first: number; last: number; value: string }[] = [];
  for (const [track, sectors] of tracks) {
    const [row, value] = [rows.at(-1), inRuns(sectors)];
    if (row?.value === value && row.last === track - 1) row.last = track;
    else rows.push({ first: track, last: track, value });
  }
  return rows.map(({ first, last, value }) => ({
    label: `${first === last ? "Track" : "Tracks"} ${span(first, last)}`,
    value,
  }));
}
