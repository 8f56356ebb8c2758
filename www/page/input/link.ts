// The address in a `?url=` link, and what preload.ts starts for it before the page's script is there.

/** Anyone can write a link, so its file is fetched without cookies. */
export const NO_COOKIES = "omit";

export interface Preloaded {
  link?: { response: Promise<Response>; cancel: AbortController };
  worker?: Worker;
}

/** preload.ts and the page are separate bundles, so they share their state through a global. */
export const sharedGlobals = globalThis as { halftrackPreloaded?: Preloaded };

/** Takes over the request or the worker that preload.ts started. A second call gives nothing. */
export function takePreloaded<Key extends keyof Preloaded>(key: Key): Preloaded[Key] {
  const preloaded = sharedGlobals.halftrackPreloaded ?? {};
  const taken = preloaded[key];
  delete preloaded[key];
  return taken;
}

export function linkedUrl(address: string): URL {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (url?.protocol !== "https:" && url?.protocol !== "http:")
    throw new Error("Only http and https addresses can be opened.");
  if (url.username || url.password) throw new Error("An address with a user name or a password is not opened.");
  return url;
}
