// What the benchmarks work on. It is made by our own writer, from seeded noise.

export function noise(length, seed) {
  let state = seed * 2654435761 + 1;
  return Uint8Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state >>> 24;
  });
}

function made(media) {
  const { bytes } = media.convert(media.format);
  media.free();
  return bytes;
}

/** Twenty files that use all 664 blocks. */
export function fullDisk(halftrack, format) {
  const disk = halftrack.create(format, { label: "BENCHMARK" });
  for (let file = 0; file < 20; file++) disk.addFile(`FILE NUMBER ${file}`, noise((file < 4 ? 34 : 33) * 254, file));
  return made(disk);
}

/** The same G64, with every track turned by an odd number of bits. */
export function rotated(halftrack, g64) {
  const disk = halftrack.open(g64);
  for (let track = 1; track <= 35; track++) {
    const { bytes } = disk.readTrack(track);
    const by = 2 * 811 * track + 1;
    const at = (index) => bytes[(index + (by >> 3)) % bytes.length];
    disk.writeTrack(
      track,
      bytes.map((_, index) => ((at(index) << 8) | at(index + 1)) >> (8 - (by & 7))),
    );
  }
  return made(disk);
}

/** A ROM-loader tape of about a megabyte for each of its programs. */
export function tape(halftrack, megabytes) {
  const media = halftrack.create("tap");
  for (let file = 0; file < megabytes; file++) media.addFile(`PART ${file}`, noise(25_180, file));
  return made(media);
}

const TAP_HEADER = 20;
const TAP_SIZE_AT = 16;

/** One program as Turbo Tape 250 records it: a header and the data, each behind a pilot and a countdown. */
function turboProgram(name, data) {
  const [start, end] = [0x0801, 0x0801 + data.length];
  const lead = [...Array(1000).fill(2), 9, 8, 7, 6, 5, 4, 3, 2, 1];
  const text = Array.from(name.padEnd(187), (character) => character.charCodeAt(0));
  const header = [1, start & 0xff, start >> 8, end & 0xff, end >> 8, 0, ...text];
  const bytes = [...lead, ...header, ...lead, 0, ...data, data.reduce((sum, byte) => sum ^ byte)];
  return bytes.flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => ((byte >> bit) & 1 ? 0x28 : 0x1a)));
}

/** A tape of 724 KB: a short program for the ROM, then two for a turbo loader, with pulses as uneven as real ones. */
export function turboTape(halftrack) {
  const media = halftrack.create("tap");
  media.addFile("LOADER", noise(200, 0));
  const boot = made(media);
  const pulses = [1, 2].flatMap((part) => turboProgram(`PART ${part}`, noise(39_900, part)));
  const jitter = noise(pulses.length, 3);
  const tap = new Uint8Array(boot.length + pulses.length);
  tap.set(boot);
  for (const [at, pulse] of pulses.entries()) tap[boot.length + at] = pulse - 1 + (jitter[at] % 3);
  new DataView(tap.buffer).setUint32(TAP_SIZE_AT, tap.length - TAP_HEADER, true);
  return tap;
}

export function converted(halftrack, bytes, format) {
  const media = halftrack.open(bytes);
  const output = media.convert(format);
  media.free();
  return output.bytes;
}

const SCP_TURNS_AT = 5;
const SCP_CHECKSUM_AT = 12;
const SCP_TABLE = 16;
const SCP_HEADER = SCP_TABLE + 4 * 168;
const SCP_TURN_ENTRY = 12;

/** The same SCP with each track's first turn `turns` times over, and with no checksum. */
export function withTurns(scp, turns) {
  const copy = new Uint8Array(scp.length * turns);
  const [from, to] = [scp, copy].map(({ buffer, byteOffset }) => new DataView(buffer, byteOffset));
  let end = 0;
  const append = (at, length) => {
    copy.set(scp.subarray(at, at + length), end);
    end += length;
  };
  append(0, SCP_HEADER);
  for (let slot = SCP_TABLE; slot < SCP_HEADER; slot += 4) {
    const track = from.getUint32(slot, true);
    if (track === 0) continue;
    const [length, values] = [2 * from.getUint32(track + 8, true), track + from.getUint32(track + 12, true)];
    to.setUint32(slot, end, true);
    append(track, 4);
    for (let turn = 0; turn < turns; turn++) {
      append(track + 4, SCP_TURN_ENTRY);
      to.setUint32(end - 4, 4 + turns * SCP_TURN_ENTRY + turn * length, true);
    }
    for (let turn = 0; turn < turns; turn++) append(values, length);
  }
  copy[SCP_TURNS_AT] = turns;
  to.setUint32(SCP_CHECKSUM_AT, 0);
  return copy.subarray(0, end);
}
