// How things are named on screen.
import type { Finding } from "../api/index.js";

export const count = (number: number, noun: string) =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** How many kinds of warning and error there are among some findings. */
export const warningKinds = (findings: Finding[]) =>
  new Set(findings.filter(({ severity }) => severity !== "info").map(({ title }) => title)).size;

export const withoutExtension = (name: string) => name.replace(/\.\w{1,4}$/, "");

interface Named {
  name: string;
  fileName: string;
  /** A scratched file has none. */
  readableName?: string;
}

/** Few fonts have the graphics of Symbols for Legacy Computing, so a name that still has some goes by its file's name. */
export const legibleName = ({ name, fileName, readableName = name }: Named) =>
  /[\u{10000}-\u{10FFFF}]/u.test(readableName) ? withoutExtension(fileName) : readableName;

export const hex = (byte: number) => byte.toString(16).toUpperCase().padStart(2, "0");

export const address = (number: number) => `$${hex(number).padStart(4, "0")}`;

export const baseName = (path: string) => path.slice(path.lastIndexOf("/") + 1);

/** With its last slash, or empty. */
export const folderOf = (path: string) => path.slice(0, path.lastIndexOf("/") + 1);

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Losses of the severity "info", such as the contents of free sectors, do not need the user's consent. */
export const isWorthAsking = (losses: readonly Finding[]) => losses.some(({ severity }) => severity !== "info");
