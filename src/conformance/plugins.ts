import { registryOf, withPlugins, type Plugin } from '../scenario/registry.ts';
import { CENTRAL_SCHEME } from '../scenario/schema.ts';
import type { Definition } from '../solvers/definition.ts';
import { demand, under, type Check } from './check.ts';
import { elementChecks } from './elements.ts';
import { outlineFor, schemeChecks } from './schemes.ts';
import { onLoadedCube, type Solver } from './solvers.ts';

/** On the first scheme that it accepts: among the plugins' own, the default one, and then the rest. */
function solverChecks(name: string, definition: Definition, solver: Solver, plugins: Plugin[]) {
  const registry = registryOf(withPlugins({}, { plugins }));
  const { schemes, solvers } = registry;
  const own = plugins.flatMap((plugin) => Object.keys(plugin.schemes ?? {}));
  const subjectsOf = (id: string) =>
    schemes[id].dimensions
      .map((dimension) => ({
        scheme: schemes[id],
        method: { scheme: id },
        dimension,
        options: { plugins },
      }))
      .filter((subject) =>
        [definition, solvers[solver.type!]].every(
          (each) => !each.obstacle?.(outlineFor(subject, registry)),
        ),
      );
  const id = [...own, CENTRAL_SCHEME, ...Object.keys(schemes)].find(
    (id) => subjectsOf(id).length > 0,
  );
  if (!id)
    return [{ name: `${name} has a use`, run: () => demand(false, 'It refuses every scheme.') }];
  return subjectsOf(id).flatMap((subject) => {
    const { agreement, units } = onLoadedCube(subject);
    return under(`${name} on ${id} in ${subject.dimension}D`, [agreement(solver), units(solver)]);
  });
}

/** Each element of a scheme's fields. A sum is checked by its parts, and a virtual one by its scheme alone. */
function checksOfElements(
  name: string,
  { dimensions, fields }: NonNullable<Plugin['schemes']>[string],
) {
  return dimensions.flatMap((d) =>
    fields(d, 1, {})
      .flatMap((field) => field.parts ?? field)
      .filter(({ element }) => !element.virtual)
      .flatMap((field) =>
        under(`${name} in ${d}D: the element of ${field.name}`, elementChecks(field.element)),
      ),
  );
}

/** The checks of all that the plugins add: schemes with their elements, solvers, preconditioners and smoothers. */
export function conformanceChecks(...plugins: Plugin[]): Check[] {
  withPlugins({}, { plugins });
  const settings = {
    solvers: (type: string) => ({ type }),
    preconditioners: (preconditioner: string) => ({ type: 'block', preconditioner }),
    smoothers: (smoother: string) => ({ type: 'multigrid', smoother }),
  };
  return plugins.flatMap((plugin) => [
    ...Object.entries(plugin.schemes ?? {}).flatMap(([name, scheme]) => [
      ...checksOfElements(name, scheme),
      ...schemeChecks(name, { plugins }),
    ]),
    ...(['solvers', 'preconditioners', 'smoothers'] as const).flatMap((kind) =>
      Object.entries<Definition>(plugin[kind] ?? {}).flatMap(([name, definition]) =>
        solverChecks(name, definition, settings[kind](name), plugins),
      ),
    ),
  ]);
}
