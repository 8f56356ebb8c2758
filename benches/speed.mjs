// Times the built package from bytes in to bytes out. It runs the same in Node and in a browser.
import { fullDisk, rotated, tape } from "./inputs.mjs";

const ROUNDS = 31;
/** Long enough for a browser's coarse clock. */
const BATCH_MS = 12;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function batch(work, count) {
  const start = performance.now();
  for (let turn = 0; turn < count; turn++) work();
  return (performance.now() - start) / count;
}

/** Each case's name, the most baselines that it may take, and its work. */
function cases(halftrack) {
  const [d64, g64] = [fullDisk(halftrack, "d64"), fullDisk(halftrack, "g64")];
  const whole = (bytes, work) => () => {
    const media = halftrack.open(bytes);
    work(media);
    media.free();
  };
  const disc = (zoom) => {
    const view = { picture: "disc", width: 1024, height: 1024, zoom, x: 0.7, y: 0.3 };
    return [`the disc at 1024 x 1024, zoom ${zoom}`, 700, whole(g64, (disk) => disk.render(view))];
  };
  return [
    ["baseline: slice() of the G64", 1, () => g64.slice()],
    ["G64 -> D64", 12, whole(g64, (disk) => disk.convert("d64"))],
    ["G64 -> D64, tracks rotated", 14, whole(rotated(halftrack, g64), (disk) => disk.convert("d64"))],
    ["D64 -> G64", 10, whole(d64, (disk) => disk.convert("g64"))],
    ["open a D64, get its entries", 4, whole(d64, (disk) => disk.entries)],
    ["open a G64, get its entries", 14, whole(g64, (disk) => disk.entries)],
    ["decode a 1 MB tape", 400, whole(tape(halftrack, 1), (media) => media.read(0))],
    ...[1, 2, 8, 64, 1000].map(disc),
  ];
}

/** The cases take turns, so that a busy moment on the machine falls on all alike. */
export async function measure(halftrack) {
  const rows = cases(halftrack).map(([name, most, work]) => ({ name, most, work, count: 1, times: [] }));
  for (let round = -8; round < ROUNDS; round++) {
    for (const row of rows) {
      const time = batch(row.work, row.count);
      if (round >= 0) row.times.push(time);
      else row.count = Math.min(4 * row.count, Math.ceil(BATCH_MS / time));
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
  return rows.map(({ name, most, times }) => ({ name, most, ms: median(times) }));
}
