// Which keys of `solver` apply, given the others. Validation and the page's controls both read it.
import { refuse } from '../refusals/errors.ts';
import { norms } from './common-options.ts';
import type { SystemOutline, WrittenSolver } from './definition.ts';
import { only, type Option } from './option.ts';
import { solversFor, solversIn } from './registry.ts';

type Given = WrittenSolver & { type: string };

/** The titles of the values that a key can take, where they differ from the option's own. */
export function valuesOf(key: string, solver: Given, system: SystemOutline) {
  const own = solversIn(system)[solver.type].valuesOf?.(key, solver, system);
  return own ?? (key === 'norm' ? only(norms.choices, 'scaled', 'euclidean') : undefined);
}

/** Why a key would have no effect, if it would have none. */
export function obstacleTo(key: string, solver: Given, system: SystemOutline): string | undefined {
  if (key === 'norm') return undefined;
  const definition = solversIn(system)[solver.type];
  if (!Object.hasOwn(definition.options, key)) return 'This solver does not take this option.';
  return definition.obstacleTo?.(key, solver, system) || undefined;
}

/** The options that have an effect beside the given settings, in the order of their controls. */
export function optionsFor(solver: Given, system: SystemOutline): [string, Option][] {
  const { options } = solversIn(system)[solver.type];
  return Object.entries(options).filter(([key]) => !obstacleTo(key, solver, system));
}

function firstFault(solver: Given, system: SystemOutline) {
  const { options } = solversIn(system)[solver.type];
  for (const key of new Set(['norm', ...Object.keys(options), ...Object.keys(solver)])) {
    const value: unknown = Reflect.get(solver, key);
    if (value === undefined || key === 'type' || key === 'tolerance') continue;
    const obstacle = obstacleTo(key, solver, system);
    if (obstacle) return { key, code: 'unused-option', message: obstacle };
    const values = valuesOf(key, solver, system);
    if (!values || Object.hasOwn(values, String(value))) continue;
    const list = Object.keys(values).map((name) => `"${name}"`);
    const message = `With this method and these settings, give one of ${list.join(', ')}.`;
    return { key, code: 'unsuited-value', message };
  }
  return undefined;
}

/** Refuses a key that has no effect, or a value that does not suit the system. */
export function checkKeys(solver: Given, system: SystemOutline): void {
  const fault = firstFault(solver, system);
  if (!fault) return;
  const { key, code, message } = fault;
  const path = `solver.${key}`;
  refuse(path, message, { code, remedy: { title: 'Do without it', changes: { [path]: null } } });
}

/** The same settings, less those that `checkKeys` would refuse. */
export function withoutFaults<Solver extends WrittenSolver>(
  solver: Solver,
  system: SystemOutline,
): Solver {
  const { type = 'auto' } = solver;
  const kept = { ...solver, type: solversFor(system).includes(type) ? type : 'auto' };
  for (let fault; (fault = firstFault(kept, system));) Reflect.deleteProperty(kept, fault.key);
  return kept;
}
