// The places where things are timed. Every task gets a fresh process or page.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser } from '../scripts/find-browser.js';
import { root } from '../scripts/project.js';

const output = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };

export async function bundle(entry, outDir, options) {
  const { build } = await import('vite');
  const rolldownOptions = {
    input: join(root, 'bench', entry),
    output: { entryFileNames: '[name].mjs' },
  };
  await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { outDir, emptyOutDir: false, target: 'es2023', rolldownOptions, ...options },
  });
}

export async function nodeHost(folder) {
  await bundle('in-node.js', folder, { ssr: true });
  // The command's code finds its package by name.
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/poroscope'), 'junction');
  const program = join(folder, 'in-node.mjs');
  return (task) =>
    JSON.parse(execFileSync(process.execPath, [program, JSON.stringify(task)], output));
}

/** The largest resident size, in bytes, that any of the browser's tabs has had. Linux only. */
async function peakTabMemory(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const peaks = processInfo
    .filter(({ type, id }) => type === 'renderer' && existsSync(`/proc/${id}/status`))
    .map(({ id }) => 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
  return peaks.length > 0 ? Math.max(...peaks) : undefined;
}

export async function chromiumHost(folder) {
  const { build, preview } = await import('vite');
  const { chromium } = await import('@playwright/test');
  const outDir = join(folder, 'page');
  await build({ root, logLevel: 'error', build: { outDir } });
  await bundle('in-worker.js', outDir);
  writeFileSync(join(outDir, 'blank.html'), '<!doctype html><title>Benchmark</title>');
  const server = await preview({
    root,
    logLevel: 'error',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const [url] = server.resolvedUrls.local;
  const executablePath = await findBrowser();

  async function withPage(path, work) {
    const browser = await chromium.launch({
      executablePath,
      args: ['--disable-quic', '--enable-blink-features=ForceEagerMeasureMemory'],
    });
    try {
      const page = await browser.newPage({
        viewport: { width: 1366, height: 768 },
        serviceWorkers: 'block',
      });
      await page.goto(url + path);
      const result = await work(page);
      if (result.error) throw new Error(result.error);
      return { ...result, tabBytes: await peakTabMemory(browser), version: browser.version() };
    } finally {
      await browser.close();
    }
  }
  const inWorker = (task) =>
    new Promise((resolve) => {
      const worker = new Worker('in-worker.mjs', { type: 'module' });
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => resolve({ error: message ?? 'The worker did not start.' });
      worker.postMessage(task);
    });
  return {
    run: (task) => withPage('blank.html', (page) => page.evaluate(inWorker, task)),
    withPage,
    close: () => server.close(),
  };
}

/** Runs a script of this folder on one thread, and returns what `spawnSync` does. */
export function python(script, ...args) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  // Let OpenBLAS pick its best kernels for this processor.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  const program = process.env.PYTHON ?? '/usr/bin/python3';
  const line = ['-B', join(root, 'bench', script), ...args.map(String)];
  return spawnSync(program, line, { encoding: 'utf8', env });
}

/** Its version and the variants that the field benchmark tries; undefined without petsc4py. */
export function findPetsc() {
  const { status, stdout } = python('field/peer.py');
  return status === 0 ? JSON.parse(stdout) : undefined;
}

/** Undefined without Debian's python3-petsc4py, or a PYTHON that has it. It also needs python3-scipy. */
export function petscHost(folder, node) {
  if (!findPetsc()) return undefined;
  return (size, repeats) => {
    const system = join(folder, `system-${size}`);
    mkdirSync(system);
    node({ task: 'exportCase', size, folder: system });
    const { status, stdout, stderr } = python('petsc_peer.py', system, repeats);
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  };
}
