import type { ScenarioInput } from '../../scenario/schema.ts';
import { blockSolver, counts, type Case } from './low-order/block-counts.ts';
import { lockingError, lockingTest, mobilitiesAndErrors } from './low-order/locking-test.ts';
import {
  absolute,
  bounded,
  grid,
  withinFactor,
  type Table,
} from '../../studies/reproduction/table.ts';

const eliminated = { scheme: 'hybrid-bubble-rt0-p0', bubbles: 'eliminated' } as const;

const meshes = { '1/h': [4, 8, 16, 32, 64] };
const steps = { τ: [1, 0.1, 0.01, 1e-3, 1e-4] };
const mobilities = { k: [1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12] };
const ratios = { ν: [0, 0.1, 0.2, 0.4, 0.45, 0.49] };

/** The pressure errors of the plain scheme at k = 1e-10 that Rodrigo et al. print, by 1/h. */
const corrected: Record<number, string> = { 32: '1.4576', 64: '2.7836' };
const MISPRINT =
  'Rodrigo et al. (2018) print the value computed here, for the same displacement and pressure.';

const RANDOM_START =
  'The right-hand side is zero and the start random. The paper averages five starts; this is one. ' +
  'It prints μ = E/(1 + 2ν), where E/(2 + 2ν) is used here, and leaves its multigrid unspecified.';
const RAW_RESIDUAL =
  `${RANDOM_START} The stiff rows of the solid dominate the raw residual, so a count of two or ` +
  'three does not mean that the pressure is right.';

function causeOf(preset: string, { Shape, Blocks, k, ν, '1/h': n }: Case): string | undefined {
  if (preset === 'cantilever' && Blocks === 'inexact' && n === 4) {
    return 'On so small a mesh our multigrid has one level, so the blocks are solved exactly.';
  }
  if (preset === 'curl' && Shape === 'diagonal' && k === 1e-2) {
    return 'Cause unknown. Fewer iterations are needed here.';
  }
  const isFarBelow = preset === 'curl' ? k === 1e-2 : ν === 0.49;
  if (Shape === 'lower' && Blocks === 'inexact' && isFarBelow) {
    return 'Cause unknown. With our multigrid, inexact blocks need fewer iterations throughout.';
  }
  return undefined;
}

const counted =
  (preset: string, fixed: { E: number; ν: number; k: number; storage: number }) =>
  (setting: Case) => {
    const { E, ν, k, storage, '1/h': n = 64, τ = 1, Blocks, Shape } = { ...fixed, ...setting };
    const scenario: ScenarioInput = {
      preset,
      mesh: { cells: [n, n] },
      material: { E, nu: ν, networks: [{ k, storage }] },
      time: { step: τ, steps: 1 },
      method: { ...eliminated, reducedQuadrature: false },
      solver: { ...blockSolver(setting, 1e-8), start: 'random-error' },
    };
    const isSample = Shape === 'upper' && Blocks === 'exact' && setting.ν === 0.49;
    return {
      scenario,
      agreement: Blocks === 'exact' ? absolute(5) : withinFactor(2),
      cause: causeOf(preset, setting),
      quick: isSample || (n <= 8 && τ === 1),
    };
  };

const unitModulus = counted('curl', { E: 1, ν: 0, k: 1e-6, storage: 1e-6 });
const curl = counted('curl', { E: 8 / 3, ν: 1 / 3, k: 1e-6, storage: 1e-6 });
const cantilever = counted('cantilever', { E: 1e5, ν: 0.45, k: 1e-7, storage: 1e-10 });

