// Times the built package from bytes in to bytes out. It runs the same in Node and in a browser.
import { fullDisk, rotated, tape } from "./inputs.mjs";

const ROUNDS = 5;
const WARM_UP_MS = 100;
const MEASURE_MS = 300;
/** Quick calls are timed a few at a time, because a browser's clock ticks every 5 microseconds. */
const SAMPLE_MS = 0.15;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function medianOver(duration, work, count) {
  const times = [];
  for (const end = performance.now() + duration; performance.now() < end; ) {
    const start = performance.now();
    for (let turn = 0; turn < count; turn++) work();
    times.push((performance.now() - start) / count);
  }
  return median(times);
}

const time = (work) => medianOver(MEASURE_MS, work, Math.ceil(SAMPLE_MS / medianOver(WARM_UP_MS, work, 3)));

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

/**
 * A result's memory costs several times more while it comes fresh from the system, which would flatter every ratio
 * if it struck the baseline. So all cases are timed in several rounds, and each one's fastest median counts.
 */
export function measure(halftrack) {
  const all = cases(halftrack);
  const rounds = Array.from({ length: ROUNDS }, () => all.map(([, , work]) => time(work)));
  return all.map(([name, most], row) => ({ name, most, ms: Math.min(...rounds.map((round) => round[row])) }));
}
