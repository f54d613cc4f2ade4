import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/linalg/random.ts';
import { galerkin, sum } from '../../src/linalg/sparse-products.ts';
import { multiplySparse } from '../../src/linalg/sparse.ts';
import { diffusion, fluxes } from '../../src/physics/high-contrast/squares.ts';
import { solve } from '../../src/run/run.ts';
import { incompleteLu } from '../../src/solvers/auxiliary/ilu.ts';
import { assembleLocal, overlappingPatches } from '../../src/solvers/auxiliary/patches.ts';
import { twoLevelSplitting } from '../../src/solvers/auxiliary/splitting.ts';
import { attempt } from '../../src/studies/attempt.ts';

const model = 'high-contrast';
const run = (parameters, tolerance = 1e-6) =>
  solve({
    model,
    parameters: { method: 'asmg', background: 'random', load: 'none', cells: 16, ...parameters },
    solver: { tolerance },
  });
const largest = (values) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
const field = (n, seed) => Array.from({ length: n * n }, seededRandom(seed)).map((t) => 1e3 ** t);

test('the patches sum to the matrix in the two-level basis', () => {
  const holds = (seed, isFlux, width) => {
    const grid = isFlux ? fluxes(12, field(12, seed), false) : diffusion(12, field(12, seed));
    const size = grid.places.length;
    const { basis } = twoLevelSplitting(grid.places);
    const whole = galerkin(assembleLocal(size, grid.elements), basis);
    const patches = assembleLocal(size, overlappingPatches(grid, width, basis));
    expect(largest(sum(whole, patches, -1).values)).toBeLessThan(1e-13 * largest(whole.values));
  };
  const cases = fc.property(fc.nat(), fc.boolean(), fc.constantFrom(4, 8), holds);
  fc.assert(cases, { seed: 1, numRuns: 6 });
});

describe('incomplete LU', () => {
  const matrix = assembleLocal(49, diffusion(8, field(8, 1)).elements);

  test('ILU(0) keeps the pattern, and ILU(1) adds two diagonals to a nine-point stencil', () => {
    const pattern = (matrix.values.length + 49) / 2;
    expect(incompleteLu(matrix, { level: 0 }).entries).toBe(pattern);
    expect(incompleteLu(matrix, { level: 1 }).entries).toBe(pattern + 2 * 6 * 5);
  });

  test('CG survives the negative pivots of ILU(4) in H(div), as in the paper’s 64 steps', async () => {
    const { iterations } = await run({ equation: 'hdiv', method: 'ilu', cells: 8, decades: 0 });
    expect(Math.abs(iterations[0] / 64 - 1)).toBeLessThan(0.15);
  });

  test.each([{ level: 49 }, { threshold: 0 }])('is exact if it drops nothing: %o', (rule) => {
    const x = new Float64Array(49).map(seededRandom(2));
    const [b, z] = [x.slice(), x.slice()];
    multiplySparse(matrix, x, b);
    incompleteLu(matrix, rule).apply(b, z);
    expect(largest(z.map((value, i) => value - x[i]))).toBeLessThan(1e-11);
  });
});

describe('auxiliary space multigrid', () => {
  test.each([
    ['diffusion', 'diagonal'],
    ['diffusion', 'exact'],
    ['hdiv', 'exact'],
  ])('has the least eigenvalue 1 for %s with the %s transfer', async (equation, transfer) => {
    const twoGrid = { levels: 2, sweeps: 0, decades: 4, analysis: 'spectrum' };
    const { figures } = await run({ equation, transfer, ...twoGrid });
    expect(figures.smallestEigenvalue).toBeCloseTo(1, 3);
    expect(figures.largestEigenvalue).toBeLessThan(3);
  });

  test.each([
    [{ transfer: 'diagonal' }, 1e-6],
    [{ equation: 'hdiv' }, 1e-8],
  ])('takes 4 W-cycles, and at most twice that at contrast 1e6: %o', async (given, tolerance) => {
    const count = async (decades) =>
      (await run({ ...given, cells: 32, decades }, tolerance)).iterations[0];
    expect(await count(0)).toBe(4);
    expect(await count(6)).toBeLessThanOrEqual(8);
  });

  test('inner solves by ILUE cost no iterations in H(div), at contrast 1e8', async () => {
    const given = { equation: 'hdiv', background: 'channels', decades: 8, seed: 44, cells: 32 };
    const [inexact, exact] = [
      await run(given, 1e-8),
      await run({ ...given, transfer: 'exact' }, 1e-8),
    ];
    expect(inexact.converged).toBe(true);
    expect(inexact.iterations).toEqual(exact.iterations);
  });

  test('a linear W-cycle has a smaller condition number than the V-cycle', async () => {
    const given = { patch: 4, sweeps: 0, transfer: 'diagonal', analysis: 'spectrum' };
    const [v, w] = [
      await run({ ...given, cycle: 'linear-V' }),
      await run({ ...given, cycle: 'linear-W' }),
    ];
    expect(w.figures.conditionNumber).toBeLessThan(v.figures.conditionNumber);
  });

  test('the cost of a V-cycle per unknown approaches a limit geometrically', async () => {
    const costs = [];
    for (const cells of [8, 16, 32, 64]) {
      const given = { cells, patch: 4, decades: 0, cycle: 'V', transfer: 'diagonal' };
      costs.push((await run(given, 0.1)).figures.cycleCost);
    }
    // A cost of N log N would rise by equal steps.
    const rises = costs.slice(1).map((cost, n) => cost - costs[n]);
    expect(rises[1]).toBeLessThan(0.7 * rises[0]);
    expect(rises[2]).toBeLessThan(0.7 * rises[1]);
  });
});

