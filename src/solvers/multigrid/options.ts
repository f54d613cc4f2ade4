import * as z from 'zod';
import { between, count, menu } from '../option.ts';

const sweepCount = count('The number of sweeps', 0, 20);

/** The shape of any cycle, be it on the whole system or on one block. */
export const cycleOptions = {
  cycle: menu('Cycle', { V: 'V', W: 'W', F: 'F' }),
  sweeps: {
    label: 'Sweeps',
    schema: z.union(
      [sweepCount, z.tuple([sweepCount, sweepCount])],
      'Give a number or [before, after].',
    ),
  },
  levels: { label: 'Levels', schema: count('The number of levels', 2, 16) },
  omega: { label: 'Damping', symbol: 'ω', schema: between('ω', 0, 2) },
};

export const smoothingOptions = {
  smoother: { label: 'Smoother', schema: z.string() },
  interpolation: menu('Interpolation', {
    balanced: 'Balanced',
    published: 'As published',
    canonical: 'Canonical',
  }),
  ...cycleOptions,
  omegaJacobi: { label: 'Jacobi weight', schema: between('ω', 0, 2) },
};
