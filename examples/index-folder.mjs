// For a site's build: writes each medium's listing as text and as PNG, and all of them as index.json.
//
//   node examples/index-folder.mjs <folder of images> <output folder>
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import { init, openAll, renderScreen } from "halftrack";

function png({ width, height, data }) {
  const number = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (type, body) => {
    const typed = Buffer.concat([Buffer.from(type), body]);
    return Buffer.concat([number(body.length), typed, number(crc32(typed))]);
  };
  const rows = Array.from({ length: height }, (_, y) =>
    Buffer.of(0, ...data.subarray(y * width * 4, (y + 1) * width * 4)),
  );
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([number(width), number(height), Buffer.of(8, 6, 0, 0, 0)])),
    chunk("IDAT", deflateSync(Buffer.concat(rows))),
    chunk("IEND", Buffer.of()),
  ]);
}

/** A generator, so that one file at a time is in memory. */
function* filesIn(folder) {
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    if (statSync(join(folder, name)).isFile()) yield { name, bytes: readFileSync(join(folder, name)) };
  }
}

const [input, output] = process.argv.slice(2);
await init();
mkdirSync(output, { recursive: true });
const index = [];
for (const { name, media, error } of openAll(filesIn(input))) {
  if (error) {
    index.push({ name, problem: error.message });
    continue;
  }
  // Names come from the files, so the outputs go by number.
  const id = index.length;
  writeFileSync(join(output, `${id}.txt`), media.listing());
  if (media.entries.length <= 1000) writeFileSync(join(output, `${id}.png`), png(renderScreen(media.screen())));
  const files = media.entries.map(({ name, type, blocks }) => ({ name, type, blocks }));
  index.push({ id, name, format: media.format, label: media.label, files });
  media.free();
}
writeFileSync(join(output, "index.json"), JSON.stringify(index, undefined, 1));
console.log(`Indexed ${index.length} files into ${output}.`);
