import type { Experiment } from '../../studies/experiment.ts';
import { logRange } from '../../studies/values.ts';

const PASCALS_PER_MMHG = 133.32;
const between = (low: number, high: number): [number, number] => [
  low * PASCALS_PER_MMHG,
  high * PASCALS_PER_MMHG,
];

export const heartbeat: Experiment = {
  id: 'heartbeat',
  topic: 'Physics',
  question: 'Do the capillaries feel the heartbeat?',
  teaser: 'In a brain of four networks, the pulse reaches them only through transfer.',
  sketch: ['M4 40H40C70 40 76 8 116 7', 'M4 41H40C70 41 76 22 116 21'],
  story: [
    'A ring stands for a slice of brain, in mm, s and Pa. At the skull the arteries beat between 60 and 80 mmHg. The capillaries start at 38 mmHg, or 5066 Pa, and are sealed at both walls. They gain fluid only from the other networks:',
    { equation: 's_4\\, \\partial_t p_4 \\approx \\sum_j \\beta_{4j}\\,(p_j - p_4)' },
    'So they follow the arteries after a time of $s_4 / \\beta_{42}$. At the published $\\beta_{42} = 10^{-6}$ that is 290 s, and a beat lasts one second.',
  ],
  scenario: { preset: 'brain-slice', mesh: { cells: [8, 24] }, time: { step: 0.025 } },
  slider: {
    label: 'Transfer from the arteries',
    symbol: 'β',
    paths: [],
    also: (rate) => ({
      'material.transfer': [
        [0, 0, 1e-6, 1e-6],
        [0, 0, 0, rate],
        [1e-6, 0, 0, 1e-6],
        [1e-6, rate, 1e-6, 0],
      ],
    }),
    scale: 'log',
    values: logRange(1e-6, 0.1, 6),
    ticks: logRange(1e-6, 0.1, 6),
  },
  variants: {
    label: 'Time',
    options: {
      systole: { title: 'Crest, t = 0.25', changes: { 'time.steps': 10 } },
      diastole: { title: 'Trough, t = 0.75', changes: { 'time.steps': 30 } },
    },
  },
  start: { value: 1e-3, variant: 'systole' },
  fields: { names: ['p2', 'p4'] },
  curve: { title: 'Peak capillary pressure, Pa', measures: ['peakPressure4'] },
  claims: [
    {
      text: 'At β = 10⁻⁶ the capillaries stay within 1 mmHg, or 133 Pa, of their start, at crest and trough.',
      checks: [
        { value: 1e-6, variant: 'systole', is: between(37, 39) },
        { value: 1e-6, variant: 'diastole', is: between(37, 39) },
      ],
    },
    {
      text: 'At β = 0.1 they follow the arteries to above 70 mmHg, or 9330 Pa.',
      checks: [{ value: 0.1, variant: 'systole', is: between(70, 80) }],
    },
  ],
  furtherViews: ['solution', 'setup'],
};
