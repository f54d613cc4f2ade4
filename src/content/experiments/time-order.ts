import type { Check, Experiment } from '../../studies/experiment.ts';

const halving = (variant: string, is: Check['is']): Check => ({
  value: 32,
  variant,
  over: { value: 64, variant },
  is,
});

export const timeOrder: Experiment = {
  id: 'time-order',
  topic: 'Discretisation',
  question: 'How many time steps do I need?',
  teaser: 'The same matrix, another right-hand side, and one order more.',
  sketch: ['M4 6L116 22', 'M4 12L116 44'],
  story: [
    'The pressure in a square swings through part of a cycle, until $t = 1$. The elements hold its shape exactly, so all the error comes from the steps in time. Backward Euler lets the fluid flow as it does at the end of each step. Crank–Nicolson takes the mean of both ends:',
    {
      equation:
        '\\frac{m^n - m^{n-1}}{\\tau} + \\operatorname{div} \\frac{w^n + w^{n-1}}{2} = g^{n-1/2}',
    },
    'Here $m$ is the fluid content. A step costs the same either way. But Crank–Nicolson hardly damps fast modes, so it rings after a sudden load, and backward Euler does not. BDF2 has both the order and the damping, by looking two steps back.',
  ],
  scenario: {
    mesh: { type: 'rectangle', size: [1, 1], cells: [8, 8] },
    material: { E: 1, nu: 0.3, networks: [{ k: 0.1, alpha: 1, storage: 1 }] },
    exact: {
      displacement: ['0.1 * x*y * sin(4*t)', '0.1 * x^2 * sin(4*t)'],
      pressure: '(1 - x^2) * cos(4*t)',
    },
    boundary: [
      { on: '*', displacement: 'exact' },
      { on: 'right', pressure: 0 },
    ],
    initial: { pressure: 'exact' },
    method: { scheme: 'total-pressure', order: 3 },
    solver: { type: 'direct' },
  },
  slider: {
    label: 'Number of steps',
    symbol: 'N',
    paths: ['time.steps'],
    also: (steps) => ({ 'time.step': 1 / steps }),
    scale: 'log',
    values: [4, 8, 16, 32, 64],
    ticks: [4, 8, 16, 32, 64],
  },
  variants: {
    label: 'Integrator',
    options: {
      euler: { title: 'Backward Euler', changes: {} },
      trapezoid: { title: 'Crank–Nicolson', changes: { 'method.integrator': 'crank-nicolson' } },
      bdf2: { title: 'BDF2', changes: { 'method.integrator': 'bdf2' } },
    },
  },
  start: { value: 8, variant: 'euler' },
  fields: { names: ['p1'] },
  curve: { title: 'Relative L² error of p', measures: ['pressureError'] },
  claims: [
    {
      text: 'Twice the steps halve the error of backward Euler.',
      checks: [halving('euler', [1.85, 2.15])],
    },
    {
      text: 'They quarter that of Crank–Nicolson.',
      checks: [halving('trapezoid', [3.85, 4.15])],
    },
    {
      text: 'So 16 steps of Crank–Nicolson beat 64 of backward Euler.',
      checks: [
        { value: 16, variant: 'trapezoid', over: { value: 64, variant: 'euler' }, is: [0, 1] },
      ],
    },
  ],
  furtherViews: ['solution'],
};
