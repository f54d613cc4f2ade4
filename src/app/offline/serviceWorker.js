// Keeps the page for offline use, and adds the isolation headers that static hosts leave out.
// The build puts these constants in front (see vite.config.ts).
/* global FILES, ON_DEMAND, VERSION, ISOLATION_HEADERS */

// Several copies of the page may share an origin, each under its own path.
const prefix = `poroscope ${self.registration.scope} `;
const cacheName = prefix + VERSION;

const pathOf = (url) => new URL(url, self.registration.scope).pathname;
const ownFiles = new Set(FILES.map(pathOf));
const onDemand = new Set(ON_DEMAND.map(pathOf));
const pagePaths = ['./', 'index.html'].map(pathOf);

/** Oldest first. */
const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(prefix));

/** A new release takes over at once. Tabs of the old one still find their files in its cache. */
async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: 'no-cache' })));
  await self.skipWaiting();
}

async function dropOldReleases() {
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  if (tabs.some(({ url }) => pagePaths.includes(pathOf(url)))) return;
  const names = await ownCaches();
  const older = names.slice(0, Math.max(0, names.indexOf(cacheName)));
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function findKept(request) {
  for (const name of [cacheName, ...(await ownCaches())]) {
    const options = { cacheName: name, ignoreSearch: true, ignoreVary: true };
    const response = await caches.match(request, options);
    if (response) return response;
  }
  return undefined;
}

/** The page itself comes from the network if it can, so that a new release shows at once. */
const findPage = (request) =>
  fetch(request).catch(async () => (await findKept('./')) ?? Response.error());

/** A large file that few need is kept only once it has been asked for. */
async function findFile(request) {
  const kept = await findKept(request);
  const response = kept ?? (await fetch(request));
  if (response.ok && onDemand.has(pathOf(request.url))) {
    const cache = await caches.open(cacheName);
    // A full store must not fail the request.
    if (!(await cache.match(request))) await cache.put(request, response.clone()).catch(() => {});
  }
  return response;
}

function isolated(response) {
  // Redirects and failures are opaque, and cannot be copied.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  const { status, statusText } = response;
  return new Response(response.body, { status, statusText, headers });
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
// Other pages in the folder are left alone: isolation would block their images from elsewhere.
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(self.registration.scope)) return;
  const path = pathOf(request.url);
  if (request.mode !== 'navigate') {
    const isOwn = ownFiles.has(path) || path.startsWith(pathOf('assets/'));
    if (isOwn) event.respondWith(findFile(request).then(isolated));
  } else if (pagePaths.includes(path)) {
    event.waitUntil(dropOldReleases());
    event.respondWith(findPage(request).then(isolated));
  }
});
