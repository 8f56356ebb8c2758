// Writes a small collection, all made from our sample disk. The manual's sample archive is a site of it.
//
//   node examples/sample-media.mjs samples
//   npx halftrack site samples --output public
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { create, init, open } from "halftrack";

await init();
const folder = process.argv[2] ?? "samples";
const sample = open(readFileSync(new URL("demo.d64.gz", import.meta.url)));

function save(path, bytes) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), bytes);
}

/** A new medium with some of the sample's files. */
function mediumWith(format, label, names) {
  const media = create(format, { label });
  for (const name of names) media.copyFile(sample, sample.find(name));
  return media;
}

save("Sample disk.d64", sample.convert("d64").bytes);
save("Sunset.koa", sample.read(sample.find("SUNSET")));

const protectedDisk = mediumWith("g64", "HALF TRACK", ["RASTER BARS", "READ ME"]);
protectedDisk.writeTrack(35.5, protectedDisk.readTrack(18).bytes);
save("Disks/With a half track.g64", protectedDisk.convert("g64").bytes);
save("Disks/Graphics.d81", mediumWith("d81", "GRAPHICS", ["SUNSET", "SPRITES"]).convert("d81").bytes);
save("Tapes/Hello.tap", mediumWith("tap", "HELLO", ["HELLO", "RASTER BARS"]).convert("tap").bytes);
save("Tapes/Raster bars.t64", mediumWith("t64", "RASTER BARS", ["RASTER BARS"]).convert("t64").bytes);
