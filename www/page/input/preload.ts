// Asks for a link's file and for the worker while the page's script and the wasm are still on their way. It is a file
// and not part of the HTML, because a host's own policy may forbid scripts there. The build fills in the worker's name.
import { linkedUrl, NO_COOKIES, type Preloaded, sharedGlobals } from "./link.js";

declare const WORKER: string;

function start(url: URL): Preloaded {
  const cancel = new AbortController();
  const response = fetch(url, { signal: cancel.signal, credentials: NO_COOKIES });
  // The page reports a failure when it takes over.
  response.catch(() => {});
  const worker = new Worker(WORKER);
  const preloaded: Preloaded = { link: { response, cancel }, worker };
  worker.onerror = () => delete preloaded.worker;
  return preloaded;
}

const address = new URLSearchParams(location.search).get("url");
try {
  // If the page's script came first, it has asked already.
  if (address && !customElements.get("halftrack-app")) sharedGlobals.halftrackPreloaded = start(linkedUrl(address));
} catch {
  // The page says what is wrong with the address.
}