export const tables: Table[] = [
  {
    id: '1',
    caption: 'Errors of the plain hybrid scheme for the curl problem with λ = 2 and μ = 1',
    rows: grid({
      down: mobilitiesAndErrors,
      across: meshes,
      values: `
        0.0509 0.0270 0.0135 0.0068 0.0034
        0.1160 0.0535 0.0088 0.0015 0.0003
        0.0570 0.0543 0.0314 0.0081 0.0034
        0.1587 0.3277 0.3199 0.0763 0.0099
        0.0571 0.0571 0.0565 0.0478 0.0169
        0.1591 0.3553 0.7157 1.1509 0.6537
        0.0571 0.0571 0.0571 0.0570 0.0550
        0.1588 0.3550 0.7271 1.4616 2.9182`,
      row: ({ k, Error: field, '1/h': n }) => ({
        ...lockingError(lockingTest({ scheme: 'hybrid-p1-rt0-p0' }, k, n), field),
        ...(k === 1e-10 && field === 'p' && n >= 32 && { cause: MISPRINT, instead: corrected[n] }),
        quick: n <= 16 || (k === 1e-10 && n === 32),
      }),
    }),
  },
  {
    id: '2',
    caption: 'Errors of the hybrid scheme with diagonal bubbles for the same problem',
    rows: grid({
      down: mobilitiesAndErrors,
      across: meshes,
      values: `
        0.0369 0.0183 0.0093 0.0047 0.0024
        0.0511 0.0185 0.0034 0.0006 0.0001
        0.0377 0.0189 0.0091 0.0045 0.0022
        0.0593 0.0346 0.0155 0.0062 0.0019
        0.0377 0.0189 0.0092 0.0045 0.0023
        0.0594 0.0349 0.0162 0.0074 0.0035
        0.0377 0.0189 0.0092 0.0045 0.0023
        0.0594 0.0349 0.0162 0.0074 0.0035`,
      row: ({ k, Error: field, '1/h': n }) => ({
        ...lockingError(lockingTest(eliminated, k, n), field),
        quick: n <= 16,
      }),
    }),
  },
  {
    id: '3',
    caption: 'Block preconditioners for the curl problem, E = 1, h = 1/64: ν = 0, or k = 1e-6',
    note: RANDOM_START,
    rows: [
      ...counts(
        {},
        mobilities,
        `
        21 28 38 40 40 38 | 29 38 44 46 44 43
        13 14 14 15 15 15 | 20 22 21 22 20 20
        12 13 14 15 15 15 | 16 18 23 22 23 21`,
        unitModulus,
      ),
      ...counts(
        {},
        ratios,
        `
        38 38 38 36 33 29 | 44 44 44 45 44 40
        14 14 14 13 11  8 | 21 21 20 16 15 12
        14 14 14 13 11  8 | 23 21 20 19 15 12`,
        unitModulus,
      ),
    ],
  },
  {
    id: '4',
    caption: 'Block preconditioners for the curl problem with λ = 2, μ = 1 and k = 1e-6',
    note: RANDOM_START,
    rows: counts(
      steps,
      meshes,
      `
        35 39 40 38 35 | 39 44 46 47 46
        32 39 40 40 39 | 39 44 45 45 45
        34 39 40 40 39 | 38 44 45 46 43
        33 37 38 38 38 | 38 45 45 44 43
        33 38 38 38 38 | 39 44 45 45 43
        16 15 15 14 12 | 20 21 19 19 16
        16 15 15 14 13 | 21 20 19 18 17
        16 16 15 14 13 | 20 20 19 18 17
        15 15 15 14 13 | 19 20 19 18 17
        16 16 15 14 13 | 20 20 19 18 18
        17 16 15 14 12 | 22 20 20 20 20
        17 16 15 14 13 | 22 21 20 20 20
        17 16 15 14 14 | 23 21 19 19 19
        18 16 15 14 14 | 23 20 19 19 19
        17 16 15 14 14 | 22 19 19 19 19`,
      curl,
    ),
    trends: [bounded('1/h', 1.4)],
  },
  {
    id: '5',
    caption: 'Block preconditioners for the cantilever, h = 1/64: ν = 0.45, or k = 1e-7',
    note: RAW_RESIDUAL,
    rows: [
      ...counts(
        {},
        mobilities,
        `
        4 4 5 14 21 25 | 5 6 10 29 36 38
        3 3 4  4  3  3 | 5 5  6  8  8 11
        2 2 2  2  2  2 | 4 4  4  6  9 16`,
        cantilever,
      ),
      ...counts(
        {},
        ratios,
        `
        13 13 13 10 9 6 | 23 23 23 20 18 11
         5  5  5  4 4 3 |  9  9  9  7  7  7
         2  2  2  2 2 2 |  7  7  7  5  5  5`,
        cantilever,
      ),
    ],
  },
  {
    id: '6',
    caption: 'Block preconditioners for the cantilever with ν = 0.45 and k = 1e-7',
    note: RAW_RESIDUAL,
    rows: counts(
      steps,
      meshes,
      `
        15 15 12 10  8 | 22 23 21 20 17
        22 20 18 16 14 | 29 33 36 33 30
        25 23 21 20 18 | 30 33 35 36 37
        25 25 24 22 21 | 31 38 39 34 36
        26 26 26 25 23 | 31 38 39 38 36
         4  4  4  4  4 |  7  7  7  6  7
         4  4  4  4  4 |  9  8  8  7  8
         4  4  4  3  3 | 11 10  9  8  8
         4  4  4  3  3 | 11 12 11 10  8
         3  3  3  3  3 | 10 11 11 10 11
         2  2  2  2  2 |  7  6  5  5  5
         3  2  2  2  2 | 10  8  7  6  7
         3  2  2  2  2 | 11 11  9  8  7
         3  2  2  2  2 | 13 12 15 12  9
         3  2  2  2  2 | 14 13 14 15 13`,
      cantilever,
    ),
    trends: [bounded('1/h', 1.4, { where: { Shape: 'diagonal' } })],
  },
];
