import { OutOfMemoryError, type Arena } from '../kernels/heap.ts';
import { SingularMatrixError } from '../linalg/direct/index.ts';
import {
  condense,
  losesToRounding,
  refinement,
  type Condensation,
} from '../solvers/blocks/condensation.ts';
import type { Offer } from '../solvers/choices.ts';
import { automaticInnerSolves, factorisingPays, type Workload } from '../solvers/costs.ts';
import { Sequence } from '../solvers/sequence.ts';
import { hasConverged, type Outcome, type SolverInput } from '../solvers/solver.ts';
import type { SolverChoice, SolverSettings } from '../solvers/solver.ts';
import { DEFAULT_MAX_ITERATIONS, solvers } from '../solvers/strategies.ts';
import { automaticChoice } from './automatic-solver.ts';
import { caveatOf } from './caveats.ts';
import { refuse } from './errors.ts';
import type { RunEvent, Weights } from './events.ts';
import { optimisedWeights } from './fourier/method.ts';
import { schemes } from './registry.ts';
import type { Scenario } from './schema.ts';
import type { Stopwatch } from './stopwatch.ts';

/** With a direct solver standing by, `auto` stops an iteration that needs more than this. */
const AUTO_PATIENCE = { giveUpAfter: 30, maxIterations: 80 };

const subjects: Record<string, string> = {
  multigrid: 'Multigrid',
  block: 'The block preconditioner',
  direct: 'The direct solver',
};

export interface SolverRequest {
  solver: SolverChoice;
  offer: Offer;
  /** Absent for a steady model. */
  workload?: Workload;
  /** Chooses the smoother's weights. */
  tune?: () => Weights | undefined;
}

export function requestOf(scenario: Scenario, workload = { solves: 1, lengths: 1 }): SolverRequest {
  const { solver, method, boundary } = scenario;
  if (solver.passes && boundary.some(({ plate }) => plate)) {
    refuse('solver.passes', 'A rigid plate needs converged solves. Remove this, or the plate.');
  }
  return {
    solver,
    offer: schemes[method.scheme],
    workload,
    tune: () => optimisedWeights(scenario),
  };
}

/** Solves one time step after another, and under `auto` decides which solver does it. */
export class StepSolver {
  /** The smoother's weights, if Fourier analysis chose any of them. */
  damping?: Weights;
  private readonly choice?: ReturnType<typeof automaticChoice>;
  /** The solver in charge, and those that stand by. */
  private candidates: string[];
  /** What the solvers see: the Schur complement, if unknowns are eliminated. */
  private input: SolverInput;
  private condensed?: Condensation & { load: Float64Array };
  private readonly refine?: ReturnType<typeof refinement>;
  private active?: { sequence: Sequence; arena: Arena };
  private lastIterations = 0;
  private stepsTaken = 0;
  /** The solves of this matrix that are still to come, with the present one. */
  private remaining: number;
  private hasReviewed = false;

  constructor(
    private readonly request: SolverRequest,
    private readonly original: SolverInput,
    private readonly stopwatch: Stopwatch,
    private readonly arena: Arena,
    /** The solvers that have failed under `auto`, here or for an earlier length of step. */
    readonly abandoned = new Set<string>(),
  ) {
    const { solver, offer, workload } = request;
    const input = original;
    const { system } = input;
    const condensation =
      solver.type === 'multigrid'
        ? undefined
        : stopwatch.time('assemble', () => condense(system, arena));
    this.input = { ...input, system: condensation?.system ?? system };
    if (condensation) this.condensed = { ...condensation, load: arena.f64(system.space.size) };
    if (condensation && system.eliminated!.some(({ entity }) => entity === undefined)) {
      this.refine = refinement(system, condensation, arena);
    }

    if (solver.type === 'auto' && !input.external)
      this.choice = automaticChoice(this.input, solver, offer, workload);
    const all = this.choice?.candidates ?? [input.external?.id ?? solver.type];
    this.candidates = all.filter((id) => !abandoned.has(id));
    if (this.candidates.length === 0) this.candidates = all.slice(-1);
    this.remaining = workload?.solves ?? 1;
  }

  get id(): string {
    return this.candidates[0];
  }

  /** Those that the solver works on. */
  get unknowns(): number {
    return this.input.system.matrix.freeCount;
  }

  private get hasStandby(): boolean {
    return this.candidates.length > 1;
  }

  private get directStandsBy(): boolean {
    return this.candidates[1] === 'direct';
  }

  private settings(): SolverSettings {
    const { id: type, directStandsBy } = this;
    const { solver, offer, tune } = this.request;
    const { tolerance, norm, maxIterations } = solver;
    const isAutomaticBlock = solver.type === 'auto' && type === 'block';
    return {
      ...(isAutomaticBlock
        ? { tolerance, norm, ...automaticInnerSolves(this.input.hints.stiffnessRatio) }
        : solver),
      type,
      preconditioner: solver.preconditioner ?? Object.keys(offer.preconditioners ?? {})[0],
      splitting: solver.splitting ?? Object.keys(offer.splittings ?? {})[0],
      maxIterations: maxIterations ?? solvers[type]?.maxIterations ?? DEFAULT_MAX_ITERATIONS,
      ...(directStandsBy && maxIterations === undefined && AUTO_PATIENCE),
      ...(type === 'multigrid' && (this.damping = tune?.())),
    };
  }

