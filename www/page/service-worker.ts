// The service worker. The build fills in the release and its files.
declare const RELEASE: string;
declare const FILES: string[];

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

/** Several copies of the site may share one origin. */
const PREFIX = `halftrack ${self.registration.scope} `;
const PAGE = self.registration.scope;
const TIMEOUT_MS = 3000;

async function install(): Promise<void> {
  const cache = await caches.open(PREFIX + RELEASE);
  await cache.addAll([new Request(PAGE, { cache: "no-cache" }), ...FILES]);
  await self.skipWaiting();
}

/** The cache of the previous release stays, for tabs that still run it. */
async function deleteOldCaches(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The network comes first, so that a new release shows at once. Its files have new names. */
async function page(request: Request): Promise<Response> {
  const stored = await caches.match(PAGE, { cacheName: PREFIX + RELEASE, ignoreVary: true });
  if (!stored) return fetch(request);
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 500 ? response : stored),
    () => stored,
  );
  return Promise.race([fresh, new Promise<Response>((resolve) => setTimeout(resolve, TIMEOUT_MS, stored))]);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(deleteOldCaches()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const [address = ""] = request.url.split(/[?#]/);
  if (request.mode === "navigate" && [PAGE, `${PAGE}index.html`].includes(address)) event.respondWith(page(request));
  else if (address.startsWith(`${PAGE}assets/`))
    event.respondWith(caches.match(request, { ignoreVary: true }).then((stored) => stored ?? fetch(request)));
});

export {};
