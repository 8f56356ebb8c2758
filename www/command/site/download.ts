// What a visitor downloads for a medium: its own bytes, and never a conversion.
import { createHash } from "node:crypto";
import { extname } from "node:path";
import type { Media } from "../../api/index.js";
import { originalOf } from "../../api/outline.js";
import type { Origin } from "../../api/scan.js";
import { deflate, ZipBuilder } from "../../api/zip.js";
import { infoOf } from "../../shared/formats.js";
import { baseName, withoutExtension } from "../../shared/words.js";
import { looksLikeImage } from "../formats.js";
import type { InputFile } from "../input/files.js";
import { Reader } from "../input/reader.js";
import { isArchiveName, slugOf } from "./names.js";

const CHUNK = 4 * 2 ** 20;

export interface Download {
  name: string;
  /** A recording or a flux dump is too large to hold whole. */
  chunks(): Iterable<Uint8Array>;
  /** It is a file as it lay in the folder, and may hold other media too. */
  isSource: boolean;
}

export function* chunksOf(file: InputFile, [start, end] = [0, file.size]): Generator<Uint8Array> {
  const reader = new Reader(file);
  try {
    for (let at = start; at < end && !reader.failure; at += CHUNK) yield reader.read(at, Math.min(CHUNK, end - at));
    if (reader.failure) throw reader.failure;
  } finally {
    reader.close();
  }
}

/** The whole file, or for a member of a zip, a zip of that member alone. */
function sourceOf(path: string, { input, range, head, tail }: Origin, files: InputFile[]): Download {
  const file = files[input] as InputFile;
  if (!range) return { name: baseName(file.path), chunks: () => chunksOf(file), isSource: true };
  function* chunks() {
    yield head;
    yield* chunksOf(file, range);
    yield tail;
  }
  return { name: `${withoutExtension(baseName(path))}.zip`, chunks, isSource: true };
}

async function zipOf(name: string, parts: Download[]): Promise<Download> {
  const zip = new ZipBuilder();
  for (const part of parts) zip.add(part.name, deflate(Buffer.concat([...part.chunks()])));
  const bytes = new Uint8Array(await zip.finish().arrayBuffer());
  return { name: `${withoutExtension(name)}.zip`, chunks: () => [bytes], isSource: true };
}

export async function downloadOf(media: Media, path: string, origins: Origin[], files: InputFile[]): Promise<Download> {
  const original = originalOf(media);
  if (original) return { name: original.name, chunks: () => [original.bytes], isSource: false };
  const parts = origins.map((origin) => sourceOf(path, origin, files));
  return parts.length === 1 ? (parts[0] as Download) : zipOf(baseName(path), parts);
}

/** A disk that is named `.html` or `.php` must not be served as one. */
export function storedName({ name }: Download, media: Media): string {
  const isHarmless = looksLikeImage(name) || isArchiveName(name);
  const extension = isHarmless ? extname(name).toLowerCase() : `.${infoOf(media.format).extensions[0] ?? "bin"}`;
  return slugOf(withoutExtension(name)) + extension;
}

export function measure(chunks: Iterable<Uint8Array>, release: string): { fingerprint: string; size: number } {
  const hash = createHash("sha256").update(release);
  let size = 0;
  for (const chunk of chunks) {
    hash.update(chunk);
    size += chunk.length;
  }
  return { fingerprint: hash.digest("base64url"), size };
}
