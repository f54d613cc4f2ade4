// Badia et al., §7.1 to §7.4. docs/methods/interface.md lists what the paper leaves open.
import { engineeringConstants } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../schema.ts';
import type { Preset } from './preset.ts';

const direct = { type: 'direct' };

// One step of length 1 from rest solves the paper's steady equations, if the solution is t times theirs.
const smooth: ScenarioInput = {
  mesh: { type: 'rectangle', cells: [16, 16], tiles: 'criss-cross', regions: { cap: 'y > 0.5' } },
  material: { ...engineeringConstants(10, 2e4), networks: [{ k: 1, alpha: 1, storage: 1 }] },
  regions: { cap: { ...engineeringConstants(20, 1e4), elastic: true } },
  exact: {
    displacement: ['t * sin(pi*(x + y))', 't * cos(pi*(x^2 + y^2))'],
    pressure: 't * sin(pi*x + y) * sin(pi*y)',
    byRegion: true,
  },
  boundary: [
    { on: '*', displacement: 'exact' },
    { on: 'left', flux: 't * pi * cos(pi*x + y) * sin(pi*y)' },
    { on: 'right', flux: '-t * pi * cos(pi*x + y) * sin(pi*y)' },
    { on: 'bottom', flux: 't * pi * sin(pi*x)' },
  ],
  method: { scheme: 'interface' },
  solver: direct,
};

const PEAK = 't * ((x - 1.01)^2 + (y - 1.01)^2)^(-2/3)';

const lShape = (porous: object, elastic: object): ScenarioInput => ({
  mesh: {
    type: 'rectangle',
    size: [2, 2],
    cells: [8, 8],
    without: '(x > 1) * (y > 1)',
    regions: { solid: 'y < x + (abs(x - 0.5) < 0.25) * (0.5 - x)' },
  },
  material: { ...porous, networks: [{ k: 0.1, alpha: 0.5, storage: 0.01 }] },
  regions: { solid: { ...elastic, elastic: true } },
  exact: { displacement: [`0.01 * ${PEAK}`, `0.01 * ${PEAK}`], pressure: PEAK, byRegion: true },
  boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
  method: { scheme: 'interface', order: 2 },
  solver: direct,
  adapt: { cycles: 10, fraction: 0.5 },
});

/** In kN, mm and s. */
const punch: ScenarioInput = {
  mesh: {
    type: 'box',
    size: [50, 50, 50],
    cells: [4, 4, 4],
    regions: { solid: 'y > x' },
    boundaries: { punch: '(y > 49.999) * (x < 25) * (z > 25)' },
  },
  material: { E: 210, nu: 0.499, networks: [{ k: 0.1, alpha: 0.85, storage: 0.1 }] },
  regions: { solid: { E: 50, nu: 0.3, elastic: true } },
  boundary: [
    { on: '*', pressure: 0 },
    { on: ['left', 'front', 'top'], normalDisplacement: 0, flux: 1.7 },
    { on: 'punch', normalLoad: 0.06 },
  ],
  method: { scheme: 'interface' },
  solver: direct,
  adapt: { cycles: 3, fraction: 0.1 },
};

/** A T of this half-width: a bar along y = 170, and a stem that hangs from it along x = 125. */
const tee = (half: number) =>
  `(abs(x - 125) < ${60 + half}) * (abs(y - 170) < ${half}) + (abs(x - 125) < ${half}) * (y < 170)`;

/** In μm, Pa and s. To 0.1%, μ is 1 kPa in the tissue and 1 MPa in the wall, and λ is 1000 μ. */
const vessel: ScenarioInput = {
  mesh: {
    type: 'rectangle',
    size: [250, 250],
    cells: [50, 50],
    without: tee(25),
    regions: { wall: tee(30) },
  },
  material: { E: 3e3, nu: 0.4995, networks: [{ k: 0.1, alpha: 1, storage: 1e-6 }] },
  regions: { wall: { E: 3e6, nu: 0.4995, elastic: true } },
  boundary: [
    { on: ['top', 'bottom'], displacement: [0, 0] },
    { on: 'hole', normalLoad: '1000 * sin(2*pi*t)' },
  ],
  time: { step: 0.01, steps: 50 },
  method: { scheme: 'interface', integrator: 'crank-nicolson' },
  solver: direct,
  probes: [[92, 70]],
};

export const interfacePresets: Record<string, Preset> = {
  interface: {
    title: 'Smooth solution across an interface',
    description:
      'A manufactured solution through a porous and an elastic half, both nearly incompressible.',
    base: smooth,
    followsRegions: true,
    holdsFor: ({ material }) => material.networks[0].k === 1,
  },
  'l-shape': {
    title: 'L-shape, adaptive',
    description:
      'A steep peak just outside the corner, where a zig-zag interface ends. The mesh gathers there.',
    base: lShape({ E: 100, nu: 0.4 }, { E: 10, nu: 0.495 }),
    followsRegions: true,
  },
  'l-shape-contrast': {
    title: 'L-shape, high contrast',
    description: 'The same peak, with an elastic part a hundred times stiffer than the porous one.',
    base: lShape({ E: 10, nu: 0.25 }, { E: 1000, nu: 0.499 }),
    followsRegions: true,
  },
  punch: {
    title: 'Punch on a layered cube, adaptive',
    description:
      'A load on a quarter of one face of a cube, half elastic and half porous, which loses fluid.',
    base: punch,
  },
  vessel: {
    title: 'Pulsing vessel in brain tissue',
    description:
      'One beat of blood pressure widens a T-shaped vessel with a thin, stiff wall in soft, porous tissue.',
    base: vessel,
  },
};
