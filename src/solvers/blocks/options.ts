import * as z from 'zod';
import { between, count, menu, nonNegative } from '../option.ts';

export const preconditionerOptions = {
  preconditioner: { label: 'Preconditioner', schema: z.string() },
  shape: menu('Shape', { diagonal: 'Diagonal', lower: 'Lower triangle', upper: 'Upper triangle' }),
};

export const splittingOptions = {
  splitting: { label: 'Splitting', schema: z.string() },
  gamma: { label: 'Splitting weight', symbol: 'γ', schema: nonNegative('γ') },
  gamma2: { label: 'Second weight', symbol: 'γ₂', schema: between('γ₂', -100, 100) },
  L: { label: 'Compliance', symbol: 'L', schema: nonNegative('L') },
  passes: {
    label: 'Fixed sweeps',
    placeholder: 'as needed',
    schema: count('The number of sweeps', 1, 1000),
  },
};

/** How each block is solved. */
export const innerOptions = {
  inner: menu('Inner solves', {
    exact: 'Exact',
    iterative: 'Multigrid',
    'vertex-star': 'Vertex stars',
    amg: 'Algebraic',
    asmg: 'Auxiliary space',
  }),
  aggregation: menu('Aggregation', { smoothed: 'Smoothed', plain: 'Plain' }),
  innerTolerance: { label: 'Inner tolerance', schema: between('The inner tolerance', 1e-14, 1) },
  innerCycles: {
    label: 'Inner cycles',
    placeholder: 'as needed',
    schema: count('The number of cycles', 1, 100),
  },
};
