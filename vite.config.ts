import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vitest/config';

// Shared memory, and so threads, needs a cross-origin isolated page.
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Emits the service worker, with the list of files that it keeps for offline use. */
function serviceWorker(): Plugin {
  const local = (path: string) => new URL(path, import.meta.url);
  return {
    name: 'service-worker',
    enforce: 'post',
    generateBundle(_options, bundle) {
      const built = Object.keys(bundle).filter((file) => file !== 'index.html');
      const all = ['./', ...built.sort(), ...readdirSync(local('public'))];
      // HDF5 is larger than the rest of the page together, and few visitors need it.
      const isOnDemand = (file: string) => file.startsWith('assets/hdf5-');
      const [FILES, ON_DEMAND] = [all.filter((file) => !isOnDemand(file)), all.filter(isOnDemand)];
      // Built files carry a hash of their contents in their names.
      const VERSION = createHash('sha256').update(all.join()).digest('hex').slice(0, 12);
      const constants = Object.entries({ FILES, ON_DEMAND, VERSION, ISOLATION_HEADERS: headers })
        .map(([name, value]) => `const ${name} = ${JSON.stringify(value)};\n`)
        .join('');
      const source = constants + readFileSync(local('src/app/offline/serviceWorker.js'), 'utf8');
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  };
}

/** The terms of h5wasm and HDF5 ask that their notices go with every copy. */
const hdf5Notice: Plugin = {
  name: 'hdf5-notice',
  generateBundle() {
    const source = readFileSync(new URL('node_modules/h5wasm/LICENSE.txt', import.meta.url));
    this.emitFile({ type: 'asset', fileName: 'h5wasm-licence.txt', source });
  },
};

/** KaTeX offers each font in three formats, and the service worker would keep all of them. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  enforce: 'pre',
  transform: (code, id) =>
    id.endsWith('katex.min.css')
      ? code.replace(/,url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g, '')
      : null,
};

/** Vite bundles a worker apart. As an entry of the page's build it shares the library's chunks. */
const workerAsEntry: Plugin = {
  name: 'worker-as-entry',
  apply: 'build',
  enforce: 'pre',
  transform(code, id) {
    if (!id.endsWith('src/worker/client.ts')) return null;
    const entry = this.emitFile({
      type: 'chunk',
      id: id.replace(/client\.ts$/, 'main.ts'),
      name: 'worker',
    });
    const url = `import.meta.ROLLUP_FILE_URL_${entry}`;
    return code.replace("new URL('./main.ts', import.meta.url)", url);
  },
};

/** The language of methods stays out of the first screen. */
const languageOnDemand: Plugin = {
  name: 'language-on-demand',
  apply: 'build',
  enforce: 'pre',
  resolveId: (source, importer) =>
    source === './typed-reader.ts' && importer?.endsWith('/typed-scheme.ts')
      ? importer.replace(/typed-scheme\.ts$/, 'typed-reader.lazy.ts')
      : null,
};

const IN_WORKERS = /src\/(?!app\/|worker\/(main|client))|node_modules\/(zod|comlink)\//;
const IN_PAGE = /src\/app\/(?!main).*\.tsx?$/;

export default defineConfig({
  base: './',
  plugins: [react(), woff2Only, hdf5Notice, workerAsEntry, languageOnDemand, serviceWorker()],
  worker: { format: 'es' },
  server: { headers },
  preview: { headers },
  // Found late, in the worker or a lazy view, these would make the development server reload.
  optimizeDeps: {
    include: [
      'comlink',
      'fflate',
      'katex',
      ...['autocomplete', 'commands', 'lint', 'state', 'view'].map((name) => `@codemirror/${name}`),
      'h5wasm',
      'netcdfjs',
      '@rgrove/parse-xml',
      'three',
      '@react-three/fiber',
    ],
  },
  build: {
    outDir: 'dist/page',
    // three.js and HDF5 are one large chunk each, loaded apart from the rest.
    chunkSizeWarningLimit: 5000,
    rolldownOptions: {
      output: {
        // Two files for what the first screen needs. Left alone, the lazy views would cut it into over a hundred.
        codeSplitting: {
          groups: [
            { name: 'library', tags: ['$initial'], test: (id) => IN_WORKERS.test(id), priority: 1 },
            { name: 'shell', tags: ['$initial'], test: (id) => IN_PAGE.test(id) },
          ],
        },
      },
    },
    // Preloading from a script needs a document, which the worker lacks.
    modulePreload: {
      resolveDependencies: (_file, needed, { hostType }) => (hostType === 'html' ? needed : []),
    },
  },
  test: {
    include: ['test/**/*.test.{js,ts}'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    isolate: false,
  },
});
