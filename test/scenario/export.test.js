import { expect, test } from 'vitest';
import { copyFields } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { forEachEntry, galerkin, sum } from '../../src/linalg/sparse-products.ts';
import { multiplySparse } from '../../src/linalg/sparse.ts';
import { prepare } from '../../src/run/prepare.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { exportSystem } from '../../src/run/export/system.ts';
import { TimeStepper } from '../../src/time/time-stepper.ts';
import { condense } from '../../src/solvers/blocks/condensation.ts';
import { invertBlock } from '../../src/solvers/blocks/inverses.ts';

const network = { k: 0.1, alpha: 0.4, storage: 0.5 };
const plane = {
  mesh: { type: 'rectangle', size: [2, 3], cells: [2, 2] },
  material: { E: 1, nu: 0.3, networks: [network] },
  boundary: [{ on: 'left', displacement: [0, 0] }],
};
const drained = [...plane.boundary, { on: 'right', pressure: 0 }];
const twoNetworks = { ...plane.material, networks: [network, { ...network, k: 2 }] };
const solid = {
  mesh: { type: 'box', size: [2, 3, 1], cells: [2, 2, 2] },
  material: twoNetworks,
  boundary: [{ on: 'left', displacement: [0, 0, 0] }],
};
const withOperators = (scenario) => exportSystem(scenario, { operators: true });
const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
const range = (n) => Array.from({ length: n }, (_, i) => i);

function times(matrix, x) {
  const y = new Float64Array(matrix.rows);
  multiplySparse(matrix, Float64Array.from(x), y);
  return y;
}
const energy = (matrix, x) => times(matrix, x).reduce((total, y, i) => total + y * x[i], 0);

