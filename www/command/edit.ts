// Changes an image where it lies. It is replaced only once every change has been made.
import { accessSync, constants, readFileSync, realpathSync, statSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { LARGEST_MEDIUM } from "../api/check.js";
import { type Entry, type Finding, HalftrackError, type Media, open } from "../api/index.js";
import { originalOf } from "../api/outline.js";
import { formatName, infoOf } from "../shared/formats.js";
import { isWorthAsking } from "../shared/words.js";
import { reasonOf, UsageError, unreadable, unwritable } from "./errors.js";
import { isPattern, isPipe } from "./input/paths.js";
import type { OptionName, Options } from "./options.js";
import { Report, type Told } from "./output/report.js";
import { writeWhole } from "./output/write.js";

export const EDITING_OPTIONS: OptionName[] = ["unprotect", "force"];
const PERMISSIONS = 0o777;

function readImage(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is no file");
    if (stats.size > LARGEST_MEDIUM) throw new Error("it is too large to be changed in place");
    return readFileSync(path);
  } catch (cause) {
    throw unreadable(reasonOf(cause));
  }
}

function withoutGzip(bytes: Uint8Array): Uint8Array | undefined {
  try {
    return gunzipSync(bytes, { maxOutputLength: LARGEST_MEDIUM });
  } catch {
    return undefined;
  }
}

/** Saving must give a file of the same kind, and not a bare image in place of an archive or of a recording. */
function whyNotInPlace(media: Media, bytes: Uint8Array): string | undefined {
  const [original, title] = [originalOf(media), formatName(media.format)];
  if (!original || !infoOf(media.format).writable || media.edits().length === 0) return `This ${title} cannot`;
  return Buffer.compare(original.bytes, bytes) === 0 ? undefined : `A ${title} in an archive or in parts cannot`;
}

/** Through a link, the file that it leads to is replaced. */
function replace(path: string, bytes: Uint8Array): void {
  try {
    const file = realpathSync(path);
    accessSync(file, constants.W_OK);
    writeWhole(file, bytes, { mode: statSync(file).mode & PERMISSIONS });
  } catch (cause) {
    throw unwritable(path, cause);
  }
}

function openToEdit(path: string, bytes: Uint8Array, { unprotect }: Options): Media {
  const media = open(bytes, path.replace(/\.gz$/i, ""));
  const refusal = whyNotInPlace(media, bytes);
  if (refusal)
    throw new HalftrackError("unsupported", `${refusal} be changed in place. Convert it to another file first.`);
  if (!media.edits().includes("unprotect")) return media;
  if (!unprotect) throw new HalftrackError("write-protected", "It is soft write protected. --unprotect lifts that.");
  media.unprotect();
  return media;
}

/** Has `change` work on the image at `path`, and saves it if it differs then. Gives the exit code. */
export async function editImage(
  path: string,
  options: Options,
  change: (media: Media) => Told | Promise<Told>,
): Promise<number> {
  if (isPipe(path) || isPattern(path)) throw new UsageError(`Name the one file to change, not "${path}".`);
  const report = new Report(Boolean(options.json));
  let losses: Finding[] | undefined;
  try {
    const stored = readImage(path);
    const unzipped = withoutGzip(stored);
    const media = openToEdit(path, unzipped ?? stored, options);
    const told = await change(media);
    const saved = media.revision === 0 ? undefined : media.convert(media.format);
    losses = saved?.losses ?? [];
    report.losses(path, losses);
    if (isWorthAsking(losses) && !options.force)
      throw new HalftrackError("lossy", "It is unchanged, since saving it would lose something. --force allows that.");
    if (saved) replace(path, unzipped ? gzipSync(saved.bytes) : saved.bytes);
    const record = { ...told.record, changed: saved !== undefined };
    report.success({ name: path, format: media.format }, { ...told, record, losses });
  } catch (error) {
    report.failure(path, error, losses);
  }
  return report.finish();
}

/** Like the drive, it refuses a locked file, unless that is forced. */
export function deleteEntry(media: Media, { index, name, locked, separator }: Entry, { force }: Options): void {
  if (locked && !separator) {
    if (!force) throw new HalftrackError("write-protected", `"${name}" is locked. --force deletes it all the same.`);
    media.setLocked(index, false);
  }
  media.delete(index);
}
