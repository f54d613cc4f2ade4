import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { Arena, heapUsage, withArena } from '../../src/kernels/heap.ts';
import { runtime } from '../../src/kernels/runtime.ts';
import { setThreads } from '../../src/kernels/threads.ts';
import { analyse, factorise, SingularMatrixError } from '../../src/linalg/direct/index.ts';
import { multiplySparse } from '../../src/linalg/sparse.ts';
import {
  darcy,
  gridEdges,
  inUnits,
  laplacian,
  paired,
  randomIntegers,
  symmetric,
} from './direct-matrices.js';

const grids = fc.oneof(
  fc.tuple(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 1, max: 24 })),
  fc.array(fc.integer({ min: 2, max: 8 }), { minLength: 3, maxLength: 3 }),
);

function forAllGrids(numRuns, check) {
  const property = fc.property(
    grids,
    fc.nat(),
    (grid, seed) => void check(grid, randomIntegers(seed)),
  );
  fc.assert(property, { seed: 1, numRuns });
}

function problem(matrix, random = randomIntegers(1)) {
  const exact = Float64Array.from({ length: matrix.rows }, () => random(-9, 9));
  const b = new Float64Array(matrix.rows);
  multiplySparse(matrix, exact, b);
  return { exact, b };
}

function solved(matrix, b, method = 'solve', analysis = analyse(matrix)) {
  const x = new Float64Array(b.length);
  const report = withArena((arena) => factorise(matrix, arena, analysis)[method](b, x));
  return { x, ...report };
}

const distance = (x, y) => x.reduce((most, value, i) => Math.max(most, Math.abs(value - y[i])), 0);

function errorOf(matrix, method) {
  const { exact, b } = problem(matrix);
  return distance(solved(matrix, b, method).x, exact);
}

describe('one substitution recovers a chosen solution', () => {
  test('with a zero pressure block', () => {
    forAllGrids(60, (grid, random) => {
      const matrix = darcy(grid, { drained: true, resistance: () => random(1, 9) });
      expect(errorOf(matrix)).toBeLessThan(1e-9);
    });
  });

  test('when most pivots must be 2×2 or delayed', () => {
    forAllGrids(100, (grid, random) => expect(errorOf(paired(grid, random))).toBeLessThan(1e-7));
  });

  test('for full matrices on either side of the panel and tile sizes', () => {
    const random = randomIntegers(2);
    for (const size of [1, 2, 3, 4, 5, 46, 47, 48, 49, 95, 97, 230]) {
      const entries = [];
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < i; j++) entries.push([i, j, random(-1, 1)]);
        entries.push([i, size - 1 - i, 2 * size]);
      }
      expect(errorOf(symmetric(size, entries))).toBeLessThan(1e-9);
    }
  });

  test('with a multiplier that is coupled to every pressure', () => {
    const { points, edges } = gridEdges([40, 40]);
    const entries = edges.flatMap(([p, q]) => [
      [p, p, 1],
      [q, q, 1],
      [p, q, -1],
    ]);
    for (let p = 0; p < points; p++) entries.push([p, points, 1]);
    expect(errorOf(symmetric(points + 1, entries))).toBeLessThan(1e-9);
  });

  test('for uncoupled unknowns, and for none', () => {
    const diagonal = symmetric(2, [
      [0, 0, 4],
      [1, 1, -16],
    ]);
    expect([...solved(diagonal, Float64Array.of(2, 4)).x]).toEqual([0.5, -0.25]);
    expect(solved(symmetric(0, []), new Float64Array(0), 'solveRefined').backwardError).toBe(0);
  });

  test('in place', () => {
    const matrix = paired([9, 9], randomIntegers(3));
    for (const method of ['solve', 'solveRefined']) {
      const { exact, b } = problem(matrix);
      withArena((arena) => factorise(matrix, arena)[method](b, b));
      expect(distance(b, exact)).toBeLessThan(1e-9);
    }
  });
});

test('a change of units over 60 orders of magnitude changes no bit of the answer', () => {
  forAllGrids(40, (grid, random) => {
    const storage = random(0, 1) * 2 ** -40;
    const matrix = darcy(grid, { drained: true, storage, resistance: () => random(1, 999) });
    const { b } = problem(matrix, random);
    const units = b.map(() => 2 ** random(-50, 50));
    const { x } = solved(
      inUnits(matrix, units),
      b.map((value, i) => value * units[i]),
      'solveRefined',
    );
    expect(x.map((value, i) => value * units[i])).toEqual(solved(matrix, b, 'solveRefined').x);
  });
});

test('refinement reaches rounding level in every row, whichever block is positive', () => {
  forAllGrids(40, (grid, random) => {
    const sign = 2 * random(0, 1) - 1;
    const resistance = () => sign * 10 ** random(0, 6);
    const matrix = darcy(grid, { drained: true, storage: sign * 1e-30, resistance });
    const b = Float64Array.from({ length: matrix.rows }, () => random(1, 9));
    const { x, backwardError } = solved(matrix, b, 'solveRefined');
    const [product, size] = [b.slice(), b.slice()];
    multiplySparse(matrix, x, product);
    multiplySparse({ ...matrix, values: matrix.values.map(Math.abs) }, x.map(Math.abs), size);
    const errors = b.map((value, i) => Math.abs(value - product[i]) / (size[i] + value));
    expect(Math.max(...errors)).toBeLessThan(2e-15);
    expect(Math.abs(backwardError - Math.max(...errors))).toBeLessThan(5e-16);
  });
});

