import type { Preset } from './preset.ts';

export const BUMP = 'sin(pi*x) * sin(pi*y)';

/** A swirl, and a change of volume that vanishes as λ grows, times a function of t. */
export const swirl = (amplitude: string) => [
  `${amplitude} * (sin(2*pi*y) * (cos(2*pi*x) - 1) + ${BUMP} / (mu + lambda))`,
  `${amplitude} * (sin(2*pi*x) * (1 - cos(2*pi*y)) + ${BUMP} / (mu + lambda))`,
];

const unitNetwork = { k: 1, alpha: 1, storage: 1 };

export const networkPresets: Record<string, Preset> = {
  // Lee, Piersanti, Mardal and Rognes (2019), Example 1.1.
  'two-network-swirl': {
    title: 'Swirl with two networks',
    description:
      'A manufactured solution that grows in a clamped, drained square of nearly incompressible solid.',
    base: {
      mesh: { type: 'rectangle', size: [1, 1], cells: [16, 16] },
      material: { E: 1, nu: 0.49999, networks: [unitNetwork, unitNetwork] },
      exact: { displacement: swirl('t'), pressure: [`-t * ${BUMP}`, `-2*t * ${BUMP}`] },
      boundary: [{ on: '*', displacement: [0, 0], pressure: 0 }],
      time: { step: 0.125, steps: 4 },
      method: { scheme: 'total-pressure', integrator: 'crank-nicolson' },
    },
  },
};
