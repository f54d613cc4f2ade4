import type { Arena } from '../../kernels/heap.ts';
import type { Convergence } from '../convergence.ts';
import { fgmres } from '../fgmres.ts';
import { iteration } from '../iterate.ts';
import { minres } from '../minres.ts';
import type { LinearSolver, Preconditioner } from '../solver.ts';
import type { SolverInput, SolverSettings } from '../definition.ts';
import { countingWork, describeInverses, invertBlock } from './inverses.ts';
import { blockDiagonal, blockSweep } from './sweep.ts';

const shapeTitles = {
  diagonal: 'block diagonal',
  lower: 'block lower-triangular',
  upper: 'block upper-triangular',
};

/** MINRES needs one fixed symmetric preconditioner, which a cycle can be and an inner solve is not. */
function fixedAndSymmetric(settings: SolverSettings): SolverSettings {
  return { ...settings, shape: 'diagonal', innerCycles: settings.innerCycles ?? 1 };
}

/** A Krylov method, preconditioned by the scheme's blocks alone or with one triangle of the system. */
export function blockSolver(
  input: SolverInput,
  given: SolverSettings,
  convergence: Convergence,
  arena: Arena,
): LinearSolver {
  const { system } = input;
  const isMinres = given.krylov === 'minres';
  const settings = isMinres ? fixedAndSymmetric(given) : given;
  const { shape = 'upper' } = settings;
  const added = input.registry?.preconditioners[settings.preconditioner ?? ''];
  const method = isMinres ? 'MINRES' : 'FGMRES';
  const solveWith = (preconditioner: Preconditioner) => {
    const { matrix } = system;
    const accelerate = (isMinres ? minres : fgmres)(matrix, preconditioner, convergence, arena);
    return iteration(accelerate, convergence, settings, arena.f64(matrix.size));
  };
  if (added && 'create' in added) {
    const preconditioner = added.create(input, arena);
    if (settings.norm === 'preconditioned') convergence.metric = preconditioner;
    return { description: `${method} with ${added.title}`, solve: solveWith(preconditioner) };
  }

  const blocks = added?.blocks(system) ?? system.blocks!(settings.preconditioner);
  const inverses = blocks.map((block) => invertBlock(input, block, settings, arena));

  const preconditioner =
    shape === 'diagonal'
      ? blockDiagonal(system, inverses, isMinres, arena)
      : blockSweep(system, shape === 'lower' ? inverses : inverses.toReversed(), arena);
  if (settings.norm === 'preconditioned') {
    convergence.metric = isMinres ? preconditioner : blockDiagonal(system, inverses, true, arena);
  }
  const how = describeInverses(inverses, settings);
  return {
    description: `${method} with a ${shapeTitles[shape]} preconditioner, ${how}`,
    solve: countingWork(solveWith(preconditioner), inverses),
  };
}
