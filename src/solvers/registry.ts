import { automatic } from './automatic.ts';
import { block, split } from './blocks/definitions.ts';
import type { Solver, SolverDefinition, SolverRegistry, SystemOutline } from './definition.ts';
import { direct } from './direct-definition.ts';
import { feti } from './feti/definition.ts';
import { multigrid } from './multigrid/definition.ts';
import { smoothers } from './multigrid/smoothers.ts';

export const solvers: Record<string, SolverDefinition> = {
  auto: automatic(({ registry = builtInSolvers }) => registry.solvers),
  direct,
  multigrid,
  block,
  split,
  feti,
};

/** The built-in block preconditioners belong to the schemes, so that table starts empty. */
export const builtInSolvers: SolverRegistry = { solvers, smoothers, preconditioners: {} };

export const solversIn = ({ registry = builtInSolvers }: Pick<SystemOutline, 'registry'>) =>
  registry.solvers;

/** The solver of this name, unless the name stands for a choice among solvers or for an external one. */
export function solverNamed(
  name: string,
  owner: Pick<SystemOutline, 'registry'>,
): Solver | undefined {
  const definition = solversIn(owner)[name];
  return definition && 'create' in definition ? definition : undefined;
}

/** The names of the solvers that can take such a system. */
export function solversFor(system: SystemOutline): string[] {
  const all = Object.entries(solversIn(system));
  return all.filter(([, solver]) => !solver.obstacle?.(system)).map(([name]) => name);
}
