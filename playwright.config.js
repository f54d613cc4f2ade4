import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-browser.js';

const port = Number(process.env.PORT ?? 4173);
// Each port has its own build and results, so that several suites can run at once.
const results = `test-results/${port}`;
const build = `${results}/page`;

/** Drawing in software is slow, so `npm test` takes only these. */
const essentials = /(locking|controls|access|hosting|compare|meshes)\.spec/;

/** CI takes all the others but these, for which it has no time. `npm run test:browser` takes them too. */
const slow = /\/(pictures|walk|gallery|chooser|fourier|error-modes|resilience|evidence)\.spec/;

const long = /\.long\.js$/;

const { SUITE = 'usual', FIREFOX } = process.env;
const projects = {
  usual: [
    { name: 'essentials', testMatch: essentials },
    { name: 'views', testIgnore: [essentials, slow] },
    { name: 'slow', testMatch: slow },
  ],
  long: [{ name: 'long', testMatch: long, timeout: 900_000 }],
  // The stock browser, over WebDriver BiDi. Playwright after 1.64 sends a command that ESR 153 lacks.
  firefox: [
    {
      name: 'firefox',
      // On a busy machine a new page has at times stalled before its first solve.
      retries: 2,
      testMatch: [essentials, /large\.spec/],
      use: { browserName: 'firefox', channel: 'moz-firefox', headless: false, reuseContext: false },
    },
  ],
};
const launchOptions =
  SUITE === 'firefox'
    ? { executablePath: FIREFOX, firefoxUserPrefs: { 'webgl.force-enabled': true } }
    : { executablePath: await findBrowser(), args: ['--disable-quic'] };

export default defineConfig({
  projects: projects[SUITE],
  testDir: 'test/browser',
  outputDir: `${results}/output`,
  metadata: { build },
  workers: 1,
  reporter: 'list',
  timeout: 60_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
    // Opening a browser window takes longer than most of the tests. Storage is still cleared.
    reuseContext: true,
    launchOptions,
  },
  webServer: {
    command: [
      'npm run kernels',
      `npx vite build --logLevel error --outDir ${build}`,
      `npx tsx test/browser/serve.js ${build} ${port}`,
    ].join(' && '),
    url: `http://127.0.0.1:${port}/`,
    timeout: 180_000,
  },
});
