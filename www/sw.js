// Keeps the whole site for use with no server. scripts/lib/package.js puts `RELEASE` before this text.
//
// Each release has a cache, and the oldest is the one served. So an update waits for the user even when every
// tab has been closed, which a worker that merely waits would not do.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// Several copies of the site may share an origin.
const PREFIX = `shearline ${worker.registration.scope} `;
const OWN_CACHE = PREFIX + RELEASE.version;

const cacheNames = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

/** The oldest cache that was filled to the end. */
async function servedCache() {
  for (const cacheName of await cacheNames()) if (await caches.match("./", { cacheName })) return cacheName;
  return OWN_CACHE;
}

/** @param {string[]} kept */
async function deleteCachesExcept(kept) {
  await Promise.all((await cacheNames()).filter((name) => !kept.includes(name)).map((name) => caches.delete(name)));
}

async function announce() {
  const pages = await worker.clients.matchAll({ includeUncontrolled: true });
  for (const page of pages) if (page.url.startsWith(worker.registration.scope)) page.postMessage(RELEASE.version);
}

async function install() {
  // The hashes refuse a mixture of two releases, as a server gives in the middle of an upload.
  const requests = RELEASE.files.map(({ url, integrity }) => new Request(url, { cache: "no-cache", integrity }));
  await (await caches.open(OWN_CACHE)).addAll(requests);
  // The worker before may linger for minutes, but it too serves whichever cache is accepted.
  if (worker.registration.active) await announce();
  await worker.skipWaiting();
}

async function activate() {
  await deleteCachesExcept([await servedCache(), OWN_CACHE]);
  await worker.clients.claim();
  await announce();
}

/** @param {Request} request */
async function respond(request) {
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  return (await caches.match(url, { cacheName: await servedCache(), ignoreVary: true })) ?? fetch(request);
}

/**
 * A page asks for the newest version, or accepts it and is told when to reload.
 * @param {ExtendableMessageEvent} message
 */
async function answer({ data, source }) {
  if (data === "accept") await deleteCachesExcept([OWN_CACHE]);
  source?.postMessage(data === "accept" ? "reload" : RELEASE.version);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(answer(event)));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(respond(event.request));
});
