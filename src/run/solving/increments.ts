// Under the scaled norm a step is solved for its change: A δ = b − A x, from the old state x. The
// tolerance then refers to what moves in the step, and not to a resting pressure or stress.
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { clear, combine, copy, norm } from '../../linalg/vectors.ts';
import { residualByDifferences, type Residual } from '../../time/conduction.ts';
import { normOn } from '../../solvers/convergence.ts';
import { hasConverged, type Outcome } from '../../solvers/solver.ts';
import type { RunEvent } from '../events.ts';
import type { StepSolver } from './step-solver.ts';
import type { StepEquations } from '../../time/step-equations.ts';

const MOST_CORRECTIONS = 12;
/** A correction this small, beside the step's change of pressure, is the last. */
const SETTLED = 1e-7;

export interface SolvedIncrement extends Outcome {
  /** A paper's norm accepted the step although its mass balances are no better than at its start. */
  isFrozen?: boolean;
  /** Rounding in the matrix left this share of the pressure uncertain. */
  uncertainty?: number;
}

/** Solves the steps of one matrix, each from the state before it. */
export class Increments {
  /** The old state, with zeros at the fixed unknowns. */
  private readonly old: Float64Array;
  private readonly lacking: Float64Array;
  private readonly residual: Residual;

  constructor(
    private readonly system: System,
    private readonly discretisation: StepEquations,
    /** Rounding in the matrix hides the storage. */
    private readonly corrects: boolean,
    private readonly solver: StepSolver,
    private readonly arena: Arena,
  ) {
    const { matrix } = system;
    const { conduction } = discretisation;
    [this.old, this.lacking] = [arena.f64(matrix.size), arena.f64(matrix.size)];
    this.residual =
      this.corrects && conduction.length > 0
        ? residualByDifferences(system, conduction, arena)
        : (b, x, r) => matrix.residual(b, x, r);
  }

  private keepOld(x: Float64Array): void {
    copy(x, this.old);
    this.system.matrix.clearFixed(this.old);
  }

  private ofPressures(vector: Float64Array): number {
    const { space } = this.system;
    return Math.hypot(...this.discretisation.balances.map((p) => normOn(space, p, vector)));
  }

  /** Whether the old state meets every single equation to within the rounding of its terms. */
  private isAtRest(b: Float64Array): boolean {
    const { old, lacking, arena } = this;
    if (this.corrects || norm(lacking) > 1e-6 * norm(b)) return false;
    const terms = arena.f64(old.length);
    this.system.matrix.magnitudes(old, terms);
    const isMet = lacking.every((r, i) => Math.abs(r) <= 4 * Number.EPSILON * terms[i]);
    arena.free(terms);
    return isMet;
  }

  /** One solve for the change from x, which it adds. Also returns the size of the pressures' change. */
  private *addChange(step: number, b: Float64Array, x: Float64Array, following: number) {
    const { old, lacking } = this;
    this.keepOld(x);
    if (norm(old) === 0) copy(b, lacking);
    else this.residual(b, old, lacking);
    if (this.isAtRest(b)) clear(lacking);
    combine([-1], [old], 1, x);
    const outcome: Outcome = yield* this.solver.solve(step, lacking, x, following);
    const change = this.corrects ? this.ofPressures(x) : 0;
    combine([1], [old], 1, x);
    return { outcome, change };
  }

  /** As `StepSolver.solve`. Where rounding has changed the matrix, further solves correct for that. */
  *solve(
    step: number,
    b: Float64Array,
    x: Float64Array,
    following: number,
  ): Generator<RunEvent, SolvedIncrement> {
    const { outcome, change: first } = yield* this.addChange(step, b, x, following);
    if (!this.corrects || !hasConverged(outcome) || outcome.status === 'swept') return outcome;
    let last = Infinity;
    for (let n = 0; n < MOST_CORRECTIONS; n++) {
      const { outcome: further, change } = yield* this.addChange(0, b, x, 0);
      if (!hasConverged(further)) return further;
      if (change <= SETTLED * first) return outcome;
      const hasStalled = change > 0.9 * last;
      last = change;
      if (hasStalled) break;
    }
    return { ...outcome, uncertainty: last / this.ofPressures(x) };
  }

  /** Solves for the new state itself, as the papers do, and notes if that left the old one standing. */
  *solveWhole(
    step: number,
    b: Float64Array,
    x: Float64Array,
    following: number,
  ): Generator<RunEvent, SolvedIncrement> {
    const { old, lacking } = this;
    this.keepOld(x);
    const outcome = yield* this.solver.solve(step, b, x, following);
    if (outcome.iterations > 0 || !hasConverged(outcome)) return outcome;
    this.residual(b, x, lacking);
    const after = this.ofPressures(lacking);
    this.residual(b, old, lacking);
    return { ...outcome, isFrozen: after > this.ofPressures(lacking) / 2 && !this.isAtRest(b) };
  }
}
