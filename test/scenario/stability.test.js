import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  fittedNorms,
  guarantee,
  inNorms,
  mirroredNorms,
} from '../../src/analysis/stability/fitted-norms.ts';
import { eigenvaluesOf } from '../../src/linalg/symmetric-eigenvalues.ts';
import { gram } from '../../src/linalg/dense-products.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { examples } from '../../src/analysis/stability/parameters.ts';
import { solve } from '../../src/run/run.ts';

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const analyse = (parameters, mesh = { cells: [4, 4] }) =>
  solve({ model: 'stability', mesh, parameters });

test('fitted norms confine the eigenvalues of any system, as the theorem says', () => {
  const isConfined = (seed, size) => {
    const random = seededRandom(seed);
    const matrix = (rows, columns, scale = 1) =>
      Array.from({ length: rows }, () =>
        new Float64Array(columns).map(() => scale * (random() - 0.5)),
      );
    const system = { A: gram(matrix(6, 4)), B: matrix(4, 6), C: gram(matrix(4, 3, 10 ** size)) };
    for (const [norms, sign] of [
      [fittedNorms(system, gram(matrix(4, 3))), 1],
      [mirroredNorms(system, gram(matrix(6, 3))), -1],
    ]) {
      for (const value of eigenvaluesOf(inNorms(system, norms))) {
        expect(sign * value).toBeGreaterThan(-GOLDEN - 1e-6);
        expect(sign * value).toBeLessThan(1 + 1e-6);
        expect(Math.abs(value)).toBeGreaterThanOrEqual(guarantee(norms.infSup));
      }
    }
  };
  const size = fc.integer({ min: -1, max: 1 });
  fc.assert(fc.property(fc.integer(), size, isConfined), { seed: 1, numRuns: 30 });
});

// The condition numbers of the next two tests are from an independent implementation.
test.each([
  [0, 1.0504],
  [1, 1.6392],
  [100, 2.4991],
])('mixed Poisson at t = %d', async (t, conditionNumber) => {
  const { figures } = await analyse({ example: 'mixed-poisson', t }, { cells: [8, 8] });
  expect(figures.conditionNumber).toBeCloseTo(conditionNumber, 4);
  // With the least eigenvalue 2π² of the Laplacian.
  expect(figures.infSup ** -2 / (1 / (1 + t) + 1 / (2 * Math.PI ** 2))).toBeCloseTo(1, 1);
});

test.each([
  [1, [2.41, 3.1, 3.04]],
  [1e-4, [7.89, 662, 12.25]],
])('four fields at κ = %d: fitted, simplified and robust blocks', async (kappa, expected) => {
  const variants = [{}, { norms: 'practical', blocks: 'simplified' }, { norms: 'practical' }];
  for (const [n, variant] of variants.entries()) {
    const { figures } = await analyse({ elements: 'bdm1', kappa, ...variant });
    expect(figures.conditionNumber / expected[n]).toBeCloseTo(1, 2);
  }
});

test.each(Object.entries(examples))(
  '%s: the practical blocks at an extreme',
  async (example, { uses }) => {
    const extremes = Object.entries({ kappa: 1e-8, lambda: 1e8, t: 1e8 });
    const parameters = Object.fromEntries(extremes.filter(([key]) => uses.includes(key)));
    const { figures, converged } = await analyse({ example, norms: 'practical', ...parameters });
    expect(converged).toBe(true);
    if (example === 'separate-pressures') expect(figures.conditionNumber).toBeGreaterThan(1e6);
    else expect(figures.conditionNumber).toBeLessThan(25);
  },
);

test('the diagonal blocks of the total pressure lose at most a factor of 4 on Q', async () => {
  const parameters = { example: 'total-pressure', norms: 'practical', kappa: 1e-8, c0: 1 };
  const [coupled, diagonal] = await Promise.all(
    ['robust', 'simplified'].map(
      async (blocks) => (await analyse({ ...parameters, blocks })).figures,
    ),
  );
  expect(diagonal.conditionNumber).not.toBe(coupled.conditionNumber);
  expect(diagonal.conditionNumber).toBeLessThan(4 * coupled.conditionNumber);
});

test('the vector Laplacian has β ≥ 1 on edge elements too', async () => {
  const mesh = { type: 'box', cells: [2, 2, 2] };
  const { figures } = await analyse({ example: 'vector-laplacian', alpha: 100 }, mesh);
  expect(figures.infSup).toBeGreaterThanOrEqual(1);
  expect(figures.infSup).toBeLessThan(1.01);
});

test.each([
  [{ example: 'stokes', lambda: 5 }, [4, 4], /lambda.*does not have/],
  [{ example: 'stokes-darcy' }, [3, 3], /mesh.*halfway/],
  [{}, [16, 16], /mesh.*dense/],
  [{ example: 'total-pressure', lambda: 1e30 }, [2, 2], /singular/],
])('refuses %j on %j', (parameters, cells, message) =>
  expect(analyse(parameters, { cells })).rejects.toThrow(message),
);
