// The keys that every iterative solver takes.
import { count, menu } from './option.ts';

export const DEFAULT_MAX_ITERATIONS = 200;

/** What `solver.tolerance` applies to. */
export const norms = menu('Norm', {
  scaled: 'Scaled by field',
  euclidean: 'Euclidean',
  preconditioned: 'Preconditioned',
  increment: 'Change per sweep',
});

export const krylov = menu('Acceleration', { fgmres: 'FGMRES', minres: 'MINRES', none: 'None' });

export const maxIterations = {
  label: 'Iteration limit',
  schema: count('The iteration limit', 1, 10_000),
};

export const startOptions = {
  start: menu('Start', {
    extrapolated: 'Extrapolated',
    previous: 'Previous step',
    zero: 'Zero',
    random: 'Random',
    'random-centred': 'Random, mean p = 0',
    'random-error': 'Random, no load',
  }),
  seed: { label: 'Seed', schema: count('The seed', 0, 1e9) },
};

export const obstacleToSeed = ({ start }: { start?: string }) =>
  !start?.startsWith('random') && 'Only a random start has a seed.';
