import * as z from 'zod';
import type { MeasureName } from '../../../studies/measures.ts';
import type { Refined } from '../../../studies/refinement.ts';
import { linkedStore } from '../../state/options.ts';
import { quantityIn } from '../../../expressions/units.ts';
import { formatInput } from '../../../io/figures/format.ts';

/** A parameter of a map, as typed. */
export interface TypedAxis {
  path: string;
  values: string;
}

/** The parameters that the menus offer, with values to start from. Any other path can be typed. */
export const parameters: Record<string, { title: string; values: string } | undefined> = {
  'material.nu': { title: 'Poisson ratio ν', values: '0, 0.3, 0.45, 0.49, 0.499, 0.4999' },
  'material.networks.0.k': { title: 'Mobility k', values: 'log:1e-10:1:6' },
  'time.step': { title: 'Time step τ', values: 'log:1e-4:10:6' },
  'mesh.cells': { title: 'Cells', values: '[8,8], [16,16], [32,32], [64,64]' },
  'material.E': { title: 'Young’s modulus E', values: 'log:1:1e10:6' },
  'material.networks.0.alpha': { title: 'Biot coefficient α', values: 'lin:0.2:1:5' },
  'material.networks.0.storage': { title: 'Storage', values: 'log:1e-10:1:6' },
  'solver.omega': { title: 'Damping ω', values: 'lin:0.5:1:6' },
  'solver.sweeps': { title: 'Sweeps', values: '1, 2, 3, 4' },
  'solver.smoother': {
    title: 'Smoother',
    values: 'vanka-multiplicative, vanka-additive, bsr-exact, bsr-inexact',
  },
  'method.reducedQuadrature': { title: 'Reduced quadrature', values: 'false, true' },
};

export const axisFor = (path: string): TypedAxis => ({
  path,
  values: parameters[path]?.values ?? '',
});

/** A constant's axis runs from a quarter of its value to four times it, in its own unit. */
export function constantAxis(name: string, given: number | string): TypedAxis {
  const { amount = Number(given), symbol = '' } = quantityIn(String(given)) ?? {};
  const values = amount ? [0.25, 0.5, 1, 2, 4].map((factor) => factor * amount) : [0, 0.5, 1];
  return {
    path: `constants.${name}`,
    values: values.map((value) => `${formatInput(value)} ${symbol}`.trim()).join(', '),
  };
}

export const axisCheck = z.object({ path: z.string(), values: z.string() });

export const mapMeasures = [
  'iterations',
  'displacementError',
  'pressureError',
  'massDefect',
  'probeDisplacement',
  'probePressure',
  'misfit',
] as const;

interface Settings {
  refined: Refined;
  levelCount: number;
  reference: 'Error' | 'Change';
  across: TypedAxis;
  up: TypedAxis;
  measure: MeasureName;
  effort: number;
  error: 'displacementError' | 'pressureError';
}

/** Outside the components, so that a visit to another view does not reset them. */
export const useSettings = linkedStore<Settings>(
  'studies',
  {
    refined: 'h',
    levelCount: 4,
    reference: 'Error',
    across: axisFor('material.nu'),
    up: axisFor('material.networks.0.k'),
    measure: 'iterations',
    effort: 0,
    error: 'displacementError',
  },
  {
    refined: z.enum(['h', 'tau', 'both']),
    levelCount: z.literal([3, 4, 5, 6]),
    reference: z.enum(['Error', 'Change']),
    across: axisCheck,
    up: axisCheck,
    measure: z.enum(mapMeasures),
    effort: z.literal([0, 1]),
    error: z.enum(['displacementError', 'pressureError']),
  },
);
