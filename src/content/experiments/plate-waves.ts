import type { Experiment } from '../../studies/experiment.ts';

const by = (title: string, integrator: string) => ({
  title,
  changes: { 'parameters.integrator': integrator },
});

const halving = (variant: string, is: [number, number]) =>
  ({ value: 10, variant, over: { value: 5, variant }, is }) as const;

export const plateWaves: Experiment = {
  id: 'plate-waves',
  topic: 'Discretisation',
  question: 'What does smoothness in time buy a vibrating plate?',
  teaser: 'Two integrators solve with the same matrix. The smoother one gains an order.',
  sketch: ['M4 6L116 20', 'M4 18L116 38', 'M4 18L116 45'],
  story: [
    'A clamped plate is driven so that it swings once. Bicubic elements with continuous slopes are of fourth order in space for',
    { equation: '\\partial_{tt} u + \\Delta^2 u = f' },
    'Crank–Nicolson, or cGP(1), joins the steps by straight lines, and cGP(2) by parabolas. The cGP-C¹(3) of Bause, Lymbery and Osthues takes cubics whose slopes match too. The step is $\\tau = 1/(2N)$, and the picture is the velocity at the end.',
  ],
  scenario: { model: 'plate', parameters: { problem: 'manufactured' } },
  slider: {
    label: 'Cells per side',
    symbol: 'N',
    paths: ['parameters.cells'],
    also: (cells) => ({ 'parameters.steps': 2 * cells }),
    scale: 'log',
    values: [5, 7, 10, 14, 20],
    ticks: [5, 10, 20],
  },
  variants: {
    label: 'Integrator',
    options: {
      linear: by('cGP(1)', 'cgp1'),
      quadratic: by('cGP(2)', 'cgp2'),
      smooth: by('cGP-C¹(3)', 'cgp-c1'),
    },
  },
  start: { value: 10, variant: 'linear' },
  fields: { names: ['v'] },
  curve: { title: 'Largest L² error', measures: ['plateError'] },
  claims: [
    {
      text: 'Halving the cells and the step divides the error of Crank–Nicolson by about 4.',
      checks: [halving('linear', [1 / 4.4, 1 / 3.6])],
    },
    {
      text: 'With parabolas it falls 8 to 11 times: between the steps they are of third order.',
      checks: [halving('quadratic', [1 / 11, 1 / 8])],
    },
    {
      text: 'With smooth cubics it falls almost 16 times, for a system of the same size.',
      checks: [halving('smooth', [1 / 16, 1 / 15])],
    },
  ],
  furtherViews: ['models'],
};
