// Each kind of input at its usual size and at ten times that.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as halftrack from "halftrack";
import { root, which } from "../scripts/lib/run.mjs";
import { converted, fullDisk, tape, withTurns } from "./inputs.mjs";
import { median } from "./speed.mjs";

/** A solid 7z of disks that differ in one byte. */
function sevenZip(folder, count) {
  const [disks, disk] = [join(folder, `${count} disks`), fullDisk(halftrack, "d64")];
  mkdirSync(disks);
  for (let number = 0; number < count; number++) writeFileSync(join(disks, `${number}.d64`), disk.with(99, number));
  execFileSync("7z", ["a", "-mx3", `${disks}.7z`, disks]);
  return `${disks}.7z`;
}

export function scale(folder) {
  const saved = (name, bytes) => {
    writeFileSync(join(folder, name), bytes);
    return [`${name}, ${(bytes.length / 1e6).toFixed(0)} MB`, "file", join(folder, name)];
  };
  const scp = converted(halftrack, fullDisk(halftrack, "d64"), "scp");
  const cases = [
    ...[200, 2000].map((count) => [`${count} G64 disks`, "disks", count]),
    ...[1, 10].map((megabytes) => saved(`${megabytes} programs.tap`, tape(halftrack, megabytes))),
    ...[1, 10].map((count) => saved(`${count} programs.wav`, converted(halftrack, tape(halftrack, count), "wav"))),
    ...[2, 20].map((turns) => saved(`${turns} turns.scp`, withTurns(scp, turns))),
    ...(which("7z") ? [100, 1000] : []).map((count) => [`${count} disks in a 7z`, "file", sevenZip(folder, count)]),
  ];
  console.log("\nScale, in Node: open, read every file, check, free");
  for (const [name, ...args] of cases) {
    const { times, megabytes } = JSON.parse(execFileSync(process.execPath, [join(root, "benches/scale.mjs"), ...args]));
    const [time, memory] = [median(times).toFixed(1).padStart(9), megabytes.toFixed(1).padStart(7)];
    console.log(`  ${name.padEnd(26)} ${time} ms ${memory} MB of wasm memory`);
  }
}
