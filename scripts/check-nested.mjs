// `node scripts/check-nested.mjs FOLDER [PATTERN]`: no file on the media there is taken for an archive that has no
// signature, but for those whose names match the pattern.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { init, openAll } from "halftrack";
import { say, stop } from "./lib/run.mjs";

const UNSIGNED = ["arc", "arkive", "lbr", "lha", "sixpack", "filepack"];

const [folder = ".", realArchives = "^$."] = process.argv.slice(2);
const found = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
const inputs = found.map(({ parentPath, name }) => ({
  name: join(parentPath, name),
  bytes: readFileSync(join(parentPath, name)),
}));

/** What an entry opens as, or the format that its error names.
 * @param {import("halftrack").Media} media @param {import("halftrack").Entry} entry */
function innerFormat(media, entry) {
  try {
    return media.canOpen(entry) ? media.openEntry(entry).format : undefined;
  } catch (error) {
    return UNSIGNED.find((format) => String(error).toLowerCase().includes(` ${format} `));
  }
}

await init();
let checked = 0;
const taken = [];
for (const { name, media } of openAll(inputs)) {
  if (!media) continue;
  for (const entry of media.entries) {
    const format = innerFormat(media, entry);
    if (UNSIGNED.includes(format ?? "") !== new RegExp(realArchives).test(entry.name))
      taken.push(`${name}: ${entry.name} as ${format}`);
    checked++;
  }
}
if (taken.length > 0 || checked === 0) stop(`of ${checked} files, these were mistaken:\n${taken.join("\n")}`);
say(`none of ${checked} files was mistaken`);
