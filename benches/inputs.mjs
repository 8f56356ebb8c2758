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
