// The parts of an estimate of memory that several solvers share.
import type { Field } from '../fem/space.ts';
import type { Plan } from './definition.ts';
import { restartLength } from './fgmres.ts';
import { REMEMBERED_STEPS } from './starting-guess.ts';
import { directBytes, ENTITIES_PER_CELL, sizeOf } from './system-size.ts';

/** The earlier steps that a starting guess combines, and the vectors of any iteration. */
export function iterationBytes({ size, solves, lengths }: Plan): number {
  return (60 + 8 * (solves * lengths > 1 ? 2 * REMEMBERED_STEPS + 1 : 0)) * size.unknowns;
}

/** The same with a Krylov basis: a full one, or the few vectors of a short recurrence. */
export function krylovBytes(plan: Plan, isShort = false): number {
  const { unknowns } = plan.size;
  return iterationBytes(plan) + 8 * (isShort ? 8 : 2 * restartLength(unknowns)) * unknowns;
}

export const defaultMemory = (plan: Plan) => plan.matrices.bytes + krylovBytes(plan);

/** A smoother keeps a dense matrix for each kind of vertex patch on each level. */
export function patchBytes({ size, refinements, kinds }: Plan, fields: readonly Field[]): number {
  const { dimension, cells } = size;
  const entities = ENTITIES_PER_CELL[dimension];
  const patchSize = fields
    .flatMap(({ element }) => element.dofsPerEntity.map((n, k) => (k + 1) * n * entities[k]))
    .reduce((sum, perCell) => sum + perCell / entities[0], 0);
  const cellsAt = (level: number) => cells * 2 ** (dimension * (level - refinements));
  let patches = 0;
  for (let level = 1; level <= refinements; level++) {
    patches += Math.min(kinds, entities[0] * cellsAt(level));
  }
  // An eighth more for the matrices of the cells.
  return 9 * patchSize ** 2 * patches + directBytes(sizeOf(fields, dimension, cellsAt(0)));
}
