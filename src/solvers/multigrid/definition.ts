import { ACCELERATE, AUTOMATIC } from '../remedies.ts';
import { krylov, maxIterations, obstacleToSeed, startOptions } from '../common-options.ts';
import { blockTime, cellwiseTime, factorisingPays } from '../costs.ts';
import type { Solver, SolverChoice, SystemOutline } from '../definition.ts';
import { iterationBytes, krylovBytes, patchBytes } from '../memory.ts';
import { only, titlesOf } from '../option.ts';
import { hasJumps, withRole } from '../roles.ts';
import { cellwiseBytes, packedBytes } from '../system-size.ts';
import { obstacleToPatches } from './applicability.ts';
import { isLowOrder, isRobust, isUnstablePair, smootherFor, usableSmoothers } from './choice.ts';
import { defaultLevels } from './hierarchy.ts';
import { smoothingOptions } from './options.ts';
import { DEFAULT_SMOOTHER, smoothersIn } from './smoothers.ts';
import { multigridSolver } from './solver.ts';

export const monolithicOptions = { ...smoothingOptions, krylov, maxIterations };

/** Under the automatic choice, a setting of the cycle asks for multigrid wherever it applies. */
export const shapesCycle = (solver: SolverChoice) =>
  Object.keys({ ...smoothingOptions, krylov }).some(
    (key) => Reflect.get(solver, key) !== undefined,
  );

/** The name of a smoother that needs no nested meshes, if one suits the system. */
const anyMeshSmoother = (system: SystemOutline) =>
  Object.entries(usableSmoothers(system)).find(([, { create }]) => !create)?.[0];

export const multigrid: Solver = {
  title: 'Monolithic multigrid',
  subject: 'Multigrid',
  description: 'FGMRES preconditioned by one multigrid cycle on all fields at once.',
  options: { ...smoothingOptions, krylov, ...startOptions, maxIterations },
  rediscretises: true,

  obstacle: obstacleToPatches,
  obstacleTo(key, solver, system) {
    const smoother = smoothersIn(system)[solver.smoother ?? DEFAULT_SMOOTHER];
    if (key === 'seed') return obstacleToSeed(solver);
    if (!smoother) return undefined;
    if (key === 'interpolation' && !smoother.create)
      return `${smoother.title} has transfers of its own.`;
    const isWeight = key === 'omega' || key === 'omegaJacobi';
    return isWeight && !smoother.options.includes(key) && `${smoother.title} has no such weight.`;
  },
  valuesOf(key, _solver, system) {
    if (key === 'smoother') return titlesOf(usableSmoothers(system));
    return key === 'krylov' ? only(krylov.choices, 'fgmres', 'none') : undefined;
  },
  nesting({ smoother, interpolation, levels = 2 }, system) {
    const other = anyMeshSmoother(system);
    const needsNested = smoother ? smoothersIn(system)[smoother].create : interpolation || !other;
    if (!needsNested) return false;
    const changes = { 'solver.smoother': null, 'solver.interpolation': null };
    const title = 'Use the cycle that works on any mesh';
    return { levels, otherwise: other ? { title, changes } : AUTOMATIC };
  },

  memory(plan, solver) {
    const { matrices, outline, size } = plan;
    if (!smootherFor(plan, solver).create)
      return matrices.bytes + iterationBytes(plan) + cellwiseBytes(size);
    const cells = matrices.isPacked ? matrices.bytes : 0;
    return cells + krylovBytes(plan) + patchBytes(plan, outline.fields);
  },
  cost(task, solver) {
    const { size, refinements, input } = task;
    // A Schur complement has no forms to rediscretise.
    if (input?.system.correction) return undefined;
    const smoother = smootherFor(task, solver);
    if (smoother.create && refinements === 0) return undefined;
    if (!shapesCycle(solver) && !isRobust(smoother, task)) return undefined;
    // It is then worth trying only where factorising is dear, as the block solver is.
    if (smoother.create && !shapesCycle(solver) && isUnstablePair(task))
      return { time: blockTime(size, task) };
    if (smoother.create) return { time: 0 };
    const bytes = { matrices: packedBytes(size), own: cellwiseBytes(size) };
    return { time: cellwiseTime(size, task), bytes };
  },
  factorisingPays(task, solver, progress) {
    if (!isLowOrder(task)) return false;
    const kind = smootherFor(task, solver).create ? 'patches' : 'cellwise';
    return factorisingPays(kind, task.size, task.input.system, progress);
  },
  // Patch solves overshoot by 1/hold, most of all on the coarsest mesh. The constant is fitted to a cantilever.
  iterationsWithSpuriousPressures(hold, solver, { meshes, hints }) {
    const coarsest = meshes.at(-(solver.levels ?? defaultLevels(meshes))) ?? meshes[0];
    return (6 * Math.sqrt(hints.stiffnessRatio)) / hold(coarsest);
  },
  // A function that is continuous only at the facets' midpoints changes its divergence on a finer mesh.
  hindrance({ fields }, { stiffnessRatio }) {
    const [u] = withRole(fields, 'displacement');
    const isNonconforming = hasJumps(fields) && u.element.nodes !== undefined;
    if (!isNonconforming || stiffnessRatio <= 1000) return undefined;
    return 'With ν this close to 0.5, multigrid stalls on a nonconforming displacement.';
  },
  remedies(solver) {
    const tuned = (['smoother', 'omega', 'omegaJacobi', 'interpolation'] as const).filter(
      (key) => solver[key] !== undefined,
    );
    const changes = Object.fromEntries(tuned.map((key) => [`solver.${key}`, null]));
    return [
      ...(solver.krylov === 'none' ? [ACCELERATE] : []),
      ...(tuned.length > 0 ? [{ title: 'Use the default multigrid settings', changes }] : []),
    ];
  },

  create(input, settings, convergence, arena) {
    const options = {
      ...settings,
      krylov: settings.krylov === 'none' ? settings.krylov : undefined,
    };
    return multigridSolver(input, options, convergence, arena);
  },
};
