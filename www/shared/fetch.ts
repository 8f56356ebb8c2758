// Fetching a file, with a plain message for each way in which that fails.
import { invalid, LARGEST_MEDIUM } from "../api/check.js";
import { HalftrackError } from "../api/error.js";
import { baseName } from "./words.js";

interface Options {
  signal?: AbortSignal;
  credentials?: RequestCredentials;
  /** The answer to a request that is already on its way. */
  started?: Promise<Response> | undefined;
  /** Gets the share done, if the size is known. */
  onProgress?(share: number | undefined): void;
}

/** An address that a host page gave, which may be relative to that page. */
export function urlOnPage(text: string | URL): URL {
  return URL.canParse(text, document.baseURI) ? new URL(text, document.baseURI) : invalid(`"${text}" is not a URL.`);
}

export function nameIn(url: URL): string {
  const name = url.protocol.startsWith("http") ? baseName(url.pathname) : "";
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export async function fetchFile(
  url: URL,
  { signal, credentials = "same-origin", started, onProgress }: Options = {},
): Promise<File> {
  const name = nameIn(url);
  const what = name || "The file";
  const response = await (started ?? fetch(url, { signal, credentials })).catch((cause: unknown) => {
    // A browser does not tell a script which of the two it was.
    const isElsewhere = url.origin !== location.origin && navigator.onLine;
    const why = isElsewhere
      ? `${url.host} does not let other sites read it (CORS), or cannot be reached`
      : "there is no connection";
    throw new HalftrackError("unreachable", `${what} could not be fetched: ${why}.`, { cause });
  });
  if (response.status === 404 || response.status === 410) {
    throw new HalftrackError("not-found", `${what} was not found on ${url.host} (${response.status}).`);
  }
  if (!response.ok)
    throw new HalftrackError("http-error", `${url.host} refused to send ${name || "the file"} (${response.status}).`);

  const [declared, reader] = [Number(response.headers.get("content-length")), response.body?.getReader()];
  const chunks: BlobPart[] = [];
  for (let size = 0; reader; ) {
    if (Math.max(size, declared) > LARGEST_MEDIUM) {
      await reader.cancel();
      throw new HalftrackError("too-large", `${what} is larger than the limit of 64 MiB.`);
    }
    const { value } = await reader.read().catch((cause: unknown) => {
      throw new HalftrackError("unreachable", `The download of ${name || "the file"} broke off after ${size} bytes.`, {
        cause,
      });
    });
    if (!value) break;
    chunks.push(value);
    size += value.length;
    onProgress?.(size <= declared ? size / declared : undefined);
  }
  return new File(chunks, name);
}
