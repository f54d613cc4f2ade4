import { OutOfMemoryError, type Arena } from '../../kernels/heap.ts';
import { DEFAULT_MAX_ITERATIONS } from '../../solvers/common-options.ts';
import type { Workload } from '../../solvers/workload.ts';
import type {
  Solver,
  SolverChoice,
  SolverInput,
  SolverSettings,
  SystemOutline,
  Task,
} from '../../solvers/definition.ts';
import { solverNamed, solversIn } from '../../solvers/registry.ts';
import { Sequence } from '../../solvers/sequence.ts';
import { hasConverged, type Outcome, type Solve } from '../../solvers/solver.ts';
import { sizeOfSystem } from '../../solvers/system-size.ts';
import { caveatOf } from './caveats.ts';
import type { RunEvent, Weights } from '../events.ts';
import type { Stopwatch } from '../../time/stopwatch.ts';

/** With a direct solver standing by, `auto` stops an iteration that needs more than this. */
const STANDBY_LIMITS = { giveUpAfter: 30, maxIterations: 80 };

export interface SolverRequest {
  solver: SolverChoice;
  outline: SystemOutline;
  /** Absent for a steady model. */
  workload?: Workload;
  /** Chooses the smoother's weights. */
  tune?: () => Weights | undefined;
}

/** The solvers of one matrix. Under `auto` there are several, and one takes over from another. */
export class Candidates {
  /** The smoother's weights, if Fourier analysis chose any of them. */
  damping?: Weights;
  /** Set if the solver is chosen automatically. */
  private readonly task?: Required<Task>;
  /** The solver in charge, and those that stand by. */
  private readonly ids: string[];
  private active?: { sequence: Sequence; arena: Arena };
  private lastIterations = 0;
  private stepsTaken = 0;
  /** The solves of this matrix that are still to come, with the present one. */
  private remaining: number;
  private hasReviewed = false;

  constructor(
    private readonly request: SolverRequest,
    readonly input: SolverInput,
    private readonly stopwatch: Stopwatch,
    private readonly arena: Arena,
    /** The solvers that have failed under `auto`, here or for an earlier length of step. */
    private readonly abandoned: Set<string>,
  ) {
    const { solver, outline, workload = { solves: 1, lengths: 1 } } = request;
    const { system, meshes, hints, external } = input;
    const named = solversIn(outline)[solver.type];
    let all = [external?.id ?? solver.type];
    if ('candidates' in named && !external) {
      const [size, refinements] = [sizeOfSystem(system), meshes.length - 1];
      const { stiffnessRatio } = hints;
      this.task = { ...workload, outline, size, refinements, stiffnessRatio, input };
      all = named.candidates(this.task, solver);
    }
    const left = all.filter((id) => !abandoned.has(id));
    this.ids = left.length > 0 ? left : all.slice(-1);
    this.remaining = workload.solves;
  }

  get id(): string {
    return this.ids[0];
  }

  /** Of the solver in charge, unless that is external. */
  get definition(): Solver | undefined {
    return this.input.external ? undefined : solverNamed(this.id, this.request.outline);
  }

  private get subject(): string {
    return this.definition!.subject ?? this.definition!.title;
  }

  /** The solver in charge, without events. There must have been a `solve`. */
  get solveAgain(): Solve {
    return this.active!.sequence.solver.solve;
  }

  dispose(): void {
    this.active?.arena.dispose();
  }

  private get hasStandby(): boolean {
    return this.ids.length > 1;
  }

  private get directStandsBy(): boolean {
    return this.hasStandby && solverNamed(this.ids[1], this.request.outline)?.isExact === true;
  }

  private settings(): SolverSettings {
    const { definition, task } = this;
    const { solver, outline, tune } = this.request;
    const given = (task && definition?.automatic?.(solver, task)) ?? solver;
    const smooths = definition && 'smoother' in definition.options;
    if (smooths) this.damping = tune?.();
    return {
      maxIterations: DEFAULT_MAX_ITERATIONS,
      ...definition?.defaults?.(outline),
      ...(this.directStandsBy && solver.maxIterations === undefined && STANDBY_LIMITS),
      ...(Object.fromEntries(
        Object.entries(given).filter(([, value]) => value !== undefined),
      ) as SolverChoice),
      type: this.id,
      ...(smooths && this.damping),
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
      return yield* this.handOver(`${this.subject} does not fit. ${error.message}`);
    }
    const tuned = this.damping && !this.definition?.isExact ? ', tuned by Fourier analysis' : '';
    const description = this.active.sequence.solver.description + tuned;
    yield { type: 'solver', solver: this.id, description };
  }

  /** A solver that has not failed stands by in its turn. */
  private *handOver(reason: string, hasFailed = true): Generator<RunEvent> {
    this.dispose();
    const last = this.ids.shift()!;
    if (hasFailed) this.abandoned.add(last);
    else this.ids.push(last);
    yield { type: 'notice', message: `${reason} ${this.subject} takes over.` };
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

  /** `remaining` counts this solve too. */
  *solve(step: number, b: Float64Array, x: Float64Array, remaining: number) {
    const { system } = this.input;
    const { solver } = this.request;
    this.stepsTaken++;
    if (this.active || remaining > this.remaining) this.remaining = remaining;
    if (!this.active) yield* this.activate();
    else if (this.directStandsBy) {
      const progress = { solved: this.stepsTaken - 1, remaining, iterations: this.lastIterations };
      if (this.definition!.factorisingPays?.(this.task!, solver, progress)) {
        yield* this.handOver(
          `One factorisation is cheaper for the remaining ${remaining} steps.`,
          false,
        );
      }
    }

    let outcome = yield* this.attempt(step, b, x);
    while (!hasConverged(outcome) && this.hasStandby && !this.definition!.isExact) {
      const verb = outcome.status === 'diverged' ? 'diverged' : 'was too slow';
      const stopped = `was stopped after ${outcome.iterations} iterations`;
      yield* this.handOver(`${this.subject} ${verb} and ${stopped}.`);
      outcome = yield* this.attempt(step, b, x);
    }
    this.lastIterations = outcome.iterations;
    const isLast = remaining <= 1 && (this.request.workload?.lengths ?? 1) === 1;
    if (!isLast && hasConverged(outcome))
      this.stopwatch.time('solve', () => this.active!.sequence.remember(x));
    if (step > 0 && hasConverged(outcome) && !this.hasReviewed) {
      this.hasReviewed = true;
      const message = caveatOf(outcome, solver, this.definition, system, b, x);
      if (message) yield { type: 'notice', message } satisfies RunEvent;
    }
    return outcome;
  }
}
