import * as core from "../generated/halftrack.js";
import { asBytes, asIterable, asObject, asText, LARGEST_MEDIUM } from "./check.js";
import type { HalftrackError } from "./error.js";
import { type Media, wrap } from "./media.js";
import { call, load } from "./runtime.js";
import { type Input, scan } from "./scan.js";

/**
 * Loads the wasm, which must happen before any other call. It finds its own, unless given another's URL, bytes or
 * module. It is safe to repeat, also after a failure.
 */
export async function init(wasm?: URL | string | BufferSource | WebAssembly.Module): Promise<void> {
  await load(wasm);
}

const reader = (bytes: Uint8Array) => (at: number, length: number) => bytes.subarray(at, at + length);

/**
 * Opens one medium, also from inside a gzip, zip or LHA that holds no other. The bytes are copied.
 * The extension of `name` counts only where the content cannot tell.
 */
export function open(bytes: Uint8Array | ArrayBuffer, name = ""): Media {
  return call(() => {
    const [data, text] = [asBytes(bytes, "The file"), asText(name, "The name")];
    return wrap(
      data.length > LARGEST_MEDIUM ? core.openRemote(data.length, reader(data), text) : core.open(data, text),
    );
  });
}

/** One result of `openAll`: a medium, or why there is none. */
export interface Opened {
  /** The file's name, with its path in any archive. */
  name: string;
  media?: Media;
  error?: HalftrackError;
}

/**
 * Opens every medium in `files`, one at a time as it is iterated. It looks inside archives, skips files of other systems and
 * joins the parts of sets, which come last. One bad file never stops the rest.
 */
export function openAll(files: Iterable<{ name: string; bytes: Uint8Array | ArrayBuffer }>): IterableIterator<Opened> {
  call(() => asIterable(files, "The files"));
  function* inputs(): Generator<Input> {
    for (const file of files) {
      const bytes = asBytes(asObject(file, "Each file").bytes, "Each file's `bytes`");
      yield { name: asText(file.name, "Each file's `name`"), size: bytes.length, read: reader(bytes) };
    }
  }
  return (function* () {
    for (const { origins: _, incomplete: __, ...opened } of scan(inputs())) yield opened;
  })();
}
