import type { Check, Experiment } from '../../studies/experiment.ts';
import { logRange } from '../../studies/values.ts';

const poresOverFissures = (value: number, is: Check['is']): Check => ({
  value,
  variant: 'late',
  measure: 'peakPressure2',
  over: { value, variant: 'late', measure: 'peakPressure1' },
  is,
});

export const twoNetworks: Experiment = {
  id: 'two-networks',
  topic: 'Physics',
  question: 'When do two networks act as one?',
  teaser: 'Fissures drain at once and pores hold on, until fluid passes between them.',
  sketch: ['M4 43C40 43 50 26 76 26H116', 'M4 6C50 6 56 25 84 25H116'],
  story: [
    'A unit load presses on the drained left end of a column. Its fissures, at pressure $p_1$, are a thousand times more permeable than its pores, at $p_2$. Each network keeps its own balance of mass,',
    {
      equation:
        '\\partial_t (s_i p_i + \\alpha_i \\operatorname{div} u) - \\operatorname{div}(k_i \\nabla p_i) = q_i',
    },
    'and fluid crosses from the higher pressure to the lower:',
    { equation: 'q_1 = -q_2 = \\beta\\,(p_2 - p_1)' },
    'With little transfer the pores must drain on their own, slowly. With more, they empty through the fissures.',
  ],
  scenario: {
    preset: 'terzaghi',
    mesh: { size: [1, 0.25], cells: [32, 8] },
    material: {
      networks: [
        { name: 'fissures', k: 1e-4, alpha: 0.5, storage: 1e-5 },
        { name: 'pores', k: 1e-7, alpha: 0.5, storage: 1e-5 },
      ],
      transfer: [
        [0, 0],
        [0, 0],
      ],
    },
    time: { steps: 10 },
    solver: { type: 'direct' },
  },
  slider: {
    label: 'Transfer',
    symbol: 'β',
    paths: ['material.transfer.0.1', 'material.transfer.1.0'],
    scale: 'log',
    values: logRange(1e-8, 1, 9),
    ticks: logRange(1e-8, 1, 5),
  },
  variants: {
    label: 'Time',
    options: {
      early: { title: 'Early, t = 0.05', changes: { 'time.step': 0.005 } },
      late: { title: 'Late, t = 0.5', changes: { 'time.step': 0.05 } },
    },
  },
  start: { value: 1e-6, variant: 'early' },
  fields: { names: ['p1', 'p2'] },
  curve: { title: 'Peak pressure', measures: ['peakPressure1', 'peakPressure2'] },
  claims: [
    {
      text: 'At β = 10⁻⁸ the pores end with over 100 times the pressure of the fissures.',
      checks: [poresOverFissures(1e-8, [100, 1e4])],
    },
    {
      text: 'At β = 0.1 the two peaks agree within 1 %.',
      checks: [poresOverFissures(0.1, [0.99, 1.01])],
    },
    {
      text: 'Already at β = 10⁻³, the pores have lost nine tenths of that trapped pressure.',
      checks: [
        {
          ...poresOverFissures(1e-3, [0, 0.1]),
          over: { value: 1e-8, variant: 'late', measure: 'peakPressure2' },
        },
      ],
    },
  ],
  furtherViews: ['solution'],
};
