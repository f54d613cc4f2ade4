import type { Arena } from '../../kernels/heap.ts';
import { SingularMatrixError } from '../../linalg/direct/index.ts';
import {
  condense,
  losesToRounding,
  refinement,
  type Condensation,
} from '../../solvers/blocks/condensation.ts';
import type { Outcome } from '../../solvers/solver.ts';
import type { SolverInput } from '../../solvers/definition.ts';
import { Candidates, type SolverRequest } from './candidates.ts';
import type { Remedy } from '../../refusals/remedy.ts';
import {
  explainExactFailure,
  explainExternalFailure,
  explainFailure,
  type Failure,
} from './failure.ts';
import type { RunEvent, Weights } from '../events.ts';
import { solverNamed } from '../../solvers/registry.ts';
import type { Stopwatch } from '../../time/stopwatch.ts';

interface Condensed extends Condensation {
  load: Float64Array;
  /** Set if whole fields are eliminated, and whether rounding is known to spoil their complement. */
  refine?: ReturnType<typeof refinement>;
  isSpoilt: boolean;
}

/** Solves one time step after another, on the Schur complement if unknowns are eliminated. */
export class StepSolver {
  private candidates: Candidates;
  private readonly input: SolverInput;
  private condensed?: Condensed;

  constructor(
    private readonly request: SolverRequest,
    input: SolverInput,
    private readonly stopwatch: Stopwatch,
    private readonly arena: Arena,
    /** The solvers that have failed under `auto` for an earlier length of step. */
    readonly abandoned = new Set<string>(),
  ) {
    const { system } = input;
    this.input = { ...input, registry: request.outline.registry };
    const condensation = solverNamed(request.solver.type, request.outline)?.rediscretises
      ? undefined
      : stopwatch.time('assemble', () => condense(system, arena));
    if (condensation) {
      const isWhole = system.eliminated!.some(({ entity }) => entity === undefined);
      const refine = isWhole ? refinement(system, condensation, arena) : undefined;
      const isSpoilt = isWhole && losesToRounding(system);
      this.condensed = { ...condensation, load: arena.f64(system.space.size), refine, isSpoilt };
    }
    const seen = { ...this.input, system: condensation?.system ?? system };
    this.candidates = new Candidates(request, seen, stopwatch, arena, abandoned);
  }

  get id(): string {
    return this.candidates.id;
  }

  /** The smoother's weights, if Fourier analysis chose any of them. */
  get damping(): Weights | undefined {
    return this.candidates.damping;
  }

  /** Why its solve in `when` did not converge, and what may help. */
  explain(outcome: Outcome, when: string, remedies: Remedy[]): Failure {
    const { external } = this.input;
    if (external) return explainExternalFailure(outcome, when, external);
    return this.isExact
      ? explainExactFailure(outcome, when)
      : explainFailure(outcome, when, remedies);
  }

  /** Those that the solver works on. */
  get unknowns(): number {
    return this.candidates.input.system.matrix.freeCount;
  }

  /** An external solver counts as exact. */
  private get isExact(): boolean {
    return this.input.external !== undefined || this.candidates.definition!.isExact === true;
  }

  /** Returns nothing if rounding has spoilt the Schur complement of a solver that can do without it. */
  private *solveCondensed(step: number, b: Float64Array, x: Float64Array, remaining: number) {
    const { condenseLoad, load, eliminated, recover, refine, isSpoilt } = this.condensed!;
    const { candidates, stopwatch } = this;
    if (isSpoilt && this.isExact) return undefined;
    stopwatch.time('solve', () => condenseLoad(b, load));
    for (const dof of eliminated) x[dof] = 0;
    try {
      const outcome = yield* candidates.solve(step, load, x, remaining);
      const isSettled = stopwatch.time('solve', () => {
        recover(b, x);
        return !refine || !this.isExact || refine(candidates.solveAgain, b, x);
      });
      return isSettled ? outcome : undefined;
    } catch (error) {
      if (error instanceof SingularMatrixError && refine && this.isExact) return undefined;
      throw error;
    }
  }

  /**
   * x holds the previous time level. Step 0 is preparatory, and its iterations go unreported.
   * `following` solves are to come.
   */
  *solve(
    step: number,
    b: Float64Array,
    x: Float64Array,
    following = 0,
  ): Generator<RunEvent, Outcome> {
    if (this.condensed) {
      const outcome = yield* this.solveCondensed(step, b, x, following + 1);
      if (outcome) return outcome;
      const { request, input, stopwatch, arena, abandoned } = this;
      const direct = { ...request, solver: { ...request.solver, type: 'direct' } };
      this.candidates.dispose();
      this.candidates = new Candidates(direct, input, stopwatch, arena, abandoned);
      this.condensed = undefined;
    }
    return yield* this.candidates.solve(step, b, x, following + 1);
  }
}
