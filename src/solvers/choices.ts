// Which keys of `solver` apply, given the others. Validation and the page's controls both read it.
import type { NamedSplitting } from '../fem/system.ts';
import { CELLWISE, DEFAULT_SMOOTHER, smoothers } from './multigrid/smoothers.ts';
import { Unsupported } from '../refusals/unsupported.ts';
import { norms, solverOptions } from './options.ts';
import type { SolverChoice } from './solver.ts';
import { solvers } from './strategies.ts';

/** What a scheme or model gives to solvers. The first of each kind is the default. */
export interface Offer {
  solvers: string[];
  preconditioners?: Record<string, string>;
  splittings?: Record<string, NamedSplitting>;
}

type Key = keyof typeof solverOptions | 'norm';
/** A `solver` as it is written, before its defaults. */
type Written = Partial<Omit<SolverChoice, 'sweeps'>> & { sweeps?: unknown };
type Given = Written & { type: string };

const KEYS = ['norm', ...Object.keys(solverOptions)] as Key[];

function without(titles: Record<string, string>, excluded: Record<string, boolean>) {
  return Object.fromEntries(Object.entries(titles).filter(([value]) => !excluded[value]));
}

/** The titles of the values that a key can take, where that depends on the scheme or other keys. */
export function valuesOf(key: string, solver: Given, offer: Offer) {
  const { type, shape = 'diagonal', krylov, passes } = solver;
  const splittings = Object.entries(offer.splittings ?? {});
  const values: Partial<Record<Key, Record<string, string>>> = {
    preconditioner: offer.preconditioners ?? {},
    splitting: Object.fromEntries(splittings.map(([name, { title }]) => [name, title])),
    krylov: without(solverOptions.krylov.choices, {
      minres: type !== 'block' || shape !== 'diagonal',
      none: type === 'block',
    }),
    // FETI starts from interface forces, which these two do not give.
    start: without(solverOptions.start.choices, {
      extrapolated: type === 'feti',
      random: type === 'feti',
    }),
    norm: without(norms.choices, {
      preconditioned: !(['block', 'split'].includes(type) && offer.solvers.includes('block')),
      increment: type !== 'split' || krylov === 'fgmres' || passes !== undefined,
    }),
  };
  return values[key as Key];
}

/** Why a key would have no effect, if it would have none. */
export function obstacleTo(key: string, solver: Given, offer: Offer): string | undefined {
  const { type, inner = 'exact', krylov, passes, start, smoother = DEFAULT_SMOOTHER } = solver;
  if (key === 'norm') return undefined;
  if (!solvers[type].options.includes(key)) return `"${type}" does not take this option.`;
  if (type === 'auto' && key !== 'maxIterations' && !offer.solvers.includes('multigrid')) {
    return 'This option is for monolithic multigrid, which cannot solve this system.';
  }
  const [name = solver.splitting] = solver.splitting ? [] : Object.keys(offer.splittings ?? {});
  const takenBy = (owner: string | undefined, options: readonly string[] | undefined) =>
    options?.includes(key) === false && `"${owner}" does not take this option.`;
  const ofSplitting = takenBy(name, offer.splittings?.[name ?? '']?.options);
  const ofSmoother = takenBy(smoother, smoothers[smoother]?.options);
  const ifExact = inner === 'exact' && 'The blocks are factorised unless solver.inner is given.';
  const ifPasses = passes !== undefined && 'solver.passes fixes the sweeps from the previous step.';
  const ifNoStars =
    (type === 'block' || type === 'split') &&
    inner !== 'vertex-star' &&
    'Here this shapes the cycles of "inner": "vertex-star".';
  const obstacles: Partial<Record<Key, string | false>> = {
    preconditioner: !offer.preconditioners && 'There is only one set of blocks to choose from.',
    gamma: ofSplitting,
    gamma2: ofSplitting,
    L: ofSplitting,
    cycle: ifNoStars,
    sweeps: ifNoStars,
    levels: ifNoStars,
    omega: ifNoStars || ofSmoother,
    omegaJacobi: ofSmoother,
    interpolation: smoother === CELLWISE && `"${smoother}" has transfers of its own.`,
    passes: krylov === 'fgmres' && 'FGMRES iterates until it converges.',
    aggregation: ifExact || (inner === 'asmg' && 'Auxiliary space multigrid does not aggregate.'),
    innerCycles: ifExact,
    innerTolerance:
      ifExact ||
      (krylov === 'minres' && 'MINRES needs a fixed number of cycles, solver.innerCycles.') ||
      (solver.innerCycles !== undefined && 'solver.innerCycles fixes the inner work.'),
    start: ifPasses,
    maxIterations: ifPasses,
    seed: !start?.startsWith('random') && 'Only a random solver.start has a seed.',
  };
  return obstacles[key as Key] || undefined;
}

function firstFault(solver: Given, offer: Offer): { key: Key; message: string } | undefined {
  for (const key of KEYS) {
    const value = solver[key];
    if (value === undefined) continue;
    const obstacle = obstacleTo(key, solver, offer);
    if (obstacle) return { key, message: `${obstacle} Remove it.` };
    const values = valuesOf(key, solver, offer);
    if (!values || Object.hasOwn(values, String(value))) continue;
    const list = Object.keys(values).map((name) => `"${name}"`);
    return { key, message: `With this method and these settings, give one of ${list.join(', ')}.` };
  }
  return undefined;
}

/** Throws Unsupported unless every key has an effect and a value that is on offer. */
export function checkKeys(solver: Given, offer: Offer): void {
  const fault = firstFault(solver, offer);
  if (fault) throw new Unsupported(`solver.${fault.key}`, fault.message);
}

/** The same settings, less those that `checkKeys` would refuse. */
export function withoutFaults<Solver extends Written>(solver: Solver, offer: Offer): Solver {
  const { type = 'auto' } = solver;
  const kept = { ...solver, type: offer.solvers.includes(type) ? type : 'auto' };
  for (let fault; (fault = firstFault(kept, offer));) delete kept[fault.key];
  return kept;
}
