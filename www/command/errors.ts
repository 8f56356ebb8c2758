import { getSystemErrorMap } from "node:util";
import { HalftrackError } from "../api/index.js";

/** The command line is wrong. */
export class UsageError extends Error {}

/** A system error in plain words, without the path that Node adds. */
export function reasonOf(cause: unknown): string {
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export const unreadable = (why: string) => new HalftrackError("unreadable", `It cannot be read: ${why}.`);

export const unwritable = (path: string, cause: unknown) =>
  cause instanceof HalftrackError
    ? cause
    : new HalftrackError("unwritable", `${path} cannot be written: ${reasonOf(cause)}.`, { cause });
