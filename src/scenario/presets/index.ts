import { axisymmetricPresets } from './axisymmetric.ts';
import { benchmarkPresets } from './benchmarks.ts';
import { brainPresets } from './brain.ts';
import { conservativePresets } from './conservative.ts';
import { constructionPresets } from './construction.ts';
import { interfacePresets } from './interface.ts';
import { networkPresets } from './networks.ts';
import { payZonePresets } from './pay-zone.ts';
import { terzaghiSolution } from './solutions.ts';
import type { ScenarioInput } from '../schema.ts';
import type { Preset } from './preset.ts';

const unitSquare = (cells: number): ScenarioInput['mesh'] => ({
  type: 'rectangle',
  size: [1, 1],
  cells: [cells, cells],
});

const paperMaterial = (nu: number, storage = 1e-6) => ({
  E: 3e4,
  nu,
  networks: [{ k: 1e-6, alpha: 1, storage }],
});

// The first three are §5.1 to §5.3 of Adler, He, Hu, MacLachlan and Ohm.
export const presets: Record<string, Preset> = {
  curl: {
    title: 'Swirl in a clamped square',
    description:
      'A divergence-free displacement at constant pressure, clamped and sealed. The test for locking.',
    base: {
      mesh: unitSquare(64),
      material: paperMaterial(0.499),
      exact: {
        displacement: [
          '2 * (x*(1-x))^2 * (y*(1-y) * (1-2*y))',
          '-2 * (y*(1-y))^2 * (x*(1-x) * (1-2*x))',
        ],
        pressure: 1,
      },
      boundary: [{ on: '*', displacement: 'exact' }],
      initial: { pressure: 1 },
      time: { step: 1, steps: 1 },
    },
  },
  smooth: {
    title: 'Smooth decay',
    description: 'A manufactured solution that decays in time, prescribed on the whole boundary.',
    base: {
      mesh: unitSquare(32),
      material: paperMaterial(0.4),
      exact: {
        displacement: [
          'exp(-t) * sin(pi*y) * (sin(pi*x)/(mu+lambda) - cos(pi*x))',
          'exp(-t) * sin(pi*x) * (sin(pi*y)/(mu+lambda) + cos(pi*y))',
        ],
        pressure: 'exp(-t) * sin(pi*x) * sin(pi*y)',
      },
      boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
      initial: { displacement: 'exact', pressure: 'exact' },
      time: { step: 1 / 32, steps: 16 },
    },
  },
  terzaghi: {
    title: 'Terzaghi’s column',
    description:
      'A unit load presses on the drained left end. The fluid carries it first, then the solid.',
    base: {
      mesh: unitSquare(32),
      material: paperMaterial(0.4, 0),
      boundary: [
        { on: 'left', traction: [1, 0], pressure: 0 },
        { on: 'right', displacement: [0, 0] },
        { on: ['bottom', 'top'], displacement: [null, 0] },
      ],
      time: { step: 0.1, steps: 40 },
    },
    solution: terzaghiSolution,
  },
  'terzaghi-1d': {
    title: 'Terzaghi’s column in 1D',
    description:
      'A unit load presses on the drained left end of an interval. Lower k, and compare the stabilisations.',
    base: {
      mesh: { type: 'interval', size: [1], cells: [32] },
      material: { E: 1, nu: 0, networks: [{ k: 0.1, alpha: 1, storage: 0 }] },
      boundary: [
        { on: 'left', traction: [1], pressure: 0 },
        { on: 'right', displacement: [0] },
      ],
      time: { step: 0.1, steps: 40 },
      method: { scheme: 'p1-p1' },
    },
    solution: terzaghiSolution,
  },
  cantilever: {
    title: 'Cantilever bracket',
    description:
      'A sealed square, clamped on the left and loaded on top. The test for pressure oscillations.',
    base: {
      mesh: unitSquare(32),
      material: { E: 1e5, nu: 0.4, networks: [{ k: 1e-7, alpha: 0.93, storage: 0 }] },
      boundary: [
        { on: 'left', displacement: [0, 0] },
        { on: 'top', traction: [0, -1] },
      ],
      time: { step: 0.001, steps: 5 },
    },
  },
  'loaded-square': {
    title: 'Soil in a rigid box',
    description:
      'A unit load presses on the drained top of a square that sticks to its sealed walls and floor.',
    base: {
      mesh: unitSquare(32),
      material: paperMaterial(0.2, 0),
      boundary: [
        { on: ['left', 'right', 'bottom'], displacement: [0, 0] },
        { on: 'top', traction: [0, -1], pressure: 0 },
      ],
      time: { step: 0.1, steps: 20 },
      probes: [[0.51, 0.74]],
      cuts: [{ from: [0.51, 0], to: [0.51, 1] }],
    },
  },
  ...benchmarkPresets,
  ...axisymmetricPresets,
  ...networkPresets,
  ...conservativePresets,
  ...brainPresets,
  ...payZonePresets,
  ...interfacePresets,
  ...constructionPresets,
};
