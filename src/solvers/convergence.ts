import type { Field, Space } from '../fem/space.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import { copy, dots, multiplyEntries, norm } from '../linalg/vectors.ts';
import type { Preconditioner } from './solver.ts';

export interface Goal {
  tolerance: number;
  norm: 'scaled' | 'euclidean' | 'preconditioned' | 'increment';
}

export interface Verdict {
  /** ‖r‖ / ‖b‖ */
  residual: number;
  /** By what factor the residual must still fall; at most 1 when converged. */
  excess: number;
  /** What is left is no larger than the rounding error of computing it. */
  isRounding: () => boolean;
}

/** No field is measured against less than this fraction of the load: it may be zero in theory. */
const NEGLIGIBLE_FIELD = 1e-4;
/** Within this factor of the tolerance the fields are judged too, so that one restart meets both tests. */
const NEAR = 30;
const ROUNDING = 2 * Number.EPSILON;

/** The Euclidean norm of one field's entries. */
export function normOn(space: Space, field: Field, vector: Float64Array): number {
  const { start, end } = space.range(field);
  let sum = 0;
  for (let i = start; i < end; i++) sum += vector[i] * vector[i];
  return Math.sqrt(sum);
}

/**
 * Writes √dᵢ, where d is the diagonal of A for definite fields and that of the Schur complement
 * |C| + B diag(A)⁻¹ Bᵀ for multipliers. A change of units scales rᵢ and √dᵢ alike.
 */
export function naturalScales({ matrix, space }: System, scales: Float64Array, arena: Arena): void {
  const [compliance, schur] = [arena.f64(matrix.size), arena.f64(matrix.size)];
  matrix.diagonal(scales);
  for (const field of space.fields.filter(({ multiplier }) => !multiplier)) {
    const { start, end } = space.range(field);
    for (let i = start; i < end; i++) if (scales[i] > 0) compliance[i] = 1 / scales[i];
  }
  matrix.magnitudes(compliance, schur, true);
  for (let i = 0; i < scales.length; i++) {
    scales[i] = Math.sqrt(compliance[i] > 0 ? scales[i] : Math.abs(scales[i]) + schur[i]);
  }
  arena.free(compliance);
  arena.free(schur);
}

/**
 * Judges true residuals. The Euclidean norm asks ‖r‖ ≤ tol ‖b‖. The scaled norm asks that of
 * rᵢ/√dᵢ, and of each field that its residual be tol times smaller than that field's own size.
 * The preconditioned norm is √(rᵀM r). A splitting that stops on increments shows Euclidean residuals.
 */
export class Convergence {
  readonly tolerance: number;
  /** √d and its reciprocal, for the scaled norm. */
  readonly scaling?: { scales: Float64Array; weights: Float64Array };
  /** The M of the preconditioned norm, which the solver that has built it supplies. */
  metric?: Preconditioner;
  private readonly system: System;
  private readonly work: Float64Array;

  constructor(system: System, goal: Goal, arena: Arena) {
    const { size } = system.matrix;
    this.system = system;
    this.tolerance = goal.tolerance;
    this.work = arena.f64(size);
    if (goal.norm !== 'scaled') return;
    const [scales, weights] = [arena.f64(size), arena.f64(size)];
    naturalScales(system, scales, arena);
    for (let i = 0; i < size; i++) weights[i] = scales[i] > 0 ? 1 / scales[i] : 0;
    this.scaling = { scales, weights };
  }

  /** Scales a residual in place, so that its Euclidean norm is the norm in use. */
  weigh(r: Float64Array): Float64Array {
    if (this.scaling) multiplyEntries(this.scaling.weights, r, r);
    return r;
  }

  normOf(r: Float64Array): number {
    if (this.metric) {
      this.metric.apply(r, this.work);
      return Math.sqrt(Math.abs(dots([this.work], r)[0]));
    }
    if (!this.scaling) return norm(r);
    copy(r, this.work);
    return norm(this.weigh(this.work));
  }

  /** Leaves the weighed residual b − A x in r. `load` is the norm of b. */
  judge(b: Float64Array, x: Float64Array, r: Float64Array, load: number): Verdict {
    const { matrix } = this.system;
    if (norm(x) === 0) {
      copy(b, r);
      matrix.clearFixed(r);
    } else matrix.residual(b, x, r);
    const weighed = norm(this.weigh(r));
    const size = this.metric ? this.normOf(r) : weighed;
    let excess = size / (this.tolerance * load);
    let known: number[] | undefined;
    const terms = () => (known ??= this.termsOfFields(x));
    if (excess <= NEAR) excess = Math.max(excess, this.fieldExcess(x, r, load, terms));
    const isRounding = () => weighed <= ROUNDING * Math.hypot(...terms());
    return { residual: size / load, excess, isRounding };
  }

  /** The norm of |A| |x|, weighed, on each field: the size of what is summed in its equations. */
  private termsOfFields(x: Float64Array): number[] {
    const { matrix, space } = this.system;
    matrix.magnitudes(x, this.work);
    this.weigh(this.work);
    return space.fields.map((field) => normOn(space, field, this.work));
  }

  private fieldExcess(
    x: Float64Array,
    r: Float64Array,
    load: number,
    termsOf: () => number[],
  ): number {
    if (!this.scaling) return 0;
    const { space } = this.system;
    const terms = termsOf();
    multiplyEntries(this.scaling.scales, x, this.work);
    const excesses = space.fields.map((field, n) => {
      // The terms of a mass balance cancel, so a pressure is held to its own size instead.
      const size = field.multiplier ? normOn(space, field, this.work) : terms[n];
      const allowed = this.tolerance * Math.max(size, NEGLIGIBLE_FIELD * load);
      return normOn(space, field, r) / Math.max(allowed, ROUNDING * terms[n]);
    });
    return Math.max(...excesses);
  }
}
