// Kraus and Lymbery, Math. Comput. Simul. 145 (2018).
import { fluxes } from '../../../physics/high-contrast/squares.ts';
import { incompleteLu } from '../../../solvers/auxiliary/ilu.ts';
import { assembleLocal } from '../../../solvers/auxiliary/patches.ts';
import {
  absolute,
  diverges,
  figure,
  grid,
  iterations,
  relative,
  withinFactor,
  type Recipe,
  type Table,
} from '../../../studies/reproduction/table.ts';
import { DECADES, scenarioOf, SIZES, type Given } from './rows.ts';
import printed from '../values/kraus2018.json' with { type: 'json' };

/** Table 1: the thresholds of ILUT, by N and q. */
const THRESHOLDS: Record<number, number[]> = {
  8: [1e-16, 1e-16, 1e-16, 1e-16, 1e-16, 1e-16, 1e-16],
  16: [1e-16, 1e-16, 1e-16, 1e-16, 1e-16, 1e-16, 1e-16],
  32: [3.2e-3, 1.8e-3, 1.2e-3, 9.1e-4, 8.1e-4, 7.8e-4, 3.8e-4],
  64: [4.5e-3, 2.7e-3, 1.8e-3, 1.3e-3, 1.1e-3, 9.5e-4, 8.4e-4],
};
const INDEFINITE =
  'Negative pivots make the preconditioner indefinite, so CG is erratic, and the paper’s random field and start are unknown.';
const TOO_MANY =
  'The printed counts are ten times too large: at N = 8 they exceed a full triangle.';

const FEWER_KEPT = 'Cause unknown. ILUT keeps a third fewer entries than a tenth of those printed.';

const flux = (given: Given) => scenarioOf({ equation: 'hdiv', maxIterations: 5000, ...given });
const ilut = (q: number, N: number): Given => ({ method: 'ilut', threshold: THRESHOLDS[N][q] });
const ilu = (name: string): Given => ({ method: 'ilu', fill: Number(name.slice(4, -1)) });

function baseline(given: Given, q: number, N: number, published: string): Recipe {
  const scenario = flux({ ...given, decades: q, cells: N });
  const isExact = published === '1';
  return {
    quantity: 'Iterations',
    scenario,
    read: iterations,
    agreement: published === '*' ? diverges : isExact ? absolute(0) : withinFactor(2),
    quick: q === 2 && (N <= 16 || (N === 64 && given.fill === 62)),
    ...(!isExact && { cause: INDEFINITE }),
  };
}

const ilue =
  (basis: Given['basis']) =>
  ({ q, N }: { q: number; N: number }): Recipe => ({
    quantity: 'Iterations',
    scenario: flux({ method: 'ilue', basis, decades: q, cells: N }),
    read: iterations,
    agreement: N === 8 ? absolute(0) : q === 0 ? relative(0.2) : withinFactor(2),
    quick: N <= 16 && q === 0,
  });

function entries({ method, N }: { method: string; N: number }, published: string): Recipe {
  const given: Given =
    method === 'ILUE' ? { method: 'ilue' } : method === 'ILUT' ? ilut(0, N) : ilu(method);
  // CG need not converge with the classical factors, so they are counted without a run.
  async function compute() {
    const { places, elements } = fluxes(N, new Array<number>(N * N).fill(1), false);
    const rule = method === 'ILUT' ? { threshold: given.threshold! } : { level: given.fill! };
    return incompleteLu(assembleLocal(places.length, elements), rule).entries;
  }
  return {
    quantity: 'Entries of L',
    scenario: flux({ ...given, decades: 0, cells: N }),
    ...(method === 'ILUE' ? { read: figure('factorEntries') } : { compute }),
    agreement: relative(0.05),
    ...(method === 'ILUT' && N > 16
      ? { cause: FEWER_KEPT }
      : { cause: TOO_MANY, instead: (Number(published) / 10).toExponential(1) }),
    quick: N <= 16,
  };
}

function estimate({ quantity, N }: { quantity: string; N: number }): Recipe {
  const isLocal = quantity !== 'κ';
  return {
    quantity,
    scenario: flux({
      method: 'ilue',
      basis: 'two-level',
      patch: 4,
      decades: 0,
      cells: N,
      analysis: isLocal ? 'local' : 'spectrum',
    }),
    read: figure(isLocal ? 'localEigenvalue' : 'conditionNumber'),
    agreement: relative(0.01),
    quick: N <= 32,
    ...(isLocal &&
      N === 32 && {
        cause: 'Cause unknown. An independent implementation agrees with this one.',
        instead: '33.45',
      }),
  };
}

export const tables: Table[] = [
  {
    id: '2',
    caption: 'Entries of the lower factor',
    note: SIZES,
    rows: grid({
      down: { method: ['ILU(4)', 'ILUT', 'ILUE'] },
      across: { N: [8, 16, 32, 64] },
      values: printed.tables['2'],
      row: entries,
    }),
  },
  {
    id: '3',
    caption: 'CG with ILU(4)',
    note: SIZES,
    rows: grid({
      down: { q: DECADES },
      across: { N: [8, 16, 32, 64] },
      values: printed.tables['3'],
      row: ({ q, N }, published) => baseline(ilu('ILU(4)'), q, N, published),
    }),
  },
  {
    id: '4',
    caption: 'CG with ILUT, at the thresholds of Table 1',
    note: SIZES,
    rows: grid({
      down: { q: DECADES },
      across: { N: [8, 16, 32, 64] },
      values: printed.tables['4'],
      row: ({ q, N }, published) => baseline(ilut(q, N), q, N, published),
    }),
  },
  {
    id: '5',
    caption: 'CG with ILUE',
    note: SIZES,
    rows: grid({
      down: { q: DECADES },
      across: { N: [8, 16, 32, 64] },
      values: printed.tables['5'],
      row: ilue('standard'),
    }),
  },
  {
    id: '6',
    caption: 'CG with ILU(p) at contrast 100',
    note: SIZES,
    rows: grid({
      down: { method: ['ILU(4)', 'ILU(12)', 'ILU(29)', 'ILU(62)'] },
      across: { N: [8, 16, 32, 64] },
      values: printed.tables['6'],
      row: ({ method, N }, published) => baseline(ilu(method), 2, N, published),
    }),
  },
  {
    id: '7',
    caption: 'CG with ILUE in the two-level basis',
    note: SIZES,
    rows: grid({
      down: { q: DECADES },
      across: { N: [8, 16, 32, 64] },
      values: printed.tables['7'],
      row: ilue('two-level'),
    }),
  },
  {
    id: '8',
    caption: 'Condition number of ILUE and its local estimate, for patches of 4 × 4 cells',
    note: 'The paper does not say that these are in the two-level basis.',
    rows: grid({
      down: { quantity: ['κ', 'local λ'] },
      across: { N: [8, 16, 32, 64] },
      values: printed.tables['8'],
      row: estimate,
    }),
  },
];
