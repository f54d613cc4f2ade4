// Tables 3 to 6 of Rodrigo et al. (2023).
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { withinFactor, type Table } from '../../../studies/reproduction/table.ts';
import { blockSolver, counts, type Case } from './block-counts.ts';
import printed from '../values/rodrigo2023.json' with { type: 'json' };

const steps = { τ: [0.1, 0.01, 1e-3, 1e-4] };
const mobilities = { k: [1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10] };
const ratios = { ν: [0.1, 0.2, 0.4, 0.45, 0.49, 0.499] };

const UNSTATED =
  'The paper states neither its start nor the scaling of its bases, on which the raw residual ' +
  'depends. These counts are for the first step, from zero.';

const NO_RISE =
  'Cause unknown. The printed counts rise with k; they do not here, nor in an independent implementation.';
const STOPS_EARLY =
  'The rows of the solid dominate the raw residual, which from a zero start meets the tolerance ' +
  'early: near ν = 0.5 after one iteration, with the pressure still zero.';

function mandel(setting: Case) {
  const { '1/h': n = 128, τ = 0.01, k = 1e-6, ν = 0 } = setting;
  const scenario: ScenarioInput = {
    mesh: { type: 'rectangle', size: [1, 1], cells: [n, n] },
    material: { E: 1e4, nu: ν, networks: [{ k, storage: 1e-6 }] },
    boundary: [
      { on: 'left', displacement: [0, null] },
      { on: 'bottom', displacement: [null, 0] },
      { on: 'top', displacement: [null, -1e-4] },
      { on: 'right', pressure: 0 },
    ],
    time: { step: τ },
    method: { reducedQuadrature: false },
    solver: blockSolver(setting, 1e-8),
  };
  const isSample = k === 1e-10 && setting.Shape === 'upper' && setting.Blocks === 'exact';
  return { scenario, agreement: withinFactor(2), quick: isSample || (n === 8 && τ === 0.1) };
}

function loadedSquare(setting: Case) {
  const { '1/h': n = 32, τ = 0.01, k = 1e-6, ν = 0.2 } = setting;
  const scenario: ScenarioInput = {
    preset: 'loaded-square',
    mesh: { cells: [n, n] },
    material: { nu: ν, networks: [{ k }] },
    time: { step: τ, steps: 1 },
    method: { scheme: 'cr-rt0-p0' },
    solver: blockSolver(setting, 1e-6),
  };
  const isSample =
    setting.Shape === 'upper' && setting.Blocks === 'exact' && (k === 1 || ν === 0.4);
  const cause = k >= 1e-2 ? NO_RISE : ν >= 0.45 || τ <= 1e-3 ? STOPS_EARLY : undefined;
  const quick = isSample || (n === 8 && τ === 0.01);
  return { scenario, agreement: withinFactor(2), cause, quick };
}

export const threeFieldTables: Table[] = [
  {
    id: '3',
    caption: 'Block preconditioners with bubbles for Mandel’s problem, ν = 0 and k = 1e-6',
    note: `${UNSTATED} The plate’s displacement is given.`,
    rows: counts(steps, { '1/h': [8, 16, 32, 64, 128] }, printed.tables['3'], mandel),
  },
  {
    id: '4',
    caption: 'The same with h = 1/128 and τ = 0.01: ν = 0, or k = 1e-6',
    note: `${UNSTATED} The plate’s displacement is given.`,
    rows: [
      ...counts({}, mobilities, printed.tables['4, part 1'], mandel),
      ...counts({}, ratios, printed.tables['4, part 2'], mandel),
    ],
  },
  {
    id: '5',
    caption:
      'Block preconditioners with Crouzeix–Raviart for the loaded square, ν = 0.2 and k = 1e-6',
    note: `${UNSTATED} Nor does it state its lumping.`,
    rows: counts(steps, { '1/h': [8, 16, 32, 64] }, printed.tables['5'], loadedSquare),
  },
  {
    id: '6',
    caption: 'The same with ν = 0.2, or k = 1e-6',
    note: `${UNSTATED} It gives no h or τ; those of 1/32 and 0.01 agree best with its Table 5.`,
    rows: [
      ...counts({}, mobilities, printed.tables['6, part 1'], loadedSquare),
      ...counts({}, ratios, printed.tables['6, part 2'], loadedSquare),
    ],
  },
];
