// A scheme or solver owns its options, so the schema of a scenario depends on which ones it names.
import type { ZodObject } from 'zod';
import { optionalShape, type Options } from '../solvers/option.ts';
import { isRecord } from './is-record.ts';
import { registryOf, type Registry } from './registry.ts';
import { CENTRAL_SCHEME, scenarioSchema } from './schema.ts';

/** The options of the entry that a section names, where they are not those of the general schema. */
function ownShape(
  table: Record<string, { options: Parameters<typeof optionalShape>[0] }>,
  name: unknown,
  general: Record<string, { unwrap(): unknown }>,
) {
  const options = typeof name === 'string' && Object.hasOwn(table, name) ? table[name].options : {};
  const own = Object.entries(options).filter(
    ([key, { schema }]) => general[key]?.unwrap() !== schema,
  );
  return own.length > 0 ? optionalShape(Object.fromEntries(own)) : undefined;
}

/** The schema for `input`, whose names are looked up in the registry of `source`. */
export function schemaFor(input: { method?: unknown; solver?: unknown }, source: object = input) {
  const { schemes, solvers } = registryOf(source);
  const [method, solver] = [
    scenarioSchema.shape.method.unwrap(),
    scenarioSchema.shape.solver.unwrap(),
  ];
  const scheme = (isRecord(input.method) && input.method.scheme) || CENTRAL_SCHEME;
  const ofScheme = ownShape(schemes, scheme, method.shape);
  const ofSolver = ownShape(solvers, isRecord(input.solver) && input.solver.type, solver.shape);
  if (!ofScheme && !ofSolver) return scenarioSchema;
  return scenarioSchema.extend({
    method: method.extend(ofScheme ?? {}).prefault({}),
    solver: solver.extend(ofSolver ?? {}).prefault({}),
  }) as unknown as typeof scenarioSchema;
}

/** The schema that takes the options of every scheme and solver of a registry. */
export function schemaWithAll({ schemes, solvers }: Registry) {
  const widened = (section: 'method' | 'solver', owners: { options: Options }[]) => {
    const general = scenarioSchema.shape[section].unwrap();
    const all = owners.flatMap(({ options }) => Object.entries(options));
    const added = all.filter(([key]) => !Object.hasOwn(general.shape, key));
    return (general as ZodObject).extend(optionalShape(Object.fromEntries(added))).prefault({});
  };
  return scenarioSchema.extend({
    method: widened('method', Object.values(schemes)),
    solver: widened('solver', Object.values(solvers)),
  });
}