describe('the model', () => {
  const fieldsOf = async (parameters) =>
    (await attempt({ model, parameters }, { frameBudget: 1 })).snapshot.fields;

  test('bilinear and mixed elements find one pressure, with the top row first', async () => {
    const given = { permeability: [[2], [200]], cells: 32 };
    const [nodal] = await fieldsOf({ ...given, method: 'asmg' });
    const [, mixed] = await fieldsOf({ ...given, equation: 'darcy' });
    expect(Math.max(...mixed.values) / Math.max(...nodal.values)).toBeCloseTo(1, 1);
    // The source lies in the tight upper half.
    expect(Math.max(...nodal.values)).toBeGreaterThan(-10 * Math.min(...nodal.values));
  });

  test('reads a named CSV file as it does the same rows', async () => {
    const of = (permeability) => ({ model, parameters: { cells: 8, permeability } });
    const readFile = () => new TextEncoder().encode('1;50\r\n0,5;1\r\n');
    const { figures } = await solve(of('rock.csv'), { readFile });
    expect(figures).toEqual(
      (
        await solve(
          of([
            [1, 50],
            [0.5, 1],
          ]),
        )
      ).figures,
    );
  });

  test.each([
    [{ permeability: [[1, 2], [3]] }, /Row 2, column 2/],
    [{ permeability: [[1, 1e11]] }, /contrast/],
    [{ cells: 24 }, /power of two/],
    [{ analysis: 'spectrum' }, /fixed definite/],
  ])('refuses %j', (parameters, message) =>
    expect(solve({ model, parameters })).rejects.toThrow(message),
  );
});

describe('as the flow block of poroelasticity', () => {
  const layered = (scheme, contrast, more) => ({
    mesh: { type: 'rectangle', cells: [16, 12] },
    material: {
      E: 1e3,
      nu: 0.3,
      networks: [{ k: `1e-7 * ${contrast}^((1 + sin(40*x)*sin(31*y))/2)` }],
    },
    boundary: [
      { on: 'bottom', displacement: [0, 0] },
      { on: 'top', traction: [0, -1], pressure: [0] },
    ],
    time: { step: 1, steps: 1 },
    method: { scheme },
    solver: { type: 'block', inner: 'asmg', innerCycles: 1 },
    ...more,
  });

  test.each([undefined, 'p1-p1'])('one cycle is nearly as good as factors: %s', async (scheme) => {
    const cycled = await solve(layered(scheme, 1e6));
    const exact = await solve(layered(scheme, 1e6, { solver: { type: 'block' } }));
    expect(cycled.converged).toBe(true);
    expect(Object.keys(cycled.innerIterations)).toHaveLength(1);
    expect(cycled.iterations[0]).toBeLessThanOrEqual(exact.iterations[0] + 3);
  });

  test.each([
    [{ type: 'rectangle', cells: [10, 10] }, /multiples of 4/],
    [
      { type: 'rectangle', cells: [4, 4], without: 'max(0, min(x, y) - 0.5)' },
      /grid of rectangles/,
    ],
  ])('refuses %j', (mesh, message) =>
    expect(solve(layered('p1-p1', 1, { mesh }))).rejects.toThrow(message),
  );
});
