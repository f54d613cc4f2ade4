import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extremes, spectrumOf } from '../../src/analysis/spectrum/spectrum.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { sumEntries } from '../../src/linalg/sparse.ts';
import { tridiagonalEigenvalues, tridiagonalise } from '../../src/linalg/symmetric-eigenvalues.ts';
import { indexRange } from '../../src/mesh/mesh.ts';
import { solve } from '../../src/run/run.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);

test('eigenvalues survive a reflection, repeated and zero ones included', () => {
  const entries = fc.array(
    fc.tuple(fc.integer({ min: -4, max: 4 }), fc.integer({ min: 1, max: 9 })),
    { minLength: 1, maxLength: 12 },
  );
  const property = fc.property(entries, (pairs) => {
    const n = pairs.length;
    const length = sum(pairs.map(([, v]) => v * v));
    const H = (i, j) => Number(i === j) - (2 * pairs[i][1] * pairs[j][1]) / length;
    const a = new Float64Array(n * n).map((_, at) =>
      sum(pairs.map(([d], k) => H(Math.floor(at / n), k) * d * H(k, at % n))),
    );
    const found = tridiagonalEigenvalues(tridiagonalise(a, n)).map(({ value }) => value);
    const wanted = pairs.map(([d]) => d).sort((a, b) => a - b);
    expect(found).toEqual(wanted.map((value) => expect.closeTo(value, 11)));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

/** Second differences T with eigenvalues t, shifted, under I + T⁻¹, and in wildly different units. */
function shiftedDifferences(n, shift) {
  const unit = (i) => 10 ** (6 * Math.sin(i));
  const band = (middle, beside) =>
    sumEntries(n, (visit) => {
      for (let i = 0; i < n; i++) {
        visit(i, i, middle * unit(i) ** 2);
        for (const j of [i - 1, i + 1])
          if (j >= 0 && j < n) visit(i, j, beside * (unit(i) * unit(j)));
      }
    });
  const t = Array.from({ length: n }, (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)));
  return {
    pencil: {
      matrix: band(2 - shift, -1),
      blocks: [{ unknowns: indexRange(n), matrices: [band(-1, 0), band(-2, 1)] }],
    },
    exact: t.map((value) => (value - shift) * (1 + 1 / value)).sort((a, b) => a - b),
  };
}

const find = (pencil, denseLimit) =>
  withArena((arena) => {
    for (const search = spectrumOf(pencil, arena, denseLimit); ;) {
      const { done, value } = search.next();
      if (done) return value;
    }
  });

test('the dense method finds every eigenvalue under a sum of inverses', () => {
  const { pencil, exact } = shiftedDifferences(30, 1.3);
  expect(find(pencil)).toEqual({
    method: 'dense',
    eigenvalues: exact.map((value) => expect.closeTo(value, 8)),
  });
});

test('Lanczos finds the largest magnitude, and the smallest inside the spectrum', () => {
  const { pencil, exact } = shiftedDifferences(200, 1.3);
  const { method, eigenvalues } = find(pencil, 0);
  expect(method).toBe('lanczos');
  const [found, wanted] = [extremes(eigenvalues), extremes(exact)];
  for (const end of ['smallest', 'largest']) expect(found[end] / wanted[end]).toBeCloseTo(1, 4);
});

test('a poroelastic spectrum has a negative eigenvalue for each pressure, whatever the units', async () => {
  const spectrumFor = async (stress) => {
    const material = {
      E: 3 * stress,
      nu: 0.4,
      networks: [{ k: 1e-3 / stress, storage: 0.01 / stress }],
    };
    const boundary = [{ on: 'left', displacement: [0, 0], pressure: 0 }];
    const mesh = { type: 'rectangle', cells: [2, 2] };
    const method = { scheme: 'four-field' };
    return (await solve({ mesh, material, boundary, method, spectrum: true })).spectrum.eigenvalues;
  };
  const [plain, scaled] = [await spectrumFor(1), await spectrumFor(1e9)];
  expect(plain.filter((value) => value < 0)).toHaveLength(2 * 8);
  expect(scaled).toEqual(plain.map((value) => expect.closeTo(value, 8)));
});
