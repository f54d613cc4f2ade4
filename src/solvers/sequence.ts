import type { Arena } from '../kernels/heap.ts';
import { clear } from '../linalg/vectors.ts';
import { Convergence } from './convergence.ts';
import { solverNamed } from './registry.ts';
import { withBalancedMeans } from './mean-pressures.ts';
import type { LinearSolver, Outcome, Solve } from './solver.ts';
import type { SolverInput, SolverSettings } from './definition.ts';
import { EarlierSolutions, StartingGuess } from './starting-guess.ts';
import { fromRandomStart } from './starts.ts';

/** One solver on one matrix, for a sequence of loads. It chooses where each solve starts. */
export class Sequence {
  readonly solver: LinearSolver;
  private readonly start: NonNullable<SolverSettings['start']>;
  private readonly guess?: StartingGuess;
  private readonly fromRandom?: Solve;

  constructor(
    private readonly input: SolverInput,
    settings: SolverSettings,
    arena: Arena,
  ) {
    const definition = input.external ? undefined : solverNamed(settings.type, input);
    const { matrix } = input.system;
    const convergence = new Convergence(input.system, settings, arena);
    this.solver = (input.external ?? definition!).create(input, settings, convergence, arena);
    // The other solvers factorise a matrix that holds the constants, and papers' norms stay raw.
    if (definition?.isBlockwise && settings.norm === 'scaled') {
      const { solve, advance } = this.solver;
      const balanced = (each: Solve) => withBalancedMeans(each, input.system, convergence, arena);
      this.solver.solve = balanced(solve);
      // A fixed number of sweeps is a method of its own, whose error stays as it is.
      if (advance && !settings.passes) this.solver.advance = balanced(advance);
    }
    this.start = settings.start ?? definition?.defaults?.(input.system).start ?? 'extrapolated';
    if (this.start === 'extrapolated') {
      const earlier = input.cache?.get('earlier solutions', (own) => new EarlierSolutions(own));
      this.guess = new StartingGuess(matrix, convergence, arena, earlier);
    }
    if (this.start.startsWith('random')) {
      this.fromRandom = fromRandomStart(this.solver.solve, input.system, settings, arena);
    }
  }

  /** x holds the previous time level. A preparatory solve is neither random nor cut short. */
  *solve(b: Float64Array, x: Float64Array, isPreparatory: boolean): Generator<number, Outcome> {
    const { solver, start, guess, fromRandom } = this;
    if (!isPreparatory) {
      if (fromRandom) return yield* fromRandom(b, x);
      if (solver.advance && start === 'previous') return yield* solver.advance(b, x);
    }
    if (guess) guess.guess(b, x);
    else if (start === 'previous') this.input.system.matrix.clearFixed(x);
    else clear(x);
    return yield* solver.solve(b, x);
  }

  /** Keeps a solution for the starting guesses of later steps. */
  remember(x: Float64Array): void {
    this.guess?.earlier.remember(x);
  }
}
