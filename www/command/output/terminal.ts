// All that is printed goes through here, since a name from a file may hold codes that a terminal would obey.

/** Control codes, line breaks, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const CLEAR_LINE = "\r\x1B[K";
const REDRAW_EVERY_MS = 100;

const printable = (text: string) => text.replace(UNPRINTABLE, "\uFFFD");
const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** JSON on one line that is safe to print, and still parses to the very same names. */
export const safeJson = (value: unknown) => JSON.stringify(value).replace(UNPRINTABLE, escaped);

let isProgressShown = false;
let lastRedraw = Number.NEGATIVE_INFINITY;

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}

/** Keeps one line up to date, if a person is watching. */
export function showProgress(share: number, name: string, note = ""): void {
  const { isTTY, columns } = process.stderr;
  if (!isTTY || process.env.TERM === "dumb" || performance.now() - lastRedraw < REDRAW_EVERY_MS) return;
  // A line that wrapped could not be cleared, and some characters are two columns wide.
  const room = Math.floor((columns || 80) / 2);
  const tail = [...printable(name)].slice(-room).join("");
  process.stderr.write(`${CLEAR_LINE}${`${Math.floor(share * 100)}`.padStart(3)}% ${note}${tail}`);
  isProgressShown = true;
  lastRedraw = performance.now();
}

const closed = new Set<NodeJS.WriteStream>();

/** Whether its reader has had enough, as `head` does. */
export const isClosed = (stream: NodeJS.WriteStream) => closed.has(stream);

/** A reader that goes away is no failure. Any other error of the standard streams goes to `onError`. */
export function watchStreams(onError: (error: Error) => void): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      closed.add(stream);
      if (error.code !== "EPIPE") onError(error);
    });
  }
}

function write(stream: NodeJS.WriteStream, lines: string[], clean = printable): void {
  if (lines.length === 0 || isClosed(stream)) return;
  clearProgress();
  stream.write(lines.map((line) => `${clean(line)}\n`).join(""));
}

export const print = (lines: string[]) => write(process.stdout, lines);
export const printWithTabs = (lines: string[]) =>
  write(process.stdout, lines, (line) => line.split("\t").map(printable).join("\t"));
export const complain = (lines: string[]) => write(process.stderr, lines);
