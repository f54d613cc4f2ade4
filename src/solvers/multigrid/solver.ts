import type { Arena } from '../../kernels/heap.ts';
import { cellwiseSolver } from '../cellwise/solver.ts';
import type { Convergence } from '../convergence.ts';
import { fgmres } from '../fgmres.ts';
import { iteration, stationary, type IterationLimits } from '../iterate.ts';
import type { LinearSolver } from '../solver.ts';
import type { SmootherDefinition, SolverInput } from '../definition.ts';
import { DEFAULT_SMOOTHING } from '../remedies.ts';
import { refuse } from '../../refusals/errors.ts';
import { hasCellwiseTerms, isLowOrderThreeField } from './applicability.ts';
import { chooseSmoother } from './choice.ts';
import { asPreconditioner } from './cycle.ts';
import { buildHierarchy, multigridSettings } from './hierarchy.ts';
import type { MultigridOptions, MultigridSettings } from './hierarchy.ts';
import { smoothersIn } from './smoothers.ts';

function describe(
  settings: MultigridSettings,
  smoother: SmootherDefinition,
  accelerated: boolean,
): string {
  const { cycle, sweeps, omega, omegaJacobi, levels } = settings;
  const jacobi = smoother.options.includes('omegaJacobi') ? `, ω_J = ${omegaJacobi}` : '';
  const damping = omega === 1 && !jacobi ? '' : `, ω = ${omega}${jacobi}`;
  const cycles = `${cycle}(${sweeps}) cycles on ${levels} level${levels === 1 ? '' : 's'}`;
  return `${accelerated ? 'FGMRES with ' : ''}${cycles} (${smoother.title}${damping})`;
}

export function multigridSolver(
  input: SolverInput,
  options: MultigridOptions & IterationLimits & { krylov?: 'fgmres' | 'none' },
  convergence: Convergence,
  arena: Arena,
): LinearSolver {
  const accelerated = options.krylov !== 'none';
  const accelerate = accelerated ? fgmres : stationary;
  // Only for the low-order schemes do the transfers keep a V-cycle's rate as levels are added.
  const { cycle = isLowOrderThreeField(input.system.fields) ? 'V' : 'W' } = options;
  const settings = multigridSettings(
    { ...options, cycle, smoother: chooseSmoother(options, input) },
    input,
  );
  const smoother = smoothersIn(input)[settings.smoother];
  if (!smoother.create) {
    if (!hasCellwiseTerms(input.system)) {
      refuse(
        'solver.smoother',
        'The cellwise cycle knows only the terms of the built-in schemes, and this method has others.',
        { code: 'unsuited-smoother', remedy: DEFAULT_SMOOTHING },
      );
    }
    const own = { ...options, ...settings, levels: options.levels, cycle: options.cycle };
    const { solve, ...chosen } = cellwiseSolver(input, own, accelerate, convergence, arena);
    return { description: describe({ ...settings, ...chosen }, smoother, accelerated), solve };
  }
  const { matrix } = input.system;
  const hierarchy = buildHierarchy(input, { ...settings, singlePrecision: accelerated }, arena);
  const accelerator = accelerate(matrix, asPreconditioner(hierarchy, settings), convergence, arena);
  return {
    description: describe(settings, smoother, accelerated),
    solve: iteration(accelerator, convergence, options, arena.uninitialisedF64(matrix.size)),
  };
}
