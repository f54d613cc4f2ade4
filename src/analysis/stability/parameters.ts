import { choice, coefficient, powersOfTen } from '../../physics/parameters.ts';
import * as biot from './biot-examples.ts';
import type { Example, Values } from './example.ts';
import * as flow from './flow-examples.ts';

export const examples: Record<string, Example> = {
  'four-field': biot.fourField,
  'three-field': biot.threeField,
  'two-field': biot.twoField,
  'total-pressure': biot.totalPressure,
  'solid-pressure': biot.solidPressure,
  'separate-pressures': biot.separatePressures,
  'mixed-poisson': flow.mixedPoisson,
  stokes: flow.perturbedStokes,
  'stokes-darcy': flow.stokesDarcy,
  'vector-laplacian': flow.vectorLaplacian,
};

const titles = Object.fromEntries(Object.entries(examples).map(([id, { title }]) => [id, title]));

const ifUsed = <Declared>(key: keyof Values, parameter: Declared) => ({
  ...parameter,
  applies: ({ example }: Record<string, unknown>) => examples[String(example)].uses.includes(key),
});

export const parameters = {
  example: { ...choice('Example', titles), resets: true },
  norms: choice('Norms', {
    fitted: 'Fitted',
    mirrored: 'Fitted, V first',
    practical: 'Practical blocks',
    unweighted: 'Unweighted',
  }),
  kappa: ifUsed('kappa', coefficient('Conductivity', 'κ', 1, powersOfTen(-8, 4))),
  lambda: ifUsed('lambda', coefficient('Lamé constant', 'λ', 1, powersOfTen(0, 8))),
  c0: ifUsed('c0', coefficient('Storage', 'c₀', 0, [0, ...powersOfTen(-8, 2)])),
  alpha: ifUsed('alpha', coefficient('Coefficient', 'α', 1, powersOfTen(-4, 4))),
  mu: ifUsed('mu', coefficient('Shear modulus', 'μ', 0.5, powersOfTen(-4, 4))),
  t: ifUsed('t', coefficient('Perturbation', 't', 1, [0, ...powersOfTen(-4, 8)])),
  slip: ifUsed('slip', coefficient('Friction', 'βτ', 1, [0, ...powersOfTen(-4, 4)])),
  elements: ifUsed('elements', choice('Solid', { p2: 'P2', bdm1: 'BDM1 with penalty' })),
  blocks: ifUsed(
    'blocks',
    choice('Practical blocks', { robust: 'Robust', simplified: 'Simplified' }),
  ),
};
