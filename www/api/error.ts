/** What kind of thing went wrong. Later releases may add codes. */
export type ErrorCode =
  | "unknown-format"
  | "damaged"
  | "unsupported"
  | "too-large"
  | "disk-full"
  | "directory-full"
  | "name-taken"
  | "write-protected"
  | "several-media"
  | "invalid-argument"
  | "not-initialized"
  | "freed"
  | "load-failed"
  | "not-found"
  | "unreachable"
  | "http-error"
  | "unreadable"
  | "crashed"
  | (string & {});

/** The one error that halftrack throws. `code` is for programs; the message is for people, and may change. */
export class HalftrackError extends Error {
  override readonly name = "HalftrackError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
