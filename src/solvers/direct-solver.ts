// The direct solver over a run. A new length of step keeps the ordering, and where factorising is dear it
// keeps the factors too: for steps τ and rτ they precondition the new matrix to eigenvalues in [1, r].
import type { Arena } from '../kernels/heap.ts';
import type { Analysis } from '../linalg/direct/index.ts';
import type { Convergence } from './convergence.ts';
import { solveBy, systemInverse, type ExactInverse } from './direct.ts';
import { fgmres } from './fgmres.ts';
import { iteration } from './iterate.ts';
import { RunCache } from './run-cache.ts';
import { hasConverged, type LinearSolver, type Solve } from './solver.ts';
import type { SolverInput } from './definition.ts';

/** About as many as old factors need when the step has doubled. */
const USUAL_ITERATIONS = 12;

/** The time of a factorisation, in iterations that each substitute once. */
function costOfFactorising({ flops, factorEntries }: Analysis): number {
  return 12 + flops / (40 * factorEntries);
}

/** What the systems of a run hand on. */
export class Factors {
  analysis?: Analysis;
  inverse?: ExactInverse;
  /** The iterations of each solve that has used the factors for another matrix. */
  iterations: number[] = [];
  private storage?: Arena;

  constructor(private readonly arena: Arena) {}

  /** Whether they are expected to serve so many solves for less than new ones, now and on average. */
  serve(solves: number): boolean {
    if (!this.inverse) return false;
    const cost = costOfFactorising(this.inverse.analysis);
    const spent = this.iterations.reduce((sum, count) => sum + count, cost);
    const next = this.iterations.at(-1) ?? USUAL_ITERATIONS;
    return 3 * USUAL_ITERATIONS * solves <= cost && next * (this.iterations.length + 1) < spent;
  }

  /** Factors that no later matrix would use go into the solver's own memory, `own`. */
  renew({ system, solves }: SolverInput, own: Arena): ExactInverse {
    this.storage?.dispose();
    [this.inverse, this.iterations] = [undefined, []];
    const storage = (this.storage = this.arena.child());
    const inverse = systemInverse(system, storage, solves, this.analysis);
    this.analysis = inverse.analysis;
    const isDear = costOfFactorising(inverse.analysis) >= 3 * USUAL_ITERATIONS;
    if (isDear && !inverse.isIllConditioned && !system.correction) this.inverse = inverse;
    else own.adopt(storage);
    return inverse;
  }
}

export function directSolver(
  input: SolverInput,
  convergence: Convergence,
  arena: Arena,
): LinearSolver {
  const { system, cache = new RunCache(arena), solves = 1 } = input;
  const { matrix } = system;
  const factors = cache.get('direct solver', (lasting) => new Factors(lasting));
  const factorised = () => solveBy(factors.renew(input, arena), matrix.size, convergence, arena);
  if (!convergence.scaling || !factors.serve(solves)) {
    return { description: 'Sparse LDLᵀ with iterative refinement', solve: factorised() };
  }

  const krylov = arena.child();
  const limits = {
    maxIterations: Math.ceil(costOfFactorising(factors.analysis!)),
    giveUpAfter: 0,
  };
  const accelerator = fgmres(matrix, factors.inverse!, convergence, krylov);
  const iterate = iteration(accelerator, convergence, limits, krylov.f64(matrix.size));
  let exact: Solve | undefined;
  return {
    description: 'FGMRES with the sparse LDLᵀ of an earlier step',
    *solve(b, x) {
      if (!exact && factors.serve(1)) {
        const outcome = yield* iterate(b, x);
        factors.iterations.push(outcome.iterations);
        if (hasConverged(outcome)) return outcome;
      }
      krylov.dispose();
      return yield* (exact ??= factorised())(b, x);
    },
  };
}
