import { readFileSync, writeFileSync } from 'node:fs';
import { norm } from '../../linalg/vectors.ts';
import type { RunResult } from '../../run/events.ts';
import { naturalScales } from '../../solvers/convergence.ts';
import { iteration, unweigh, type Accelerator } from '../../solvers/iterate.ts';
import type { ExternalSolver, SolverConstructor } from '../../solvers/definition.ts';
import { UsageError } from '../errors.ts';
import { causeOf } from '../files.ts';
import type { Terminal } from '../terminal.ts';
import { PETSC_METHODS, type PetscOptions } from './options.ts';
import { Ranks } from './ranks.ts';
import { partPath, shareOut, writeShares } from './rows.ts';

/** The commands of scripts/petsc/serve.py. */
const [SET_UP, SOLVE] = [1, 2];

/** PETSc makes the corrections, and Poroscope's own test judges the true residual. */
function solverOn(ranks: Ranks, method: string): ExternalSolver {
  const { folder, count, version } = ranks;
  const description = `PETSc ${version} on ${count} rank${count > 1 ? 's' : ''}: ${method}`;
  /** The ranks hold one system at a time. */
  let held: object | undefined;

  function inScratch(work: () => void): void {
    try {
      work();
    } catch (error) {
      const cause = causeOf(error as NodeJS.ErrnoException);
      if (!(error as NodeJS.ErrnoException).code) throw error;
      throw new UsageError(`Cannot use ${folder}: ${cause}. Give another --scratch.`);
    }
  }

  const create: SolverConstructor = (input, settings, convergence, arena) => {
    const { system } = input;
    const shares = shareOut(system, count);
    const scales = convergence.scaling?.scales ?? arena.f64(system.matrix.size);
    if (!convergence.scaling) naturalScales(system, scales, arena);

    function setUp(): void {
      inScratch(() => writeShares(folder, input, shares, scales));
      ranks.send(SET_UP);
      ranks.receive();
      held = shares;
    }

    const accelerate: Accelerator = function* (x, r, target, limit) {
      if (held !== shares) setUp();
      const start = norm(r);
      unweigh(convergence, r);
      inScratch(() =>
        shares.forEach(({ dofs }, rank) => {
          const load = Float64Array.from(dofs, (dof) => r[dof]);
          writeFileSync(partPath(folder, rank, 'load'), load);
        }),
      );
      ranks.send(SOLVE, Math.min(target / start, 0.5), limit);
      let iterations = 0;
      for (let answer = ranks.receive(); !answer.done; answer = ranks.receive()) {
        iterations++;
        yield start * Number(answer.residual);
      }
      if (iterations === 0) return 'breakdown';
      inScratch(() =>
        shares.forEach(({ dofs }, rank) => {
          const bytes = new Uint8Array(readFileSync(partPath(folder, rank, 'solution')));
          new Float64Array(bytes.buffer).forEach((value, i) => (x[dofs[i]] += value));
        }),
      );
      system.matrix.clearFixed(x);
    };

    setUp();
    const solve = iteration(accelerate, convergence, settings, arena.f64(system.matrix.size));
    return { description, solve };
  };

  return {
    id: 'petsc',
    title: 'PETSc',
    advice: 'Use --petsc mumps, or raise solver.maxIterations.',
    create,
  };
}

/** Starts the ranks, and ends them when `work` has. */
export async function withPetsc(
  options: PetscOptions,
  terminal: Terminal,
  work: (petsc: ExternalSolver) => Promise<RunResult>,
): Promise<RunResult> {
  const ranks = await Ranks.start(options, terminal);
  try {
    const result = await work(solverOn(ranks, PETSC_METHODS[options.petsc!]));
    if (result.solver !== 'petsc')
      terminal.tell('note: This model has its own solvers, so PETSc was not used.');
    return result;
  } finally {
    ranks.stop();
  }
}
