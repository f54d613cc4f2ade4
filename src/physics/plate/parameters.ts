import * as z from 'zod';
import type { Box } from './grid.ts';
import { plateIntegrators } from './integrators.ts';
import type { Patch } from './space.ts';
import { count, positive } from '../../solvers/option.ts';
import type { ValuesOf } from '../model.ts';
import { choice, coefficient, scalarFormula } from '../parameters.ts';

const MOST_PATCHES = 50;
const MOST_SENSORS = 4;

const boxMessage = 'Give [left, bottom, right, top], with left below right and bottom below top.';
const edge = z.number(boxMessage).min(-1e20, boxMessage).max(1e20, boxMessage);
const box = z
  .tuple([edge, edge, edge, edge], boxMessage)
  .refine(([left, bottom, right, top]) => Math.min(right - left, top - bottom) > 1e-20, boxMessage);
const patch = z.strictObject({ box, stiffness: positive('The stiffness') });
const listOf = <Item extends z.ZodType>(item: Item, most: number) =>
  z.array(item, 'Give a list.').max(most, `Give at most ${most}.`);

export const parameters = {
  problem: {
    ...choice('Problem', {
      tap: 'A tapped plate',
      manufactured: 'Exact solution',
      'two-materials': 'Two materials',
      defect: 'Finding a defect',
    }),
    resets: true,
  },
  integrator: choice('Integrator', plateIntegrators),
  edges: choice('Edges', {
    clamped: 'All clamped',
    'left-clamped': 'Left clamped',
    'left-pinned': 'Left pinned',
  }),
  cells: {
    label: 'Cells per side',
    default: 16,
    stops: [5, 10, 16, 20, 32, 48, 64],
    schema: count('The number of cells', 2, 256),
  },
  steps: {
    label: 'Time steps',
    default: 160,
    stops: [10, 20, 40, 80, 160, 320, 640, 1280],
    schema: count('The number of steps', 1, 100_000),
  },
  duration: { label: 'Duration', symbol: 'T', default: 0.04, schema: positive('T') },
  stiffness: coefficient('Stiffness', 'c', 1, [0.25, 0.5, 1, 2, 4, 8, 16]),
  domain: { label: 'Domain', example: '[0, 0, 2, 1]', default: [0, 0, 1, 1] as Box, schema: box },
  patches: {
    label: 'Patches',
    example: '[{"box": [0.5, 0, 1, 1], "stiffness": 9}]',
    default: [] as Patch[],
    schema: listOf(patch, MOST_PATCHES),
  },
  sensors: {
    label: 'Sensors',
    example: '[[0.7, 0.45, 0.8, 0.55]]',
    default: [[0.7, 0.55, 0.8, 0.65]] as Box[],
    schema: listOf(box, MOST_SENSORS),
  },
  initial: scalarFormula('Initial deflection', 'x^2*(1-x)^2*y^2*(1-y)^2'),
  velocity: scalarFormula('Initial velocity', '0'),
  load: scalarFormula('Load', 'sin(36*t)'),
  exact: scalarFormula('Exact solution', 't*(sin(pi*x)*sin(pi*y))^2'),
};

export type PlateValues = ValuesOf<typeof parameters>;

/** All but the first are Sections 6.1 to 6.3 of Bause, Lymbery and Osthues. */
export const problems: Record<PlateValues['problem'], Partial<PlateValues>> = {
  tap: { initial: '0.001*exp(-80*((x-0.4)^2 + (y-0.45)^2))' },
  manufactured: {
    ...{ cells: 10, steps: 20, duration: 1 },
    exact: 'sin(2*pi*t)*sin(pi*x)^2*sin(pi*y)^2',
  },
  'two-materials': {
    ...{ domain: [-1, -1, 1, 1], cells: 64, steps: 300, duration: 0.03 },
    patches: [{ box: [-1, 0.2, 1, 1], stiffness: 9 }],
    sensors: [[0.75 - 1 / 32, -1 / 32, 0.75 + 1 / 32, 1 / 32]],
    initial: 'exp(-400*(x^2 + y^2))*(1-x^2)^2*(1-y^2)^2',
  },
  defect: {
    ...{ domain: [0, 0, 12, 8], cells: 48, steps: 400, duration: 200 },
    ...{ edges: 'left-pinned', stiffness: 2 },
    patches: [{ box: [7, 2, 9, 6], stiffness: 10 }],
    sensors: [[11, 0, 11.5, 8]],
    load: '(1 - cos(2*pi*t/50))/4*cos(2*pi*t/10)*min(0, (x-1)*(x-3))*min(0, (y-3)*(y-5))',
  },
};