function solveDefinite(matrix, b) {
  const rows = range(matrix.rows).map((i) => new Float64Array(matrix.rows + 1).fill(b[i], -1));
  forEachEntry(matrix, (i, j, entry) => (rows[i][j] = entry));
  rows.forEach((pivot, k) => {
    for (const row of rows.filter((other) => other !== pivot && other[k] !== 0)) {
      const factor = row[k] / pivot[k];
      for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  });
  return rows.map((row, k) => row.at(-1) / row[k]);
}

/** What the solver's own blocks make of r, by rows. */
async function ownInverse(scenario, preconditioner, free, r) {
  const { problem, meshes, discretisation } = await prepare(scenario);
  return withArena((arena) => {
    const whole = new TimeStepper(problem.mesh, discretisation, arena).system;
    const system = condense(whole, arena)?.system ?? whole;
    const [load, result] = [0, 1].map(() => arena.f64(system.space.size));
    free.forEach((dof, row) => (load[dof] = r[row]));
    for (const block of system.blocks(preconditioner)) {
      const input = { system, meshes, hints: discretisation.hints };
      const { space, apply } = invertBlock(input, block, {}, arena);
      const [x, y] = [0, 1].map(() => arena.f64(space.size));
      copyFields(system.space, load, space, x);
      apply(x, y);
      copyFields(space, y, system.space, result);
    }
    return Array.from(free, (dof) => result[dof]);
  });
}

const cases = Object.entries(schemes).flatMap(([scheme, { preconditioners }]) => {
  const names = Object.keys(preconditioners ?? {});
  const chosen = names.slice(1).map((preconditioner) => [
    `${scheme}, ${preconditioner}`,
    {
      ...plane,
      boundary: drained,
      method: { scheme },
      solver: { type: 'block', preconditioner },
    },
  ]);
  return [[scheme, { ...plane, method: { scheme } }], ...chosen];
});
const bubbles = { scheme: 'bubble-rt0-p0' };
const halfElastic = {
  ...plane,
  mesh: { ...plane.mesh, cells: [4, 2], regions: { cap: 'x > 1' } },
  regions: { cap: { elastic: true } },
  method: bubbles,
};
cases.push(
  ['two networks in 3D', { ...solid, mesh: { ...solid.mesh, cells: [1, 1, 1] }, method: bubbles }],
  ['two networks', { ...plane, material: twoNetworks, method: { scheme: 'bdm-rt-p' } }],
  ['eliminated bubbles', { ...plane, method: { ...bubbles, bubbles: 'eliminated' } }],
  ['an elastic region', halfElastic],
);

test.each(cases)('%s: the parts of an export fit together', async (_, scenario) => {
  const { matrix, fields, coordinates, numbering, operators } = await withOperators(scenario);
  const { mass, blocks, prolongations, notes } = operators;
  expect(fields.flatMap(({ indices }) => [...indices])).toEqual(range(matrix.rows));
  expect(new Set(fields.map(({ name }) => name)).size).toBe(fields.length);
  fields.forEach(({ name, indices }, n) => {
    const { start, end } = numbering.fields.find((field) => field.name === name);
    expect(indices.every((i) => numbering.free[i] >= start && numbering.free[i] < end)).toBe(true);
    expect([mass[n].field, mass[n].matrix.rows]).toEqual([name, indices.length]);
    const diagonal = [];
    forEachEntry(mass[n].matrix, (i, j, entry) => i === j && entry > 0 && diagonal.push(i));
    expect(diagonal).toEqual(range(indices.length));
  });
  expect(coordinates[0].every((x) => x > -1e-12 && x < 2 + 1e-12)).toBe(true);
  if (prolongations.length > 0) expect(prolongations[0].matrix.rows).toBe(matrix.rows);
  else expect(notes.join()).toContain('No prolongations');
  if (blocks.length === 0) return expect(notes.join()).toContain('No blocks');

  const r = range(matrix.rows).map((i) => Math.sin(i + 1));
  const z = new Float64Array(matrix.rows);
  const covered = blocks.flatMap(({ indices }) => [...indices]);
  expect(covered.sort((a, b) => a - b)).toEqual(range(matrix.rows));
  for (const { indices, matrices, sign } of blocks) {
    const load = Array.from(indices, (row) => r[row]);
    for (const term of matrices) {
      expect(sign * energy(term, load)).toBeGreaterThan(0);
      solveDefinite(term, load).forEach((x, i) => (z[indices[i]] += x));
    }
  }
  const expected = await ownInverse(scenario, operators.preconditioner, numbering.free, r);
  expect(largest(z.map((x, i) => x - expected[i]))).toBeLessThan(1e-8 * largest(expected));
});

test.each([
  ['constants', { ...solid, method: bubbles }, 6],
  ['an elastic region', halfElastic, 3],
  ['polygons', { ...plane, method: { scheme: 'virtual-2' } }, 6],
])('%s: 1ᵀM1 is the porous volume', async (_, scenario, volume) => {
  const { matrix } = (await withOperators(scenario)).operators.mass.at(-1);
  expect(energy(matrix, new Array(matrix.rows).fill(1))).toBeCloseTo(volume, 12);
});

test.each([
  { scheme: 'taylor-hood' },
  { scheme: 'total-pressure' },
  { scheme: 'bdm-rt-p', order: 3 },
])('%o: the pressure with the values of x at its coordinates has ∫x² = 8', async (method) => {
  const { fields, coordinates, operators } = await withOperators({ ...plane, method });
  const x = Array.from(fields.at(-1).indices, (row) => coordinates[0][row]);
  expect(energy(operators.mass.at(-1).matrix, x)).toBeCloseTo(8, 11);
});

test.each([
  [
    '2D',
    {
      ...plane,
      mesh: { ...plane.mesh, cells: [4, 4] },
      method: { scheme: 'p1-rt0-p0', reducedQuadrature: false },
    },
  ],
  ['3D', { ...solid, method: { scheme: 'taylor-hood' } }],
  [
    'an elastic region',
    { ...halfElastic, method: { scheme: 'p1-rt0-p0', reducedQuadrature: false } },
  ],
])('%s: with nested spaces PᵀAP is the coarse matrix', async (_, scenario) => {
  const { matrix, operators } = await withOperators(scenario);
  expect(operators.prolongations).toHaveLength(Math.log2(scenario.mesh.cells[1]));
  let projected = matrix;
  for (const [n, { matrix: P, coarseFields }] of operators.prolongations.entries()) {
    const mesh = { ...scenario.mesh, cells: scenario.mesh.cells.map((count) => count >> (n + 1)) };
    const coarse = await exportSystem({ ...scenario, mesh });
    projected = galerkin(projected, P);
    expect(coarseFields).toEqual(coarse.fields);
    expect(largest(sum(projected, coarse.matrix, -1).values)).toBeLessThan(1e-12);
  }
});

test.each(['taylor-hood', 'virtual-1'])(
  '%s: the displacement (x, 0) at the coordinates has ∫x² = 8',
  async (scheme) => {
    const exported = await withOperators({ ...plane, method: { scheme } });
    const { fields, coordinates, numbering, operators } = exported;
    const u = Array.from(fields[0].indices, (i) => (numbering.free[i] % 2 ? 0 : coordinates[0][i]));
    expect(energy(operators.mass[0].matrix, u)).toBeCloseTo(8, 11);
  },
);

test('both parts of an enriched pressure are prolonged', async () => {
  const scenario = { ...plane, boundary: drained, method: { scheme: 'enriched-galerkin' } };
  const { fields, operators } = await withOperators(scenario);
  const coarse = await withOperators({ ...scenario, mesh: { ...plane.mesh, cells: [1, 1] } });
  const [{ matrix: P, coarseFields }] = operators.prolongations;
  const x = range(P.columns).map(Math.cos);
  const y = times(P, x);
  const squaredNorm = (values, rows, { mass }) =>
    energy(
      mass.at(-1).matrix,
      Array.from(rows.at(-1).indices, (i) => values[i]),
    );
  const expected = squaredNorm(x, coarseFields, coarse.operators);
  expect(squaredNorm(y, fields, operators)).toBeCloseTo(expected, 11);
});
