import { fromWhole, type WholeFields } from '../../fem/whole-fields.ts';
import type { Course } from '../course.ts';
import type { Prepared } from '../posed.ts';
import type { Solution, TimeLoop } from '../time-loop.ts';

/** The final solution, in which each cell's displacement counts from its placing or the last reset. */
export function countedSolution(
  { staging }: Prepared,
  { handover }: Course<Prepared>,
  { solution }: TimeLoop,
): Solution {
  if (!staging) return solution;
  const { stages, meshes } = staging;
  const { part } = stages.at(-1)!;
  const starts = handover!.memory as WholeFields[];
  const counted = new Map<number, Float64Array>([[-1, solution.state]]);
  function stateFrom(stage: number): Float64Array {
    const datum = new Float64Array(solution.state.length);
    fromWhole({ whole: meshes.at(-1)!, part, space: solution.space }, starts[stage], datum);
    return solution.state.map((value, dof) => value - datum[dof]);
  }
  const stateIn = (cell: number) => {
    const stage = stages.findLastIndex(
      ({ resetsDisplacement }, n) =>
        resetsDisplacement || stages[n - 1]?.isActive[part.cells[cell]] === 0,
    );
    if (!counted.has(stage)) counted.set(stage, stateFrom(stage));
    return counted.get(stage)!;
  };
  return { ...solution, stateIn };
}
