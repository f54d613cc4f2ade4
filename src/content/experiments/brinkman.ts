import type { Experiment } from '../../studies/experiment.ts';
import { logRange } from '../../studies/values.ts';

export const brinkman: Experiment = {
  id: 'brinkman',
  topic: 'Physics',
  question: 'Where does Darcy end and Stokes begin?',
  teaser: 'Give the pore fluid a viscous stress, and it starts to feel the walls.',
  sketch: ['M4 8H116', 'M4 10C40 11 52 14 66 27S96 44 116 44'],
  story: [
    'A unit pressure gradient drives a fluid along a porous channel of width 1, with $k = 1$. Darcy’s law gives it the speed 1 everywhere, even at the walls. Brinkman adds the fluid’s own viscous stress:',
    { equation: 'k^{-1} w - \\operatorname{div}(2\\eta\\,\\varepsilon(w)) = -\\nabla p' },
    'Now it can stick to the walls, in layers of width $\\delta = \\sqrt{\\eta k}$. In a long channel the mean speed is',
    { equation: '1 - 2\\delta \\tanh\\frac{1}{2\\delta}' },
    'which tends to Poiseuille’s $1/(12\\eta)$ once the layers meet.',
  ],
  scenario: { preset: 'brinkman-channel', solver: { type: 'direct' } },
  slider: {
    label: 'Viscosity',
    symbol: 'η',
    paths: ['material.networks.0.viscosity'],
    scale: 'log',
    values: logRange(1e-4, 1, 9),
    ticks: logRange(1e-4, 1, 5),
  },
  variants: {
    label: 'Walls',
    options: {
      sticking: { title: 'No slip', changes: { 'method.walls': 'no-slip' } },
      slipping: { title: 'Slip', changes: { 'method.walls': 'slip' } },
    },
  },
  start: { value: 0.01, variant: 'sticking' },
  fields: { names: ['w1'], peak: 1 },
  curve: { title: 'Mean speed', measures: ['meanSpeed'] },
  claims: [
    {
      text: 'At a viscosity of 0.01 the layers cost a fifth of the flow, as the formula says.',
      checks: [{ value: 0.01, variant: 'sticking', is: [0.78, 0.82] }],
    },
    {
      text: 'At a viscosity of 1 less than a tenth is left.',
      checks: [{ value: 1, variant: 'sticking', is: [0.07, 0.1] }],
    },
    {
      text: 'Between slippery walls nothing shears, and the viscosity changes nothing.',
      checks: [{ value: 1, variant: 'slipping', is: [0.999, 1.001] }],
    },
  ],
  furtherViews: ['solution'],
};
