// Time and memory against the size of the input. Each case runs in a process of its own: wasm memory never shrinks.
import { readFileSync } from "node:fs";
import { fullDisk } from "./inputs.mjs";

const [kind, argument] = process.argv.slice(2);

let memory;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...args) => {
  const instance = await instantiate(...args);
  memory = instance.exports.memory;
  return instance;
};
const halftrack = await import("halftrack");
await halftrack.init();

function look(media) {
  for (const entry of media.entries) media.read(entry);
  media.findings();
  media.free();
}

const bytes = kind === "file" ? readFileSync(argument) : fullDisk(halftrack, "g64");
const files = Array.from({ length: kind === "file" ? 1 : Number(argument) }, () => ({ name: "one", bytes }));
const times = [];
for (let round = 0; round < (files.length > 2000 ? 1 : 3); round++) {
  const start = performance.now();
  for (const { media } of halftrack.openAll(files)) look(media);
  times.push(performance.now() - start);
}
console.log(JSON.stringify({ times, megabytes: memory.buffer.byteLength / 2 ** 20 }));
