import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, linkTo, smallCurl, test } from './playground.js';

const FOLDER = '/some/where/';
const types = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.txt': 'text/plain',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Serves the build under a sub-path, with no header but the type. `host.change` alters any file. */
async function startPlainHost(build) {
  const server = createServer(async ({ url }, response) => {
    const file = url.slice(FOLDER.length) || 'index.html';
    const read = (name) => readFile(join(build, name)).catch(() => false);
    const body = url.startsWith(FOLDER) && (await host.change(file, read));
    if (body) response.writeHead(200, { 'Content-Type': types[extname(file)] }).end(body);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  const url = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  const host = { url, stop, change: (file, read) => read(file) };
  return host;
}

test.use({ serviceWorkers: 'allow' });

test('the page is small, and works under a sub-path of a plain host and then without it', async ({
  page,
  playground,
}, { config }) => {
  const host = await startPlainHost(config.metadata.build);
  const scripts = new Set();
  page.on('request', (request) => request.url().endsWith('.js') && scripts.add(request.url()));
  try {
    await page.goto(host.url);
    await playground.solved();
    await playground.drawn();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
  } finally {
    host.stop();
  }
  const error = await playground.number('displacement-error');

  const files = [...scripts].map((url) => join(config.metadata.build, url.slice(host.url.length)));
  expect(files.join()).toContain('solveJob');
  const sizes = await Promise.all(files.map(async (file) => gzipSync(await readFile(file)).length));
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(650_000);

  await page.reload();
  await playground.solved();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expect(await playground.number('displacement-error')).toBe(error);
  await playground.button('Pin to compare').click();
  await playground.drawn(1);

  await page.goto(`${host.url}#view=gallery&topic=locking`);
  const isMathsFont = (font) => font.family === 'KaTeX_Math' && font.status === 'loaded';
  await page.waitForFunction(`[...document.fonts].some(${isMathsFont})`);
});

/** As after another build: every script and style has a new name. */
async function nextRelease(file, read) {
  const body = await read(file.replace('.next.', '.'));
  if (!body || !/\.(html|js)$/.test(file)) return body;
  return String(body)
    .replace(/(-[\w-]{8})\.(js|css)\b/g, '$1.next.$2')
    .replace('const VERSION = "', '$&next');
}

test('a new release works offline at once, and other pages in the folder are left alone', async ({
  page,
  playground,
}, { config }) => {
  const host = await startPlainHost(config.metadata.build);
  try {
    await page.goto(host.url + linkTo(smallCurl));
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    host.change = (file, read) => (file === 'notes.html' ? '<p>Notes' : nextRelease(file, read));
    await page.reload();
    await page.evaluate(async () => {
      const { serviceWorker } = navigator;
      const registration = await serviceWorker.ready;
      await registration.update();
      if (!registration.installing && !registration.waiting) return;
      await new Promise((resolve) => (serviceWorker.oncontrollerchange = resolve));
    });
    const notes = await page.context().newPage();
    await notes.goto(`${host.url}notes.html`);
    expect(await notes.evaluate(() => crossOriginIsolated)).toBe(false);
    await notes.close();
  } finally {
    host.stop();
  }
  await expect(page.locator('script[src*=".next.js"]')).toHaveCount(1);
  await playground.showView('Gallery');
  await expect(page.getByRole('heading', { name: 'Start with a question' })).toBeVisible();
});
