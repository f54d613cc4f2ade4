// Everything that a scenario can choose. Menus, validation, `list` and the conformance tests read it.
import * as registered from '../physics/poroelasticity/schemes/index.ts';
import type { Scheme } from '../physics/poroelasticity/schemes/scheme.ts';
import { refuse } from '../refusals/errors.ts';
import { unknownName } from '../refusals/suggest.ts';
import { builtInSolvers } from '../solvers/registry.ts';
import { models } from './models/registry.ts';
import { checkPlugin } from './plugin-checks.ts';
import type { Scenario } from './schema.ts';
import { typedScheme } from './typed-scheme.ts';
import { formText } from '../language/options.ts';

export const { smoothers, solvers } = builtInSolvers;

/** The order of menus. Other families follow. */
const FAMILIES = [
  'Three fields, low order',
  'Two fields',
  'Total pressure',
  'Conservative, in H(div)',
  'Porous and elastic regions',
  'Virtual elements',
];

const rank = ({ family = '' }: Scheme) =>
  FAMILIES.includes(family) ? FAMILIES.indexOf(family) : FAMILIES.length;

/** The built-in schemes by family, then by name. */
export const schemes: Record<string, Scheme> = Object.fromEntries(
  Object.entries(registered).sort(([a, s], [b, t]) => rank(s) - rank(t) || (a < b ? -1 : 1)),
);

const builtIn = { schemes, ...builtInSolvers, models };

/** The methods that a scenario can name, by kind and name. */
export type Registry = typeof builtIn;

/** Methods to add to the built-in ones, by kind and name. */
export type Plugin = Partial<Registry>;

/**
 * A scenario carries its registry under a symbol. A copy by spreading keeps it, and no file, link or
 * message from another thread can hold it.
 */
const REGISTRY = Symbol('registry');

export const registryOf = (scenario: object): Registry =>
  (scenario as { [REGISTRY]?: Registry })[REGISTRY] ?? builtIn;

/** `scenario`, able to name whatever `source` can. */
export const inheritRegistry = <T extends object>(scenario: T, source: object): T =>
  REGISTRY in source ? { ...scenario, [REGISTRY]: source[REGISTRY] } : scenario;

/** Throws a ScenarioError, under `path`, for a plugin that is malformed or takes a name that is known. */
export function extended(known: Registry, plugin: Plugin, path: string): Registry {
  checkPlugin(plugin, known, path);
  const kinds = Object.keys(known) as (keyof Registry)[];
  const tables = kinds.map((kind) => [kind, { ...known[kind], ...plugin[kind] }]);
  return Object.fromEntries(tables);
}

/** A copy of the scenario that can name the plugins' methods. */
export function withPlugins<T extends object>(scenario: T, { plugins }: { plugins?: Plugin[] }): T {
  if (!plugins) return scenario;
  if (!Array.isArray(plugins)) refuse('plugins', 'Give a list of plugins.', { code: 'plugin' });
  const registry = plugins.reduce<Registry>(
    (known, each, n) => extended(known, each, `plugins.${n}`),
    builtIn,
  );
  return { ...scenario, [REGISTRY]: registry };
}

/** The one way from a scenario to its scheme. Throws a ScenarioError if there is no such scheme. */
export function schemeOf(scenario: Pick<Scenario, 'method'>): Scheme {
  const known = registryOf(scenario).schemes;
  const [name, text] = [scenario.method.scheme, formText(scenario.method)];
  if (text !== undefined) return typedScheme(text, known);
  if (!Object.hasOwn(known, name)) {
    refuse('method.scheme', unknownName('scheme', name, Object.keys(known)));
  }
  return known[name];
}
