import type { Detail, Place } from "../api/index.js";

/** "0–3, 7" for each track. */
export function byTrack(places: Place[]): Detail[] {
  const tracks = new Map<number, number[]>();
  for (const { track, sector } of places) tracks.set(track, [...(tracks.get(track) ?? []), sector]);
  return Array.from(tracks, ([track, sectors]) => {
    const ends = sectors.filter((sector) => !sectors.includes(sector + 1));
    const runs = sectors
      .filter((sector) => !sectors.includes(sector - 1))
      .map((first, run) => (first === ends[run] ? first : `${first}–${ends[run]}`));
    return { label: `Track ${track}`, value: runs.join(", ") };
  });
}
