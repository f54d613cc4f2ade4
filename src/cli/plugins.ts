// `--plugin FILE`: the only way by which the command runs code that is not its own.
import nodeModule from 'node:module';
import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ScenarioError } from '../refusals/errors.ts';
import { extended, registryOf, withPlugins, type Plugin } from '../scenario/registry.ts';
import { loadedPlugins, UsageError } from './errors.ts';
import { explainingFailure } from './files.ts';
import { libraryFolder } from './package.ts';

function entryUrls(): Record<string, string> {
  const here = import.meta.url;
  const urlOf = (name: string) =>
    here.endsWith('.ts')
      ? new URL(['..', name === 'index' ? '.' : 'library', `${name}.ts`].join('/'), here).href
      : pathToFileURL(resolve(libraryFolder, `${name}.js`)).href;
  const parts = ['fem', 'solvers', 'conformance'].map((name) => [`poroscope/${name}`, urlOf(name)]);
  return { poroscope: urlOf('index'), ...Object.fromEntries(parts) };
}

let isShared = false;

/**
 * Makes `poroscope` mean the copy that is running, wherever a plugin lies. A second copy would have
 * a memory of its own, and its kernels would misread this one's vectors.
 */
function shareLibrary(): void {
  if (isShared) return;
  isShared = true;
  const urls = entryUrls();
  type Next = (name: string, context: unknown) => unknown;
  const { registerHooks } = nodeModule as { registerHooks?(hooks: object): void };
  // Node 22.15 brought hooks that need no thread.
  if (registerHooks) {
    const resolve = (name: string, context: unknown, next: Next) =>
      next(Object.hasOwn(urls, name) ? urls[name] : name, context);
    return registerHooks({ resolve });
  }
  const source = `const urls = new Map(${JSON.stringify(Object.entries(urls))});
    export const resolve = (name, context, next) => next(urls.get(name) ?? name, context);`;
  nodeModule.register(`data:text/javascript,${encodeURIComponent(source)}`);
}

function explainImport(error: NodeJS.ErrnoException | undefined, url: string): string {
  if (error?.code === 'ERR_UNKNOWN_FILE_EXTENSION') return 'Compile it to JavaScript first.';
  if (/outside a module|token 'export'/.test(String(error)))
    return 'Name the file .mjs, or set "type": "module" in its package.json.';
  const [, line] = /^:(\d+)/.exec(String(error?.stack).split(url)[1] ?? '') ?? [];
  return `It cannot be loaded${line ? ` past line ${line}` : ''}. ${error}`;
}

async function importPlugin(file: string): Promise<Plugin> {
  const fail = (message: string) => new UsageError(`--plugin ${file}: ${message}`);
  const path = await explainingFailure(`read ${file}`, async () => realpathSync(file));
  if (statSync(path).isDirectory()) throw fail('This is a folder. Give a JavaScript module.');
  if (!/\.(m?[jt]s|cjs)$/.test(path)) throw fail('Give a JavaScript module, such as mine.mjs.');
  shareLibrary();
  const url = pathToFileURL(path).href;
  const module = await import(/* @vite-ignore */ url).catch((error) => {
    throw fail(explainImport(error, url));
  });
  if (!('default' in module)) throw fail('End it with: export default { schemes: { … } };');
  loadedPlugins.add(file);
  return module.default;
}

/** Imports and checks the files, in their order. */
export async function loadPlugins(files: string[] = []): Promise<{ plugins?: Plugin[] }> {
  if (files.length === 0) return {};
  const plugins: Plugin[] = [];
  let known = registryOf({});
  for (const file of files) {
    const plugin = await importPlugin(file);
    if (plugins.includes(plugin)) continue;
    try {
      known = extended(known, plugin, '');
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      throw new UsageError(`--plugin ${file}: ${error.message}`);
    }
    plugins.push(plugin);
  }
  return { plugins };
}

export const registryWith = async (files?: string[]) =>
  registryOf(withPlugins({}, await loadPlugins(files)));
