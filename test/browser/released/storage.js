// Copies a browser's storage to JSON and back. Both functions run in the page.

export async function readStorage() {
  const done = (request) => new Promise((ok) => (request.onsuccess = () => ok(request.result)));
  const store = (await done(indexedDB.open('keyval-store')))
    .transaction('keyval')
    .objectStore('keyval');
  const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(done));
  const data = Object.fromEntries(keys.map((key, n) => [key, values[n]]));
  return JSON.stringify({ text: { ...localStorage }, data }, (_, value) =>
    ArrayBuffer.isView(value) ? { typed: value.constructor.name, items: value.join(' ') } : value,
  );
}

export async function writeStorage(json) {
  const { text, data } = JSON.parse(json, (_, value) =>
    value?.typed ? globalThis[value.typed].from(value.items.match(/\S+/g) ?? []) : value,
  );
  Object.assign(localStorage, text);
  const opening = indexedDB.open('keyval-store');
  opening.onupgradeneeded = () => opening.result.createObjectStore('keyval');
  await new Promise((ok) => (opening.onsuccess = ok));
  const transaction = opening.result.transaction('keyval', 'readwrite');
  for (const key in data) transaction.objectStore('keyval').put(data[key], key);
  await new Promise((ok) => (transaction.oncomplete = ok));
  opening.result.close();
}
