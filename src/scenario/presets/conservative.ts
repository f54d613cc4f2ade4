import { engineeringConstants } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../schema.ts';
import type { Preset } from './preset.ts';

/** Clamped on the left, loaded on top, and held at one pressure per network all round. */
export const drainedCantilever = (pressure: number[]): ScenarioInput => ({
  mesh: { type: 'rectangle', size: [1, 1], cells: [16, 16] },
  boundary: [
    { on: '*', pressure },
    { on: 'left', displacement: [0, 0] },
    { on: 'top', traction: [0, -1] },
  ],
  method: { scheme: 'bdm-rt-p' },
});

export const twoNetworkRock = {
  mu: 2.4e6,
  lambda: 4.2e6,
  networks: [
    { k: 6.18e-15, alpha: 0.95, storage: 5.4e-8 },
    { k: 2.72e-14, alpha: 0.12, storage: 1.4e-8 },
  ],
  transfer: [
    [0, 5e-10],
    [5e-10, 0],
  ],
};

const [vessel, capillary] = [3.745e-8, 1.573e-11];

export const fourNetworkTissue = {
  mu: 216,
  lambda: 505,
  networks: [vessel, vessel, capillary, vessel].map((k) => ({ k, alpha: 0.99, storage: 4.5e-10 })),
  transfer: [
    [0, 1.5e-19, 0, 0],
    [1.5e-19, 0, 2e-19, 1.5e-19],
    [0, 2e-19, 0, 1e-13],
    [0, 1.5e-19, 1e-13, 0],
  ],
};

export type LameMaterial = typeof twoNetworkRock;

export const materialOf = ({ mu, lambda, ...fluids }: LameMaterial) => ({
  ...engineeringConstants(mu, lambda),
  ...fluids,
});

const fourDigits = (value: number) => Number(value.toPrecision(4));

function legible({ E, nu, ...fluids }: ReturnType<typeof materialOf>) {
  return { E: fourDigits(E), nu: fourDigits(nu), ...fluids };
}

// The cantilevers are §5.2 and §5.3 of Hong, Kraus, Lymbery and Philo (2019).
export const conservativePresets: Record<string, Preset> = {
  'two-network-cantilever': {
    title: 'Cantilever with two networks',
    description: 'A tight bracket with pores and fissures, loaded on top and drained all round.',
    base: { ...drainedCantilever([2, 20]), material: legible(materialOf(twoNetworkRock)) },
  },
  'four-network-cantilever': {
    title: 'Cantilever with four networks',
    description:
      'A bracket of soft tissue, loaded on top, with four networks at different pressures.',
    base: {
      ...drainedCantilever([2, 20, 30, 40]),
      material: legible(materialOf(fourNetworkTissue)),
    },
  },
  'brinkman-channel': {
    title: 'Viscous flow in a porous channel',
    description:
      'A pressure drives a fluid between walls that it sticks to, in layers of width √(viscosity · k).',
    base: {
      mesh: { type: 'rectangle', size: [2, 1], cells: [32, 16] },
      material: { E: 1e3, nu: 0.3, networks: [{ k: 1, alpha: 1, storage: 0, viscosity: 0.01 }] },
      boundary: [
        { on: ['bottom', 'top'], displacement: [0, 0] },
        { on: 'left', pressure: 2 },
        { on: 'right', pressure: 0 },
      ],
      time: { step: 100, steps: 1 },
      method: { scheme: 'biot-brinkman', walls: 'no-slip' },
    },
  },
};
