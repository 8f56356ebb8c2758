// Checks of arguments. The wasm would take a wrong type for zeros, in silence.
import { HalftrackError } from "./error.js";

/** The core's limit for one medium. Checking it here saves copying what would be refused. */
export const LARGEST_MEDIUM = 64 * 2 ** 20;

export function invalid(message: string): never {
  throw new HalftrackError("invalid-argument", message);
}

function wrong(what: string, wanted: string, value: unknown): never {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  const given = typeof value === "number" || value == null ? String(value) : `a value of type ${tag}`;
  const hint = tag === "File" || tag === "Blob" || tag === "Response" ? " Pass `await it.arrayBuffer()`." : "";
  return invalid(`${what} must be ${wanted}, not ${given}.${hint}`);
}

/** Also takes arrays and buffers from another frame, where `instanceof` fails. */
export function asBytes(value: unknown, what: string): Uint8Array {
  if (value instanceof Uint8Array && value.length > 0) return value;
  const isBuffer = Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
  if (!isBuffer && !ArrayBuffer.isView(value)) wrong(what, "a Uint8Array or an ArrayBuffer", value);
  // A buffer that was transferred away has no bytes, and takes no view.
  if ((value as ArrayBuffer).byteLength === 0) return new Uint8Array();
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
}

/** Bytes that will be copied whole. */
export function asSmallBytes(value: unknown, what: string): Uint8Array {
  const bytes = asBytes(value, what);
  if (bytes.length <= LARGEST_MEDIUM) return bytes;
  throw new HalftrackError("too-large", `${what} has ${bytes.length} bytes, which is past the limit of 64 MiB.`);
}

export function asText(value: unknown, what: string): string {
  return typeof value === "string" ? value : wrong(what, "a string", value);
}

/** A name as text, or as PETSCII. */
export function asName(value: unknown, what: string): string | Uint8Array {
  if (typeof value === "string") return value;
  return ArrayBuffer.isView(value) ? asSmallBytes(value, what) : wrong(what, "a string or a Uint8Array", value);
}

export function asNumber(value: unknown, what: string): number {
  return typeof value === "number" && Number.isFinite(value) ? value : wrong(what, "a finite number", value);
}

export function asInteger(value: unknown, what: string, most = 2 ** 31): number {
  const isInRange = typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most;
  return isInRange
    ? value
    : wrong(what, most === 2 ** 31 ? "a whole number from 0" : `a whole number from 0 to ${most}`, value);
}

export function asByte(value: unknown, what: string): number {
  return asInteger(value, what, 255);
}

export function asObject<T extends object>(value: T, what: string): T {
  return typeof value === "object" && value !== null ? value : wrong(what, "an object", value);
}

/** Options that may be left out. A string or a number in their place would be ignored in silence. */
export function asOptions<T extends object>(options: T | undefined): Partial<T> {
  return asObject(options ?? {}, "The options");
}

export function asIterable<T>(value: Iterable<T>, what: string): Iterable<T> {
  return typeof value === "object" && typeof value?.[Symbol.iterator] === "function"
    ? value
    : wrong(what, "an array or another iterable", value);
}

/** Checks a value that may be left out. */
export function optional<T>(value: unknown, check: (value: unknown, what: string) => T, what: string): T | undefined {
  return value === undefined ? undefined : check(value, what);
}
