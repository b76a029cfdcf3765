// @ts-nocheck

// Lets the page be reloaded with no signal. Browsers run a service worker only over HTTPS, or on localhost.
const SLOW_MS = 4000;

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode === "navigate" || request.url.includes("/field/files/")) event.respondWith(fetchOrKept(request));
});

// The page names its files, since they were loaded before this worker began.
self.addEventListener("message", (event) => {
  event.waitUntil(caches.open("phone").then((cache) => cache.addAll(event.data)));
});

async function fetchOrKept(request) {
  const kept = await caches.match(request);
  if (!kept) return fetch(request);
  const slow = new Promise((resolve) => setTimeout(resolve, SLOW_MS, kept));
  return Promise.race([fetch(request).then((reply) => (reply.status >= 500 ? kept : reply), () => kept), slow]);
}
