import * as z from 'zod';
import {
  count,
  menu,
  nonNegative,
  positive,
  toggle,
  type Options,
  type OptionValues,
} from '../../../solvers/option.ts';

/** The keys of `method` that the time loop and the shared parts of schemes read. */
export const methodOptions = {
  integrator: menu('Time integrator', {
    'backward-euler': 'Backward Euler',
    'crank-nicolson': 'Crank–Nicolson',
    trapezoidal: 'Trapezoidal',
    bdf2: 'BDF2',
    sdirk2: 'SDIRK2',
  }),
  order: { label: 'Degree of u', schema: count('The order', 1, 4) },
  reducedQuadrature: toggle('Reduced quadrature'),
  robustLoad: toggle('Pressure-robust load'),
  bubbles: menu('Bubbles', { full: 'Full', diagonal: 'Diagonal', eliminated: 'Eliminated' }),
  initialValues: menu('Initial values', { interpolated: 'Interpolated', elliptic: 'Projected' }),
  penalty: { label: 'Penalty', symbol: 'η', schema: positive('The penalty') },
  penaliseFreeSides: toggle('Penalise free sides'),
  stabilisation: menu('Stabilisation', {
    lumped: 'Lumped mass',
    'lumped-solid': 'Lumped, not storage',
    laplacian: 'Laplacian',
    none: 'None',
  }),
  stabilisationFactor: { label: 'Factor on', symbol: 'L', schema: nonNegative('The factor') },
  delta: { label: 'Laplacian weight', symbol: 'δ', schema: nonNegative('δ') },
};

/** Some of them, for a scheme's table of options, to which it may add its own. */
export function sharedOptions<Key extends keyof typeof methodOptions>(...keys: Key[]) {
  const entries = keys.map((key) => [key, methodOptions[key]]);
  return Object.fromEntries(entries) as Pick<typeof methodOptions, Key>;
}

/** `order` for a scheme that has only some of the degrees. */
export const degreeOfU = (least: number, most: number, message: string) => ({
  ...methodOptions.order,
  schema: z.int(message).min(least, message).max(most, message),
});

/** The values of the shared options, and of a scheme's own. */
export type MethodOptions<Own extends Options = Options> = OptionValues<typeof methodOptions> &
  OptionValues<Own>;