  private *activate(): Generator<RunEvent> {
    const arena = this.arena.child();
    try {
      const create = () =>
        new Sequence({ ...this.input, solves: this.remaining }, this.settings(), arena);
      this.active = { sequence: this.stopwatch.time('setup', create), arena };
    } catch (error) {
      arena.dispose();
      if (!(error instanceof OutOfMemoryError && this.hasStandby)) throw error;
      return yield* this.handOver(`${subjects[this.id]} does not fit. ${error.message}`);
    }
    const tuned = this.id === 'multigrid' && this.damping ? ', tuned by Fourier analysis' : '';
    const description = this.active.sequence.solver.description + tuned;
    yield { type: 'solver', solver: this.id, description };
  }

  /** A solver that has not failed stands by in its turn. */
  private *handOver(reason: string, hasFailed = true): Generator<RunEvent> {
    this.active?.arena.dispose();
    const last = this.candidates.shift()!;
    if (hasFailed) this.abandoned.add(last);
    else this.candidates.push(last);
    yield { type: 'notice', message: `${reason} ${subjects[this.id]} takes over.` };
    yield* this.activate();
  }

  private *attempt(step: number, b: Float64Array, x: Float64Array): Generator<RunEvent, Outcome> {
    const { stopwatch } = this;
    const before = stopwatch.seconds.solve;
    const iterator = this.active!.sequence.solve(b, x, step === 0);
    for (let iteration = 0; ; iteration++) {
      const next = stopwatch.time('solve', () => iterator.next());
      if (next.done) return next.value;
      const seconds = stopwatch.seconds.solve - before;
      if (step === 0) continue;
      yield { type: 'iteration', step, solver: this.id, iteration, residual: next.value, seconds };
    }
  }

  private *solveCondensed(step: number, b: Float64Array, x: Float64Array, remaining: number) {
    const { system } = this.input;
    const { solver } = this.request;
    this.stepsTaken++;
    if (this.active || remaining > this.remaining) this.remaining = remaining;
    if (!this.active) yield* this.activate();
    else if (this.id === 'multigrid' && this.directStandsBy) {
      const progress = { solved: this.stepsTaken - 1, remaining, iterations: this.lastIterations };
      if (factorisingPays(this.choice!.multigrid, this.choice!.size, system, progress)) {
        yield* this.handOver(
          `One factorisation is cheaper for the remaining ${remaining} steps.`,
          false,
        );
      }
    }

    let outcome = yield* this.attempt(step, b, x);
    while (!hasConverged(outcome) && this.hasStandby && this.id !== 'direct') {
      const verb = outcome.status === 'diverged' ? 'diverged' : 'was too slow';
      const stopped = `was stopped after ${outcome.iterations} iterations`;
      yield* this.handOver(`${subjects[this.id]} ${verb} and ${stopped}.`);
      outcome = yield* this.attempt(step, b, x);
    }
    this.lastIterations = outcome.iterations;
    const isLast = remaining <= 1 && (this.request.workload?.lengths ?? 1) === 1;
    if (!isLast && hasConverged(outcome))
      this.stopwatch.time('solve', () => this.active!.sequence.remember(x));
    if (step > 0 && hasConverged(outcome) && !this.hasReviewed) {
      this.hasReviewed = true;
      const message = caveatOf(outcome, solver, system, b, x);
      if (message) yield { type: 'notice', message } satisfies RunEvent;
    }
    return outcome;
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
    const { condensed, stopwatch } = this;
    if (!condensed) return yield* this.solveCondensed(step, b, x, following + 1);
    const refine = this.id === 'direct' || this.original.external ? this.refine : undefined;
    if (!refine || this.active || !losesToRounding(this.original.system)) {
      try {
        stopwatch.time('solve', () => condensed.condenseLoad(b, condensed.load));
        for (const dof of condensed.eliminated) x[dof] = 0;
        const outcome = yield* this.solveCondensed(step, condensed.load, x, following + 1);
        const isSettled = stopwatch.time('solve', () => {
          condensed.recover(b, x);
          return (
            this.id !== 'direct' ||
            !this.refine ||
            this.refine(this.active!.sequence.solver.solve, b, x)
          );
        });
        if (isSettled) return outcome;
      } catch (error) {
        if (!(error instanceof SingularMatrixError && refine)) throw error;
      }
    }
    // Rounding has spoilt the Schur complement, so the direct solver takes the whole system.
    this.active?.arena.dispose();
    this.active = this.condensed = undefined;
    this.input = this.original;
    return yield* this.solveCondensed(step, b, x, following + 1);
  }
}
