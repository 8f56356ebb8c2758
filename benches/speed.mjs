// Times the built package from bytes in to bytes out. It runs the same in Node and in a browser.
import { converted, fullDisk, rotated, tape, turboTape, withTurns } from "./inputs.mjs";
import { BUSY, CRUNCHED, tune } from "./programs.mjs";

const ALL_MS = 20_000;
const TURN_MS = 60;
/** Quick calls are timed a few at a time, because a browser's clock ticks every 5 microseconds. */
const SAMPLE_MS = 0.15;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function medianOfTurn(work, count) {
  const times = [];
  for (const end = performance.now() + TURN_MS; performance.now() < end; ) {
    const start = performance.now();
    for (let call = 0; call < count; call++) work();
    times.push((performance.now() - start) / count);
  }
  return median(times);
}

/** Each case's name and its work. */
function cases(halftrack) {
  const [d64, g64] = [fullDisk(halftrack, "d64"), fullDisk(halftrack, "g64")];
  const [turbo, scp] = [turboTape(halftrack), withTurns(converted(halftrack, g64, "scp"), 2)];
  const [target, disk] = [new Uint8Array(g64.length), halftrack.open(g64)];
  const convert = (bytes, format) => () => converted(halftrack, bytes, format);
  const list = (bytes, files) => () => {
    const media = halftrack.open(bytes);
    if (media.entries.length !== files) throw new Error(`${media.entries.length} files were read, not ${files}.`);
    media.free();
  };
  const [busy, crunched] = [BUSY, CRUNCHED].map((program) => halftrack.open(program, "program.prg"));
  const [player, samples] = [halftrack.open(tune()).play(), new Float32Array(44100)];
  const disc = (camera) => () => disk.render({ picture: "disc", width: 1024, height: 1024, ...camera });
  return [
    ["one copy of the G64", () => target.set(g64)],
    ["G64 -> D64", convert(g64, "d64")],
    ["D64 -> G64", convert(d64, "g64")],
    ["open a G64, get its entries", list(g64, 20)],
    ["the disc at 1024 x 1024", disc({})],
    [`a turbo tape of ${Math.round(turbo.length / 1e3)} KB`, list(turbo, 3)],
    [`an SCP of ${(scp.length / 1e6).toFixed(1)} MB -> D64`, convert(scp, "d64")],
    ["G64 -> D64, tracks rotated", convert(rotated(halftrack, g64), "d64")],
    ["open a D64, get its entries", list(d64, 20)],
    ["a ROM-loader tape of 1 MB", list(tape(halftrack, 1), 1)],
    ["the disc at zoom 64", disc({ zoom: 64, x: 0.7, y: 0.3 })],
    ["a screenshot that searches all 30 seconds", () => busy.screenshot()],
    ["unpacking 16 KB", () => crunched.unpack(0)[0].start],
    ["a second of three voices", () => player.fill(samples)],
  ];
}

/** The cases take short turns, so that a busy spell strikes them all. Each one's fastest median counts. */
export function measure(halftrack) {
  const rows = cases(halftrack).map(([name, work]) => {
    const count = Math.ceil(SAMPLE_MS / medianOfTurn(work, 3));
    return { name, turn: () => medianOfTurn(work, count), medians: [] };
  });
  for (const end = performance.now() + ALL_MS; performance.now() < end; )
    for (const { turn, medians } of rows) medians.push(turn());
  return rows.map(({ name, medians }) => ({ name, ms: Math.min(...medians) }));
}
