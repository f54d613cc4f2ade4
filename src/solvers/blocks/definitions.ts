// The two solvers that work block by block: a preconditioned Krylov method, and a splitting.
import { krylov, maxIterations, norms, obstacleToSeed, startOptions } from '../common-options.ts';
import { automaticInnerSolves, blockTime } from '../costs.ts';
import type { Solver, SolverChoice, SystemOutline, WrittenSolver } from '../definition.ts';
import { defaultMemory, krylovBytes } from '../memory.ts';
import { cycleOptions } from '../multigrid/options.ts';
import { only, titlesOf, without } from '../option.ts';
import { ACCELERATE, CYCLED_BLOCKS, EXACT_BLOCKS } from '../remedies.ts';
import { hasDefiniteBlocks } from '../roles.ts';
import { blockBytes } from './memory.ts';
import { innerOptions, preconditionerOptions, splittingOptions } from './options.ts';
import { blockSolver } from './preconditioned.ts';
import { splitSolver } from './splitting.ts';

const options = { krylov, ...innerOptions, ...cycleOptions, ...startOptions, maxIterations };

function obstacleToInner(key: string, solver: WrittenSolver) {
  const { inner = 'exact', innerCycles } = solver;
  if (key === 'seed') return obstacleToSeed(solver);
  if (key in cycleOptions)
    return inner !== 'vertex-star' && 'Here this shapes the inner cycles on vertex stars only.';
  if (key === 'inner' || !(key in innerOptions)) return undefined;
  if (inner === 'exact') return 'The blocks are factorised unless an inner solver is chosen.';
  if (key === 'aggregation')
    return inner === 'asmg' && 'Auxiliary space multigrid does not aggregate.';
  if (key !== 'innerTolerance') return undefined;
  if (solver.krylov === 'minres') return 'MINRES needs a fixed number of inner cycles.';
  return innerCycles !== undefined && 'The number of inner cycles fixes the inner work.';
}

/** Virtual spaces are not nested, so they have no geometric multigrid. */
const innerSolvers = ({ fields }: SystemOutline) =>
  fields.some(({ element }) => element.virtual)
    ? without(innerOptions.inner.choices, 'vertex-star')
    : undefined;

const nesting = ({ inner, levels = 2 }: SolverChoice) =>
  inner === 'vertex-star' && { levels, otherwise: CYCLED_BLOCKS };

const exactBlocks = ({ inner = 'exact' }: SolverChoice) =>
  inner === 'exact' ? [] : [EXACT_BLOCKS];

/** Sweeps contract a spurious pressure by 1/(1 + hold), and a Krylov method takes the root of their number. */
const krylovIterations = (hold: number) => 8 / Math.sqrt(hold);

/** The name of a scheme's blocks, where it has only one set. */
const OWN_BLOCKS = { blocks: 'The scheme’s blocks' };

function preconditionersFor(system: SystemOutline) {
  const added = Object.entries(system.registry?.preconditioners ?? {});
  const usable = titlesOf(Object.fromEntries(added.filter(([, one]) => !one.obstacle?.(system))));
  if (Object.keys(usable).length === 0) return system.preconditioners;
  return { ...(system.preconditioners ?? OWN_BLOCKS), ...usable };
}

/** The chosen preconditioner, if it is one operator and not a set of blocks. */
function wholeOperator({ preconditioner = '' }: WrittenSolver, { registry }: SystemOutline) {
  const chosen = registry?.preconditioners[preconditioner];
  return chosen && 'create' in chosen ? chosen : undefined;
}