describe('singular matrices', () => {
  test('a sealed, incompressible medium is refused in any units, and nothing stays allocated', () => {
    runtime();
    forAllGrids(150, (grid, random) => {
      const matrix = darcy(grid, { drained: false, resistance: () => random(1, 999) });
      const units = Array.from({ length: matrix.rows }, () => 10 ** random(-15, 15));
      const before = heapUsage().inUse;
      expect(() => factorise(inUnits(matrix, units), new Arena())).toThrow(SingularMatrixError);
      expect(heapUsage().inUse).toBe(before);
    });
  });

  test('it is refused at any contrast, and is solvable once it is drained', () => {
    forAllGrids(60, (grid, random) => {
      const contrast = 10 ** random(8, 20);
      const resistance = () => random(1, 999) / (random(0, 2) ? contrast : 1);
      const [sealed, open] = [false, true].map((drained) => darcy(grid, { drained, resistance }));
      expect(() => factorise(sealed, new Arena())).toThrow(SingularMatrixError);
      // All that is injected leaves through the drain, which is the last unknown.
      const { points } = gridEdges(grid);
      const b = Float64Array.from({ length: open.rows }, (_, i) => Number(i < points));
      expect(solved(open, b, 'solveRefined').x.at(-1) / points).toBeCloseTo(1, 6);
    });
  });

  test('a trace of storage makes it solvable', () => {
    const matrix = darcy([30, 30], { drained: false, storage: 2 ** -40 });
    expect(errorOf(matrix, 'solveRefined')).toBeLessThan(1e-3);
  });

  test('two constraints on one unknown are refused', () => {
    const matrix = symmetric(3, [
      [0, 0, 1],
      [0, 1, 2],
      [0, 2, 3],
    ]);
    expect(() => factorise(matrix, new Arena())).toThrow(SingularMatrixError);
  });
});

describe('analysis', () => {
  test('counts n(n + 1)/2 entries and Σ m² operations for a full matrix', () => {
    const entries = Array.from({ length: 100 }, (_, k) => [k % 10, Math.floor(k / 10), 1]);
    expect(analyse(symmetric(10, entries))).toMatchObject({ factorEntries: 55, flops: 385 });
  });

  test("stays below the 31/4 n² log₂ n entries of George's dissection of an n×n grid", () => {
    expect(analyse(laplacian([128, 128])).factorEntries).toBeLessThan(7.75 * 128 ** 2 * 7);
  });

  test('serves other values on the same pattern, and no other pattern', () => {
    const analysis = analyse(darcy([7, 9], { drained: true, storage: 1 }));
    const matrix = darcy([7, 9], { drained: true, resistance: (edge) => edge + 1 });
    const { exact, b } = problem(matrix);
    expect(distance(solved(matrix, b, 'solve', analysis).x, exact)).toBeLessThan(1e-9);
    const turned = darcy([9, 7], { drained: true });
    expect(() => factorise(turned, new Arena(), analysis)).toThrow(/another pattern/);
  });

  test('predicts the memory that is taken', () => {
    const matrix = laplacian([20, 20, 20]);
    const analysis = analyse(matrix);
    runtime();
    const before = heapUsage().inUse;
    const kept = withArena(
      (arena) => (factorise(matrix, arena, analysis), heapUsage().inUse - before),
    );
    expect(kept).toBeGreaterThan(8 * analysis.factorEntries);
    expect(kept).toBeLessThan(analysis.peakBytes);
    expect(analysis.peakBytes).toBeLessThan(3 * kept);
  });

  test('refuses half a matrix, and entries that are not finite', () => {
    const full = symmetric(2, [
      [0, 0, 1],
      [0, 1, NaN],
      [1, 1, 1],
    ]);
    const upper = {
      ...full,
      rowStart: Int32Array.of(0, 2, 3),
      columnIndex: Int32Array.of(0, 1, 1),
    };
    expect(() => analyse(upper)).toThrow(/not symmetric/);
    expect(() => factorise(full, new Arena())).toThrow(/NaN/);
  });
});

describe('threads', () => {
  afterEach(() => setThreads(1));

  test.each([
    ['a saddle point', () => darcy([18, 18, 18], { drained: true })],
    ['delayed pivots', () => paired([45, 45], randomIntegers(4))],
  ])('do not change a bit of the answer: %s', async (_, build) => {
    const matrix = build();
    const { exact, b } = problem(matrix);
    const { x } = solved(matrix, b);
    expect(distance(x, exact)).toBeLessThan(1e-6);
    for (const threads of [2, 3]) {
      await setThreads(threads);
      expect(distance(solved(matrix, b).x, x)).toBe(0);
    }
  });
});
