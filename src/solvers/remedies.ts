// Changes of `solver` that messages advise. A run passes one on only if the scenario is accepted with it.
import type { Remedy } from '../refusals/remedy.ts';

const setting = (title: string, key: string, value: unknown): Remedy => ({
  title,
  changes: { [`solver.${key}`]: value },
});

export const DIRECT = setting('Use the direct solver', 'type', 'direct');
export const AUTOMATIC = setting('Use the automatic solver', 'type', 'auto');
export const ACCELERATE = setting('Accelerate by FGMRES', 'krylov', 'fgmres');
export const EXACT_BLOCKS = setting('Factorise the blocks', 'inner', 'exact');
export const CYCLED_BLOCKS = setting('Solve the blocks by multigrid', 'inner', 'iterative');
export const ALGEBRAIC_BLOCKS = setting('Solve the blocks by algebraic multigrid', 'inner', 'amg');
export const ANY_MESH = setting('Use the cellwise smoother', 'smoother', 'cellwise');
export const DEFAULT_SMOOTHING = setting('Use the default smoother', 'smoother', null);
