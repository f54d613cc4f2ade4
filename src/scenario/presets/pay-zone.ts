// Ge and Wang, §4: a porous pay zone below y = 1/2, under an elastic cap.
import type { ScenarioInput } from '../schema.ts';
import type { Preset } from './preset.ts';

const SWIRL = 'sin(2*pi*x) * sin(2*pi*y)';
const PRESSURE = 'sin(pi*x) * sin(pi*y)';

const layers = (cells: number, nu: number, boundaries?: Record<string, string>): ScenarioInput => ({
  mesh: {
    type: 'rectangle',
    size: [1, 1],
    cells: [cells, cells],
    regions: { cap: 'y > 0.5' },
    ...(boundaries && { boundaries }),
  },
  material: { E: 1e4, nu, networks: [{ k: 1, alpha: 1, storage: 0.1 }] },
  regions: { cap: { elastic: true } },
  method: { scheme: 'ge-wang' },
  solver: { type: 'feti' },
});

/** The cap's extra strain carries the traction that the fluid carries below it, for α = 1. */
const manufactured = (nu: number): ScenarioInput => ({
  ...layers(16, nu),
  exact: {
    displacement: [
      `t * ${SWIRL}`,
      `t * (${SWIRL} - ${PRESSURE} * max(y - 0.5, 0) / (lambda + 2*mu))`,
    ],
    pressure: `t * ${PRESSURE}`,
  },
  boundary: [{ on: '*', displacement: [0, 0], pressure: 0 }],
  time: { step: 1e-4, steps: 100 },
});

const hasUnitAlpha: Preset['holdsFor'] = ({ material }) => material.networks[0].alpha === 1;

export const payZonePresets: Record<string, Preset> = {
  'pay-zone': {
    title: 'Pay zone under an elastic cap',
    description:
      'A manufactured solution in a clamped square, porous below and purely elastic above.',
    base: manufactured(0.2),
    holdsFor: hasUnitAlpha,
  },
  'pay-zone-incompressible': {
    title: 'Pay zone, nearly incompressible',
    description: 'The same two layers at ν = 0.4999, where the total pressure grows with λ.',
    base: manufactured(0.4999),
    holdsFor: hasUnitAlpha,
  },
  'pay-zone-injection': {
    title: 'Injection under an elastic cap',
    description:
      'The pressure rises along the middle of the floor. It spreads through the porous layer and stops at the cap.',
    base: {
      ...layers(32, 0.2, { inlet: '(y < 1e-9) * (abs(x - 0.5) < 0.3)' }),
      boundary: [
        { on: ['left', 'right'], displacement: [0, null], pressure: 0 },
        { on: 'top', displacement: [null, 0] },
        { on: 'bottom', displacement: [null, 0], pressure: 0 },
        { on: 'inlet', pressure: 'sin(t)' },
      ],
      time: { step: 0.01, steps: 100 },
      cuts: [{ from: [0.5, 0], to: [0.5, 0.5] }],
    },
  },
};
