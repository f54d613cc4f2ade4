// A plugin is JavaScript, which no compiler need have seen. Its faults are told before anything runs.
import { refuse } from '../refusals/errors.ts';
import { unknownName } from '../refusals/suggest.ts';
import { isRecord } from './is-record.ts';

/** By kind: the functions of which an entry needs one, and what to do if it has none. */
const NEEDS: Record<string, [functions: string[], remedy: string]> = {
  schemes: [['discretise'], 'Make it with defineScheme from poroscope/fem.'],
  models: [['pose', 'run'], 'Give it a function pose(mesh, parameters).'],
  solvers: [['create'], 'Give it a function create.'],
  smoothers: [['create'], 'Give it a function create.'],
  preconditioners: [['create', 'blocks'], 'Give it a function create, or a function blocks.'],
};

/** The other keys that each kind must have, besides a title and a description. */
const TABLES: Record<string, string[] | undefined> = {
  schemes: ['options'],
  models: ['parameters', 'figures'],
  solvers: ['options'],
  smoothers: ['options', 'defaults'],
};

const NAME = /^[\p{L}\d][\p{L}\d ._+-]*$/u;
/** Words that scenarios use for something else. */
const RESERVED = ['auto', 'poroelasticity', 'typed'];

/** Throws a ScenarioError unless the plugin can be added to the `known` methods. */
export function checkPlugin(plugin: unknown, known: Record<string, object>, path: string): void {
  const fail = (at: string[], message: string): never =>
    refuse([path, ...at].filter(Boolean).join('.'), message, { code: 'plugin' });
  if (!isRecord(plugin) || 'discretise' in plugin || 'create' in plugin)
    return fail([], 'A plugin lists methods by kind and name, as in { schemes: { mine } }.');
  for (const [kind, table] of Object.entries(plugin)) {
    if (!Object.hasOwn(known, kind))
      fail([kind], unknownName('kind of method', kind, Object.keys(known)));
    if (table === undefined) continue;
    if (!isRecord(table)) return fail([kind], `Give the ${kind} by name, as in { mine }.`);
    const [functions, remedy] = NEEDS[kind];
    for (const [name, entry] of Object.entries(table)) {
      const at = [kind, name];
      if (!NAME.test(name)) fail(at, 'Make the name of letters, digits and hyphens.');
      if (name in known[kind] || RESERVED.includes(name))
        fail(
          at,
          'This name is taken. Choose another, so that a scenario means one thing everywhere.',
        );
      if (!isRecord(entry) || !functions.some((key) => typeof entry[key] === 'function'))
        return fail(at, `This is not one of the ${kind}. ${remedy}`);
      for (const key of ['title', 'description'])
        if (typeof entry[key] !== 'string') fail(at, `Give it a ${key}.`);
      for (const key of TABLES[kind] ?? [])
        if (!entry[key] || typeof entry[key] !== 'object')
          fail(at, `Give it its ${key}, even if there are none.`);
    }
  }
}