export const block: Solver = {
  title: 'Block preconditioner',
  subject: 'The block preconditioner',
  description:
    'FGMRES or MINRES with a block diagonal or triangular preconditioner, whose blocks are ' +
    'factorised or solved by multigrid.',
  options: { ...preconditionerOptions, ...options },
  isBlockwise: true,

  obstacleTo(key, solver, system) {
    if (key === 'preconditioner')
      return !preconditionersFor(system) && 'There is only one set of blocks to choose from.';
    if ((key === 'shape' || key === 'inner') && wholeOperator(solver, system))
      return 'This preconditioner is one operator, and has no blocks.';
    return obstacleToInner(key, solver);
  },
  valuesOf(key, solver, system) {
    const whole = wholeOperator(solver, system);
    const isDefinite = whole ? whole.isDefinite : hasDefiniteBlocks(system);
    const isSymmetric = isDefinite && (solver.shape ?? 'diagonal') === 'diagonal';
    return {
      preconditioner: preconditionersFor(system),
      krylov: isSymmetric ? without(krylov.choices, 'none') : only(krylov.choices, 'fgmres'),
      inner: innerSolvers(system),
      norm: isDefinite ? without(norms.choices, 'increment') : undefined,
    }[key];
  },
  defaults: ({ preconditioners = {} }) => ({ preconditioner: Object.keys(preconditioners)[0] }),
  nesting,

  memory: (plan, solver) =>
    wholeOperator(solver, plan.outline)
      ? defaultMemory(plan)
      : krylovBytes(plan, solver.krylov === 'minres') + blockBytes(plan, solver.inner),
  // No cycle suits a hybridised displacement or an indefinite block, so those are factorised anyway.
  cost: (task) => ({
    time:
      task.size.isHybridised || !hasDefiniteBlocks(task.outline)
        ? Infinity
        : blockTime(task.size, task),
  }),
  automatic: ({ type, tolerance, norm, maxIterations, preconditioner }, { stiffnessRatio }) => ({
    ...{ type, tolerance, norm, maxIterations, preconditioner },
    ...automaticInnerSolves(stiffnessRatio),
  }),
  iterationsWithSpuriousPressures: (hold, _, { meshes }) => krylovIterations(hold(meshes.at(-1)!)),
  remedies: (solver) => [
    ...(solver.preconditioner
      ? [{ title: 'Use the default preconditioner', changes: { 'solver.preconditioner': null } }]
      : []),
    ...exactBlocks(solver),
  ],
  create: blockSolver,
};

const isStationary = (solver: WrittenSolver) => solver.krylov !== 'fgmres';

export const split: Solver = {
  title: 'Splitting',
  subject: 'The splitting',
  description:
    'Solves flow and mechanics in turn: until they agree, a fixed number of times, or to ' +
    'precondition FGMRES.',
  options: { ...splittingOptions, ...options },
  isBlockwise: true,
  isStationary,

  obstacle: ({ splittings }) =>
    splittings ? undefined : 'Its equations have no splitting of flow from mechanics.',
  obstacleTo(key, solver, { splittings = {} }) {
    const chosen = splittings[solver.splitting ?? Object.keys(splittings)[0]];
    if (key === 'gamma' || key === 'gamma2' || key === 'L')
      return chosen?.options.includes(key) === false && `${chosen.title} has no such parameter.`;
    if (key === 'passes') return !isStationary(solver) && 'FGMRES iterates until it converges.';
    if (key === 'start' || key === 'maxIterations')
      return (
        solver.passes !== undefined && 'A fixed number of sweeps starts from the previous step.'
      );
    return obstacleToInner(key, solver);
  },
  valuesOf(key, solver, system) {
    const sweepsUntilSettled = isStationary(solver) && solver.passes === undefined;
    return {
      splitting: titlesOf(system.splittings ?? {}),
      krylov: without(krylov.choices, 'minres'),
      inner: innerSolvers(system),
      norm: without(
        norms.choices,
        ...(sweepsUntilSettled ? [] : ['increment']),
        ...(hasDefiniteBlocks(system) ? [] : ['preconditioned']),
      ),
    }[key];
  },
  defaults: ({ splittings = {} }) => ({
    splitting: Object.keys(splittings)[0],
    start: 'previous',
    maxIterations: 1000,
  }),
  nesting,

  memory: (plan, solver) =>
    krylovBytes(plan, isStationary(solver)) + blockBytes(plan, solver.inner, true),
  // The constants are fitted to a cantilever.
  iterationsWithSpuriousPressures(hold, solver, { meshes }) {
    const finest = hold(meshes.at(-1)!);
    return isStationary(solver) ? 15 / finest : krylovIterations(finest);
  },
  remedies(solver) {
    const changes = { 'solver.gamma': null, 'solver.gamma2': null, 'solver.L': null };
    const isTuned = (solver.gamma ?? solver.gamma2 ?? solver.L) !== undefined;
    return [
      ...(isTuned ? [{ title: 'Use the splitting’s default weights', changes }] : []),
      ...(isStationary(solver) ? [ACCELERATE] : []),
      ...exactBlocks(solver),
    ];
  },
  create: splitSolver,
};
