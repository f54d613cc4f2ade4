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
import printed from './values/niu2021.json' with { type: 'json' };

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
      values: printed.tables['1'],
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
      values: printed.tables['2'],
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
      ...counts({}, mobilities, printed.tables['3, part 1'], unitModulus),
      ...counts({}, ratios, printed.tables['3, part 2'], unitModulus),
    ],
  },
  {
    id: '4',
    caption: 'Block preconditioners for the curl problem with λ = 2, μ = 1 and k = 1e-6',
    note: RANDOM_START,
    rows: counts(steps, meshes, printed.tables['4'], curl),
    trends: [bounded('1/h', 1.4)],
  },
  {
    id: '5',
    caption: 'Block preconditioners for the cantilever, h = 1/64: ν = 0.45, or k = 1e-7',
    note: RAW_RESIDUAL,
    rows: [
      ...counts({}, mobilities, printed.tables['5, part 1'], cantilever),
      ...counts({}, ratios, printed.tables['5, part 2'], cantilever),
    ],
  },
  {
    id: '6',
    caption: 'Block preconditioners for the cantilever with ν = 0.45 and k = 1e-7',
    note: RAW_RESIDUAL,
    rows: counts(steps, meshes, printed.tables['6'], cantilever),
    trends: [bounded('1/h', 1.4, { where: { Shape: 'diagonal' } })],
  },
];
