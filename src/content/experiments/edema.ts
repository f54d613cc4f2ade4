import type { Check, Experiment } from '../../studies/experiment.ts';

const overStiffest = (measure: Check['measure'], is: Check['is']): Check => ({
  value: 1000,
  variant: 'given',
  measure,
  over: { value: 100_000, variant: 'given', measure },
  is,
});

export const edema: Experiment = {
  id: 'edema',
  topic: 'Physics',
  question: 'What makes an injured brain swell?',
  teaser: 'Stiffness sets the swelling of an edema, but has no say in its pressure.',
  sketch: ['M4 5L116 34', 'M4 15L116 44'],
  story: [
    'An ellipse stands for a slice of brain, in mm, minutes and Pa. An injury at its right edge leaks fluid at the rate $q$, which drains into the ventricles and through the skull. After some hours nothing changes any more, and the solid drops out of the balance of mass:',
    { equation: '-\\operatorname{div}(k \\nabla p) = q' },
    'The tissue then carries that pressure as a load,',
    { equation: "-\\operatorname{div} \\sigma'(u) = -\\alpha \\nabla p" },
    'so the swelling is proportional to $1/E$. Take the scenario to Solution to paint an injury of your own.',
  ],
  scenario: { preset: 'edema', mesh: { cellSize: 7 }, time: { step: 1e7, steps: 1 } },
  slider: {
    label: 'Young’s modulus',
    symbol: 'E',
    paths: ['material.E'],
    scale: 'log',
    values: [1000, 3000, 10_000, 30_000, 100_000],
    ticks: [1000, 10_000, 100_000],
  },
  variants: {
    label: 'Mobility',
    options: {
      given: { title: 'Published k', changes: {} },
      open: { title: 'Ten times k', changes: { 'material.networks.0.k': 9.46e-4 } },
    },
  },
  start: { value: 10_000, variant: 'given' },
  fields: { names: ['u'] },
  curve: { title: 'Largest displacement, mm', measures: ['peakDisplacement'] },
  claims: [
    {
      text: 'A hundred times softer tissue swells a hundred times as much, at the same pressure.',
      checks: [
        overStiffest('peakDisplacement', [99.9, 100.1]),
        overStiffest('peakPressure1', [0.999, 1.001]),
      ],
    },
    {
      text: 'Ten times the mobility more than halves the swelling.',
      checks: [
        { value: 10_000, variant: 'open', over: { value: 10_000, variant: 'given' }, is: [0, 0.5] },
      ],
    },
  ],
  furtherViews: ['solution', 'setup'],
};
