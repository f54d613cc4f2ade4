import * as z from 'zod';
import { gridFault } from '../../io/csv-grid.ts';
import { between, count, menu } from '../../solvers/option.ts';
import type { Parameter, ValuesOf } from '../model.ts';
import { choice } from '../parameters.ts';

type Given = Record<string, unknown>;

const isGenerated = ({ permeability }: Given) => permeability === undefined;
const uses =
  (...methods: string[]) =>
  ({ method, equation }: Given) =>
    equation === 'darcy' ? methods.includes('asmg') : [...methods, 'race'].includes(String(method));
const whole = (label: string, usual: number, stops: number[], most = stops[stops.length - 1]) => ({
  label,
  default: usual,
  stops,
  schema: count(label, stops[0], most),
});

const grid = z.array(z.array(z.number())).superRefine((rows, context) => {
  const message = gridFault(rows);
  if (message) context.addIssue({ code: 'custom', message });
});

const tuning = {
  cycle: {
    ...choice('Cycle', {
      W: 'W',
      V: 'V',
      '3V': 'Threefold V',
      'linear-V': 'Linear V',
      'linear-W': 'Linear W',
    }),
    applies: uses('asmg'),
  },
  transfer: {
    ...menu('Transfer', {
      diagonal: 'Diagonal weights',
      schwarz: 'Scaled Schwarz',
      ilue: 'ILUE',
      exact: 'Exact',
    }),
    applies: uses('asmg'),
  },
  sweeps: { ...whole('Sweeps', 1, [0, 1, 2, 3], 10), applies: uses('asmg') },
  smoother: {
    ...choice('Gauss–Seidel', { 'one-way': 'One way', symmetric: 'Both ways' }),
    applies: uses('asmg'),
  },
  levels: {
    label: 'Most levels',
    schema: count('The number of levels', 2, 9),
    applies: uses('asmg'),
  },
  patch: {
    label: 'Cells per patch side',
    default: 8 as const,
    choices: { 4: '4', 8: '8' },
    schema: z.literal([4, 8], 'Give 4 or 8.'),
    applies: uses('asmg', 'ilue'),
  },
  basis: {
    ...choice('Basis of ILUE', { standard: 'Standard', 'two-level': 'Two-level' }),
    applies: uses('ilue'),
  },
  ordering: {
    ...choice('Order of edges', { lines: 'Line by line', interleaved: 'Interleaved' }),
    applies: ({ equation }: Given) => equation !== 'diffusion',
  },
  fill: { ...whole('Level of fill', 4, [0, 1, 2, 4, 12, 29, 62]), applies: uses('ilu') },
  threshold: {
    label: 'Drop threshold',
    default: 1e-3,
    schema: between('The threshold', 0, 1),
    applies: uses('ilut'),
  },
  innerTolerance: {
    label: 'Inner tolerance',
    default: 1e-8,
    schema: between('The inner tolerance', 1e-14, 1),
    applies: ({ equation }: Given) => equation === 'darcy',
  },
  stop: {
    ...choice('Stop on', { residual: 'Residual', energy: 'Error in energy' }),
    applies: ({ equation, load }: Given) => equation !== 'darcy' && load === 'none',
  },
  maxIterations: {
    label: 'Iteration limit',
    default: 100,
    schema: count('The iteration limit', 1, 10_000),
  },
  analysis: choice('Analysis', {
    none: 'None',
    spectrum: 'Eigenvalues',
    local: 'Local bound',
    schwarz: 'Inner solver',
  }),
};
for (const parameter of Object.values<Parameter>(tuning)) parameter.tunes = true;

export const parameters = {
  equation: choice('Equation', {
    diffusion: 'Diffusion',
    hdiv: 'Flux in H(div)',
    darcy: 'Mixed Darcy flow',
  }),
  cells: whole('Cells per side', 32, [8, 16, 32, 64, 128], 256),
  background: {
    ...choice('Rock', {
      channels: 'Channels',
      random: 'Random powers of 10',
      'log-uniform': 'Log-uniform',
      layers: 'Layers',
      uniform: 'Uniform',
    }),
    applies: isGenerated,
  },
  islands: {
    ...choice('Islands', { none: 'None', high: 'Permeable', low: 'Tight', random: 'Random' }),
    applies: isGenerated,
  },
  decades: {
    ...whole('Decades of contrast', 6, [0, 1, 2, 3, 4, 5, 6, 7, 8]),
    applies: isGenerated,
  },
  seed: { label: 'Seed', default: 1, schema: count('The seed', 0, 1e9) },
  permeability: {
    label: 'Permeability, top row first',
    example: '[[1, 1e6], [1e3, 1]]',
    schema: z.union(
      [grid, z.string()],
      'Give rows of positive numbers, or the path of a CSV file.',
    ),
  },
  load: choice('Load', { wells: 'Two wells', none: 'None, random start' }),
  method: {
    ...choice('Preconditioner', {
      race: 'Compare them all',
      asmg: 'Auxiliary space',
      ilue: 'ILUE',
      ilu: 'ILU(p)',
      ilut: 'ILUT',
      amg: 'Aggregation AMG',
    }),
    applies: ({ equation }: Given) => equation !== 'darcy',
  },
  ...tuning,
};

export type Values = ValuesOf<typeof parameters>;
