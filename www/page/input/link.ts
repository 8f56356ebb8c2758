// The address in a `?url=` link, and what early.ts starts for it before the page's script is there.

/** Anyone can write a link, so its file is fetched without cookies. */
export const AS_NOBODY = "omit";

export interface Early {
  link?: { response: Promise<Response>; cancel: AbortController };
  worker?: Worker;
}

/** The two scripts are bundled apart, so they meet here. */
export const meeting = globalThis as { halftrackEarly?: Early };

/** Each is handed over once. */
export function takeEarly<Key extends keyof Early>(key: Key): Early[Key] {
  const early = meeting.halftrackEarly ?? {};
  const taken = early[key];
  delete early[key];
  return taken;
}

export function linkedUrl(address: string): URL {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (url?.protocol !== "https:" && url?.protocol !== "http:")
    throw new Error("Only http and https addresses can be opened.");
  if (url.username || url.password) throw new Error("An address with a user name or a password is not opened.");
  return url;
}
