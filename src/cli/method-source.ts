// Commands about a method take the name of a scheme, a .form file, or a scenario that uses it.
import { prepare } from '../run/prepare.ts';
import { withPlugins } from '../scenario/registry.ts';
import type { PluginOption } from './options.ts';
import { loadPlugins } from './plugins.ts';
import { applySettings, loadScenario } from './scenario-file.ts';

interface Options extends PluginOption {
  set?: string[];
  dimension?: number;
}

/** A name or a .form file stands for a small scenario with that method. */
export async function loadMethod(source: string, { set = [], plugin, dimension = 2 }: Options) {
  const isForm = /\.form$/i.test(source);
  if (!isForm && (source === '-' || /[./\\]/.test(source)))
    return loadScenario(source, set, plugin);
  const small = {
    mesh: {
      type: (['interval', 'rectangle', 'box'] as const)[dimension - 1],
      cells: new Array<number>(dimension).fill(2),
    },
    material: { E: 1, nu: 0.3, networks: [{ k: 1 }] },
    boundary: [{ on: '*', displacement: new Array<number>(dimension).fill(0), pressure: 0 }],
    ...(!isForm && { method: { scheme: source } }),
  };
  const input = withPlugins<object>(small, await loadPlugins(plugin));
  const settings = isForm ? [`method.form=@${source}`, ...set] : set;
  return { input: await applySettings(input, settings), readFile: undefined };
}

/** Only the mesh can settle an automatic scheme. */
export async function prepareMethod(source: string, options: Options) {
  const { input, readFile } = await loadMethod(source, options);
  return prepare(input, { readFile });
}
