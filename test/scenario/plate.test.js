import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordResults } from '../../src/run/outputs/recorder.ts';
import { run, solve } from '../../src/run/run.ts';
import { PlateGrid } from '../../src/physics/plate/grid.ts';
import { PlateSpace } from '../../src/physics/plate/space.ts';
import { forEachEntry } from '../../src/linalg/sparse-products.ts';

const plate = (parameters) => ({ model: 'plate', parameters });
const figuresOf = async (parameters) => (await solve(plate(parameters))).figures;
const integrators = ['cgp1', 'cgp2', 'cgp-c1'];

test.each([
  ['cgp1', 5.746e-4],
  ['cgp2', 6.635e-6],
])('%s has the published error on 20² cells', async (integrator, published) => {
  const found = await figuresOf({ problem: 'manufactured', integrator, cells: 20, steps: 40 });
  expect(found.spaceTimeError / published).toBeCloseTo(1, 3);
});

test('cGP-C¹(3) is of fourth order on a shifted oblong', async () => {
  const exact = 'cos(3*t)*((x-1)*(x-3)*y*(y+1))^2';
  const [coarse, fine] = await Promise.all(
    [1, 2].map((n) =>
      figuresOf({
        ...{ problem: 'manufactured', exact, stiffness: 3, domain: [1, -1, 3, 0], sensors: [] },
        ...{ cells: 6 * n, steps: 6 * n },
      }),
    ),
  );
  expect(Math.log2(coarse.largestError / fine.largestError)).toBeCloseTo(4, 0.5);
});

test.each(integrators)('%s conserves the energy without a load', async (integrator) => {
  const patches = [{ box: [0.13, 0.2, 0.71, 2], stiffness: 9 }];
  for (const edges of ['clamped', 'left-pinned']) {
    const found = await figuresOf({ integrator, edges, patches, cells: 6, steps: 30 });
    expect(found.energy).toBeGreaterThan(0);
    expect(found.energyDrift).toBeLessThan(1e-11);
  }
});

test('a pinned plate turns freely, and its sensor and files record that', async () => {
  const scenario = plate({
    ...{ edges: 'left-pinned', initial: 0, velocity: 'x', cells: 3, steps: 2, duration: 2 },
    sensors: [[0.1, 0.2, 0.5, 0.7]],
  });
  const files = {};
  const write = async (name, text) => void (files[name] = text);
  const record = recordResults(
    { write, append: (name, text) => write(name, files[name] + text) },
    scenario,
  );
  for await (const event of run(scenario, { frameBudget: Infinity })) await record(event);
  const lines = files['readings.csv'].trim().split('\n');
  expect(lines[0]).toBe('time,kinetic,bending,energy,sensor1');
  [2, 1 / 6, 0, 1 / 6, 2 * 0.3 * 0.2].forEach((value, n) =>
    expect(Number(lines[3].split(',')[n])).toBeCloseTo(value, 9),
  );
  expect(Object.keys(files).filter((name) => name.endsWith('.vtu'))).toHaveLength(3);
});

test('patches that cut cells are integrated exactly', () => {
  const grid = new PlateGrid([0, 0, 1, 1], 3);
  const space = new PlateSpace(grid, 'left-clamped');
  const square = new Float64Array(space.size);
  grid.vertices().forEach((vertex, n) => {
    const [x] = grid.point(vertex);
    if (x > 0) square.set([x * x, 2 * x], space.ranks[4 * n]);
  });
  const share = fc.double({ min: 0.01, max: 0.49, noNaN: true });
  const hasEnergyOfArea = (left, bottom, width, height) => {
    const box = [left, bottom, left + width, bottom + height];
    let energy = 0;
    forEachEntry(space.bending(1, [{ box, stiffness: 9 }]), (i, j, entry) => {
      energy += square[i] * entry * square[j];
    });
    expect(energy).toBeCloseTo(4 * (1 + 8 * width * height), 9);
  };
  fc.assert(fc.property(share, share, share, share, hasEnergyOfArea), { seed: 1, numRuns: 15 });
});

test.each([
  [{ problem: 'manufactured', exact: 't*x' }, /exact.*vanishes on the edges/],
  [{ problem: 'manufactured', load: 1 }, /exact.*sets the load/],
  [{ problem: 'manufactured', edges: 'left-pinned' }, /exact.*clamped/],
  [{ sensors: [[2, 2, 3, 3]] }, /sensors.*misses the domain/],
  [{ domain: [1, 0, 0, 1] }, /domain.*left below right/],
  [{ initial: '1/x' }, /initial.*no finite value/],
  [{ problem: 'drum' }, /problem/],
])('refuses %j', (parameters, message) =>
  expect(solve(plate(parameters))).rejects.toThrow(message),
);
