// The formats that a command line can ask for, by name or by a file's extension.
import { extname } from "node:path";
import type { Format, FormatInfo } from "../api/index.js";
import { allFormats } from "../shared/formats.js";
import { UsageError } from "./errors.js";

export const writableFormats = () => allFormats().filter(({ writable }) => writable);

export const formatList = () =>
  `The formats are: ${writableFormats()
    .map(({ format }) => format)
    .join(", ")}.`;

const extensionOf = (path: string) => extname(path).slice(1).toLowerCase();
const withExtension = (formats: FormatInfo[], extension: string) =>
  formats.find(({ extensions }) => extensions.includes(extension));

export const looksLikeImage = (path: string) => withExtension(allFormats(), extensionOf(path)) !== undefined;

/** The format of this name, or with this as its usual extension. */
export function formatNamed(given: string): Format {
  const [name, formats] = [given.toLowerCase(), writableFormats()];
  const info =
    formats.find(({ format }) => format === name) ?? formats.find(({ extensions }) => extensions[0] === name);
  if (info) return info.format;
  throw new UsageError(`"${given}" is no format that can be written. ${formatList()}`);
}

/** The format that a file of this name is written in. */
export function formatOfPath(path: string): Format {
  const info = withExtension(writableFormats(), extensionOf(path));
  if (info) return info.format;
  const extensions = writableFormats().flatMap(({ extensions }) => extensions.slice(0, 1));
  throw new UsageError(`${path} has no extension of a format that can be written: ${extensions.join(", ")}.`);
}
