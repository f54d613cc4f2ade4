import { dirname, resolve } from 'node:path';
import { checkMeshSize } from '../io/meshes/limits.ts';
import { decodeText } from '../io/encoding.ts';
import { checkTextSize, readJson, TextError } from '../io/text.ts';
import { parseValue } from '../io/typed-value.ts';
import { setPath } from '../scenario/edit.ts';
import { presets } from '../scenario/presets/index.ts';
import { withPlugins } from '../scenario/registry.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { UsageError } from './errors.ts';
import { readInput } from './files.ts';
import { loadPlugins } from './plugins.ts';

export interface ScenarioFile {
  /** Not yet checked against the schema. */
  input: ScenarioInput;
  /** Where a path that the scenario names points. */
  locate(path: string): string;
  readFile(path: string): Promise<Uint8Array>;
}

export function naming<T>(source: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (error instanceof TextError) error.message = `${source}: ${error.message}`;
    throw error;
  }
}

/** A method from a file takes the place of the scenario's, which keeps only its integrator. */
async function withForm(input: ScenarioInput, file: string): Promise<ScenarioInput> {
  const form = decodeText(await readInput(file, checkTextSize));
  const { integrator } = input.method ?? {};
  return { ...input, method: { form, ...(integrator && { integrator }) } };
}

export async function applySettings(given: ScenarioInput, settings: string[] = []) {
  let input = given;
  for (const setting of settings) {
    const [, path, text] = /^([^=]+)=(.+)$/s.exec(setting) ?? [];
    if (!path) throw new UsageError(`--set ${setting}: write path=value, as in material.nu=0.499.`);
    if (path.trim() === 'method.form' && text.startsWith('@'))
      input = await withForm(input, text.slice(1));
    else
      input = setPath(
        input,
        path.trim(),
        naming(`--set ${path}`, () => parseValue(text)),
      );
  }
  return input;
}

export async function loadScenario(
  file: string,
  settings: string[] = [],
  plugins?: string[],
): Promise<ScenarioFile> {
  const bytes = await readInput(file, checkTextSize).catch((error: Error) => {
    if (Object.hasOwn(presets, file)) {
      error.message += ` For the preset, write {"preset": "${file}"} in a file and give that.`;
    }
    throw error;
  });
  const written = naming(file, () => readJson(bytes));
  if (typeof written !== 'object' || written === null || Array.isArray(written)) {
    throw new UsageError(`${file}: a scenario is one object, such as {"preset": "terzaghi"}.`);
  }
  // A scenario written on Windows should find its mesh everywhere.
  const locate = (path: string) => resolve(dirname(file), path.replaceAll('\\', '/'));
  return {
    input: await applySettings(
      withPlugins<ScenarioInput>(written, await loadPlugins(plugins)),
      settings,
    ),
    locate,
    readFile: (path) => readInput(locate(path), checkMeshSize),
  };
}
