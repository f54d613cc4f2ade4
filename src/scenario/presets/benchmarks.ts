// The classical benchmarks of consolidation.
import { lame } from '../../physics/poroelasticity/problem.ts';
import {
  barryMercerSolution,
  cryerSolution,
  mandelSolution,
  twoLayerSolution,
} from './solutions.ts';
import type { Preset } from './preset.ts';

/** Its diffusivity is about 1, and its small ν makes the overshoot large. */
const softSoil = { E: 1e4, nu: 0.1, networks: [{ k: 1e-4, alpha: 1, storage: 0 }] };

const pulsed = { E: 1e5, nu: 0.1, k: 1e-2 };
const { mu, lambda } = lame(pulsed.E, pulsed.nu);
const source = { at: [0.25, 0.25], frequency: (lambda + 2 * mu) * pulsed.k };

const LAYER_LEVEL = 0.5;

export const benchmarkPresets: Record<string, Preset> = {
  mandel: {
    title: 'Mandel’s slab',
    description:
      'A rigid plate squeezes a slab that drains at its right edge. The pressure at the centre rises before it falls.',
    base: {
      mesh: { type: 'rectangle', size: [1, 0.5], cells: [32, 16] },
      material: softSoil,
      boundary: [
        { on: 'left', displacement: [0, null] },
        { on: 'bottom', displacement: [null, 0] },
        { on: 'top', plate: { force: 1 } },
        { on: 'right', pressure: 0 },
      ],
      time: { step: 0.01, steps: 80 },
      probes: [
        [0, 0],
        [0.74, 0.26],
      ],
      cuts: [{ from: [0, 0.26], to: [1, 0.26] }],
    },
    solution: mandelSolution,
  },
  cryer: {
    title: 'Cryer’s sphere',
    description:
      'A drained ball under pressure, one octant shown. Its shell shrinks and squeezes the core, where the pressure rises by half.',
    base: {
      mesh: { type: 'sphere', radius: 1, cells: 5 },
      material: softSoil,
      boundary: [
        { on: 'x0', displacement: [0, null, null] },
        { on: 'y0', displacement: [null, 0, null] },
        { on: 'z0', displacement: [null, null, 0] },
        { on: 'surface', normalLoad: 1, pressure: 0 },
      ],
      time: { step: 0.008, steps: 30 },
      probes: [
        [0, 0, 0],
        [0.5, 0.4, 0.3],
      ],
      cuts: [{ from: [0, 0, 0], to: [0.8, 0.48, 0.36] }],
    },
    solution: cryerSolution,
  },
  'barry-mercer': {
    title: 'Barry and Mercer’s source',
    description:
      'A point source injects and withdraws fluid in turn, and the drained square breathes with it.',
    base: {
      mesh: { type: 'rectangle', size: [1, 1], cells: [32, 32] },
      material: { E: pulsed.E, nu: pulsed.nu, networks: [{ k: pulsed.k, alpha: 1, storage: 0 }] },
      boundary: [{ on: '*', tangentialDisplacement: 0, pressure: 0 }],
      pointSources: [{ at: source.at, rate: `sin(${source.frequency} * t)` }],
      time: { step: (2 * Math.PI) / (40 * source.frequency), steps: 30 },
      probes: [
        [0.395, 0.385],
        [0.74, 0.73],
      ],
      // With 100 points, none falls on the source.
      cuts: [{ from: [0, 0], to: [1, 1], points: 100 }],
    },
    solution: barryMercerSolution(source),
  },
  'two-layer': {
    title: 'Column of two layers',
    description:
      'A loaded column drains at the top. The upper layer empties quickly, and the tight one below holds its pressure.',
    base: {
      mesh: {
        type: 'rectangle',
        size: [0.25, 1],
        cells: [8, 32],
        regions: { lower: `y < ${LAYER_LEVEL}` },
      },
      material: softSoil,
      regions: { lower: { networks: [{ k: 1e-5 }] } },
      boundary: [
        { on: ['left', 'right'], displacement: [0, null] },
        { on: 'bottom', displacement: [0, 0] },
        { on: 'top', traction: [0, -1], pressure: 0 },
      ],
      time: { step: 0.02, steps: 64 },
      probes: [
        [0.135, 0.74],
        [0.135, 0.24],
      ],
      cuts: [{ from: [0.14, 0], to: [0.14, 1] }],
    },
    followsRegions: true,
    solution: twoLayerSolution(LAYER_LEVEL),
  },
  footing: {
    title: 'Footing on a block',
    description:
      'A square load presses on a block with a fixed base. A bulb of pressure forms beneath it and drains away.',
    base: {
      mesh: {
        type: 'box',
        size: [1, 1, 1],
        cells: [8, 8, 8],
        boundaries: { footing: '(max(abs(x - 0.5), abs(y - 0.5)) < 0.25) * (z > 0)' },
      },
      material: { E: 1e5, nu: 0.4, networks: [{ k: 1e-6, alpha: 1, storage: 1e-6 }] },
      boundary: [
        { on: 'bottom', displacement: [0, 0, 0] },
        { on: ['left', 'right', 'front', 'back', 'top'], pressure: 0 },
        { on: 'footing', traction: [0, 0, -1e4] },
      ],
      time: { step: 0.02, steps: 8 },
      probes: [
        [0.5, 0.5, 0.75],
        [0.5, 0.5, 1],
      ],
      cuts: [{ from: [0.5, 0.5, 0], to: [0.5, 0.5, 1] }],
    },
  },
};
