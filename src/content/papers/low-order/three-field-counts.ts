// Tables 3 to 6 of Rodrigo et al. (2023).
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { withinFactor, type Table } from '../../../studies/reproduction/table.ts';
import { blockSolver, counts, type Case } from './block-counts.ts';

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
    rows: counts(
      steps,
      { '1/h': [8, 16, 32, 64, 128] },
      `
        39 40 40 40 38 | 39 40 40 40 36
        26 34 39 39 38 | 26 34 39 39 38
        23 23 28 34 37 | 23 23 23 34 37
        21 21 21 21 21 | 21 22 21 23 29
        19 19 18 17 17 | 19 20 19 19 18
        15 18 19 18 17 | 15 18 19 19 18
        11 12 15 17 18 | 11 13 15 17 18
        11 10 10 13 15 | 11 11 11 13 15
        19 19 19 18 17 | 19 19 19 18 20
        14 17 18 18 17 | 14 17 18 18 17
        10 11 14 17 17 | 10 12 15 17 17
         8  9  9 12 14 |  9  9 10 12 15`,
      mandel,
    ),
  },
  {
    id: '4',
    caption: 'The same with h = 1/128 and τ = 0.01: ν = 0, or k = 1e-6',
    note: `${UNSTATED} The plate’s displacement is given.`,
    rows: [
      ...counts(
        {},
        mobilities,
        `
        23 25 35 38 29 19 | 35 33 36 38 29 19
         7 11 15 17 15  9 | 14 15 16 18 15 10
        13 16 17 16 15  7 | 27 22 17 17 15  8`,
        mandel,
      ),
      ...counts(
        {},
        ratios,
        `
        45 52 39 36 28 20 | 45 52 39 26 23 17
        16 19 11 11  9 10 | 17 20 14 12 11 12
        20 22 16 14 11 16 | 21 24 17 16 10 16`,
        mandel,
      ),
    ],
  },
  {
    id: '5',
    caption:
      'Block preconditioners with Crouzeix–Raviart for the loaded square, ν = 0.2 and k = 1e-6',
    note: `${UNSTATED} Nor does it state its lumping.`,
    rows: counts(
      steps,
      { '1/h': [8, 16, 32, 64] },
      `
        42 46 48 52 | 42 48 54 57
        41 43 47 47 | 42 44 49 50
        41 43 43 47 | 42 44 49 49
        41 43 43 46 | 42 46 49 50
        22 23 24 25 | 24 26 26 31
        22 22 23 25 | 24 25 27 28
        22 22 23 24 | 24 25 27 28
        22 22 23 24 | 24 25 27 28
        23 24 26 27 | 26 30 29 32
        20 21 23 24 | 24 26 26 28
        18 18 21 22 | 25 24 24 26
        18 18 19 19 | 25 29 30 30`,
      loadedSquare,
    ),
  },
  {
    id: '6',
    caption: 'The same with ν = 0.2, or k = 1e-6',
    note: `${UNSTATED} It gives no h or τ; those of 1/32 and 0.01 agree best with its Table 5.`,
    rows: [
      ...counts(
        {},
        mobilities,
        `
        80 61 47 47 47 47 | 98 63 49 49 49 49
        54 41 23 23 23 23 | 76 45 27 27 27 27
        52 41 23 23 23 23 | 68 44 30 30 30 30`,
        loadedSquare,
      ),
      ...counts(
        {},
        ratios,
        `
        51 47 30 24 17 13 | 53 49 35 29 24 21
        26 23 15 12  9  7 | 30 27 19 16 14 13
        26 23 16 13  9  6 | 33 30 22 17 18 20`,
        loadedSquare,
      ),
    ],
  },
];
