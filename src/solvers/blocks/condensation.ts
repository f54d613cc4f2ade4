// Static condensation. With the eliminated unknowns last, A = [K Cᵀ; C G] and G is block diagonal:
// (K − Cᵀ G⁻¹ C) x = b − Cᵀ G⁻¹ c, and then y = G⁻¹ (c − C x).
import { contrastOf } from '../../fem/cell-values.ts';
import type { Field } from '../../fem/space.ts';
import { complementOf, flagEliminated, type System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { eliminateGroups } from '../../linalg/groups/eliminate.ts';
import { indexRange } from '../../mesh/mesh.ts';
import { clear, combine, copy } from '../../linalg/vectors.ts';
import { normOn } from '../convergence.ts';
import type { Solve } from '../solver.ts';

export interface Condensation {
  /** The Schur complement, in the same numbering: the eliminated unknowns count as fixed. */
  system: System;
  /** The unknowns that were eliminated. */
  eliminated: Int32Array;
  condenseLoad(b: Float64Array, condensed: Float64Array): void;
  /** Completes a solution of the condensed system, given the original load. */
  recover(b: Float64Array, x: Float64Array): void;
}

/** Eliminates the unknowns that the system names, if it names any. */
export function condense(system: System, arena: Arena): Condensation | undefined {
  const { space, matrix, eliminated: named = [] } = system;
  if (named.length === 0) return undefined;
  const isEliminated = flagEliminated(system, named);
  const { correction, reduction, inverse, extension } = eliminateGroups(
    matrix,
    isEliminated,
    arena,
  );
  const reduced = complementOf(system, isEliminated, correction);
  const complement = reduced.matrix;
  const work = arena.f64(space.size);
  return {
    system: reduced,
    eliminated: indexRange(space.size).filter((dof) => isEliminated[dof]),
    condenseLoad(b, condensed) {
      copy(b, condensed);
      reduction.addProduct(b, condensed);
      complement.clearFixed(condensed);
    },
    recover(b, x) {
      complement.clearFixed(x);
      clear(work);
      inverse.addProduct(b, work);
      extension.addProduct(x, work);
      combine([1], [work], 1, x);
    },
  };
}

/** A correction this small, relative to the multipliers, leaves an error of about its square. */
const SETTLED = 1e-6;
const MOST_REFINEMENTS = 4;

/**
 * Iterative refinement on the original system. Eliminating fluxes leaves a Laplacian whose rounding
 * error can outweigh a small storage; the original equations keep the two apart. It returns
 * whether the multipliers have settled.
 */
export function refinement({ matrix, space }: System, condensation: Condensation, arena: Arena) {
  const [residual, load, step] = [0, 1, 2].map(() => arena.f64(matrix.size));
  const multipliers = space.fields.filter((field) => field.multiplier);
  return (solve: Solve, b: Float64Array, x: Float64Array): boolean => {
    const hasSettled = (field: Field) =>
      normOn(space, field, step) <= SETTLED * normOn(space, field, x);
    for (let n = 0; n < MOST_REFINEMENTS; n++) {
      matrix.residual(b, x, residual);
      condensation.condenseLoad(residual, load);
      Array.from(solve(load, step));
      condensation.recover(residual, step);
      combine([1], [step], 1, x);
      if (multipliers.every(hasSettled)) return true;
    }
    return false;
  };
}

/** Across this contrast, a sum of both sides keeps too few digits of the smaller for refinement. */
const LARGEST_CONTRAST = 1e10;

/** Whether the eliminated fields' coefficients vary so much that their Schur complement is spoilt. */
export function losesToRounding({ form, eliminated = [] }: System): boolean {
  return eliminated.some(({ field }) => {
    const own = form.filter(({ test, trial }) => test === trial && test.field === field);
    return contrastOf(own.map(({ coefficient }) => coefficient)) > LARGEST_CONTRAST;
  });
}
