import type { Check, Experiment } from '../../studies/experiment.ts';
import { logRange } from '../../studies/values.ts';

const overBound = (value: number, variant: string, is: Check['is']): Check => ({
  value,
  variant,
  over: { value, variant, measure: 'contractionBound' },
  is,
});

export const decoupling: Experiment = {
  id: 'decoupling',
  topic: 'Splitting',
  question: 'Can a splitting do without tuning?',
  teaser: 'With the total pressure it needs no parameter, and a theorem says how fast it is.',
  sketch: ['M4 6C50 6 70 20 116 40', 'M4 11C50 11 70 24 116 43'],
  story: [
    'Each sweep solves for the pressures with the total pressure $\\xi$ held, and then for the displacement and $\\xi$ with the pressures held. Cai, Lei, Li, Sun and Wang prove that it shrinks the error of $\\xi$ by at least',
    { equation: 'C^* = \\frac{\\|\\alpha\\|^2}{\\lambda \\min_i s_i + \\|\\alpha\\|^2}' },
    'on every mesh and for every step. Storage $s$ and a stiff solid both help. The curve shows the mean factor by which a sweep shrinks the residual, on the way to the tolerance.',
  ],
  scenario: {
    preset: 'two-network-swirl',
    mesh: { cells: [12, 12] },
    time: { step: 0.002, steps: 1 },
    method: { integrator: 'backward-euler' },
    solver: { type: 'split', splitting: 'flow-first', tolerance: 1e-10, maxIterations: 1000 },
  },
  slider: {
    label: 'Storage',
    symbol: 's',
    paths: ['material.networks.0.storage', 'material.networks.1.storage'],
    scale: 'log',
    values: logRange(1e-2, 100, 9),
    ticks: logRange(1e-2, 100, 5),
  },
  variants: {
    label: 'Solid',
    options: {
      soft: { title: 'ν = 0.3', changes: { 'material.nu': 0.3 } },
      stiff: { title: 'ν = 0.49', changes: { 'material.nu': 0.49 } },
    },
  },
  start: { value: 1, variant: 'soft' },
  fields: { names: ['totalPressure'] },
  curve: { title: 'Factor per sweep', measures: ['contraction', 'contractionBound'] },
  showsResidual: true,
  claims: [
    {
      text: 'At ν = 0.3 and s = 1 the bound is 0.776, and the sweeps stay a little below it.',
      checks: [
        overBound(1, 'soft', [0.75, 1]),
        { value: 1, variant: 'soft', measure: 'contractionBound', is: [0.7755, 0.7765] },
      ],
    },
    {
      text: 'At ν = 0.49 the same storage gives a factor below 0.11.',
      checks: [{ value: 1, variant: 'stiff', is: [0, 0.11] }, overBound(1, 'stiff', [0.5, 1])],
    },
    {
      text: 'With hardly any storage the bound nears 1, but the sweeps still converge.',
      checks: [overBound(0.01, 'soft', [0.75, 1])],
    },
  ],
  furtherViews: ['solution'],
};
