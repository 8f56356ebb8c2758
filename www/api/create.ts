import * as core from "../generated/halftrack.js";
import { asIterable, asOptions, asSmallBytes, asText, optional } from "./check.js";
import { handleOf, type Media, wrap } from "./media.js";
import { call, generation, release } from "./runtime.js";
import type { Output } from "./types/files.js";
import type { Format } from "./types/formats.js";

const labelOf = (options?: { label?: string }) => asText(asOptions(options).label ?? "", "The label");

/** An empty disk, T64, Lynx archive or tape. A disk's `id` has two characters, and is `"01"` by default. */
export function create(format: Format, options?: { label?: string; id?: string }): Media {
  return call(() =>
    wrap(core.create(asText(format, "The format"), labelOf(options), asText(asOptions(options).id ?? "01", "The ID"))),
  );
}

/** A normal cartridge around 4, 8 or 16 KB of ROM. Without `mode`, the ROM's size and vectors decide. */
export function createCartridge(
  rom: Uint8Array | ArrayBuffer,
  options?: { mode?: "8k" | "16k" | "ultimax"; label?: string },
): Media {
  const mode = optional(asOptions(options).mode, asText, "The mode");
  return call(() => wrap(core.createCartridge(asSmallBytes(rom, "The ROM"), mode, labelOf(options))));
}

/** Puts the files of several media into one, such as loose programs onto a D64. */
export function pack(media: Iterable<Media>, to: Format, options?: { label?: string }): Output {
  const [packer, born] = [call(() => new core.Pack()), generation];
  try {
    for (const one of asIterable(media, "The media")) call(() => packer.add(handleOf(one)));
    return call(() => packer.finish(asText(to, "The format"), labelOf(options)));
  } finally {
    release(packer, born);
  }
}
