// Advice names another solver only if the scenario would be accepted with it.
import { describeExcess, MEMORY_LIMIT } from '../kernels/heap.ts';
import { withoutFaults } from '../solvers/choices.ts';
import { CELLWISE } from '../solvers/multigrid/smoothers.ts';
import { refuse } from '../refusals/errors.ts';
import { estimateMemory, estimateUnknowns } from './memory.ts';
import { planMesh, type MeshSize } from './meshes/types.ts';
import { schemeOf } from './registry.ts';
import type { Scenario } from './schema.ts';

/** A change of `solver`, and the words for it as an imperative. */
export interface SolverAdvice {
  words: string;
  solver: Partial<Scenario['solver']>;
}

export const DIRECT: SolverAdvice = { words: 'use the direct solver', solver: { type: 'direct' } };
export const AUTOMATIC: SolverAdvice = {
  words: 'use the automatic solver',
  solver: { type: 'auto' },
};
export const EXACT_BLOCKS: SolverAdvice = {
  words: 'set solver.inner to "exact"',
  solver: { inner: 'exact' },
};
export const ANY_MESH: SolverAdvice = {
  words: `set solver.smoother to "${CELLWISE}"`,
  solver: { smoother: CELLWISE },
};
const CYCLED_BLOCKS: SolverAdvice = {
  words: 'set solver.inner to "iterative"',
  solver: { inner: 'iterative' },
};

/** The words of each piece of advice that can be followed, with any settings that have to go. */
export function usable(scenario: Scenario, size: MeshSize, ...advice: SolverAdvice[]): string[] {
  const offer = schemeOf(scenario);
  return advice.flatMap(({ words, solver: change }) => {
    const wanted = { ...scenario.solver, ...change };
    const solver = withoutFaults(wanted, offer);
    const differs = (other: object) =>
      Object.entries(change).some(([key, value]) => other[key as keyof object] !== value);
    if (!differs(scenario.solver) || differs(solver)) return [];
    if (estimateMemory({ ...scenario, solver }, size, true) > MEMORY_LIMIT) return [];
    const dropped = Object.entries(wanted).flatMap(([key, value]) =>
      value === undefined || key in solver ? [] : `solver.${key}`,
    );
    return dropped.length > 0 ? `${words} (without ${dropped.join(', ')})` : words;
  });
}

/** As "A, b or c." */
export function choiceOf(imperatives: string[]): string {
  const list = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(imperatives);
  return `${list[0].toUpperCase()}${list.slice(1)}.`;
}

function remedyForMemory(scenario: Scenario, size: MeshSize): string {
  const others = usable(scenario, size, CYCLED_BLOCKS, AUTOMATIC);
  return choiceOf(['use a coarser mesh', ...others.slice(0, 1)]);
}

export function refuseIfTooLarge(scenario: Scenario, size: MeshSize): void {
  const bytes = estimateMemory(scenario, size);
  if (bytes <= MEMORY_LIMIT) return;
  const unknowns = Number(estimateUnknowns(scenario, size).toPrecision(2)).toLocaleString('en');
  refuse(
    `mesh.${planMesh(scenario.mesh).sizeField}`,
    `That makes ${unknowns} unknowns. ${describeExcess(bytes)} ${remedyForMemory(scenario, size)}`,
  );
}
