import { describe, expect, test } from 'vitest';
import { basisAt, sampleBasis } from '../../src/analysis/inside/basis.ts';
import { matrixBlocks } from '../../src/analysis/inside/matrix-blocks.ts';
import { describeUnknowns, functionalsOf } from '../../src/analysis/inside/unknowns.ts';
import { describeUnknown } from '../../src/app/views/inside/wording.ts';
import { bdm1 } from '../../src/fem/elements/bdm1.ts';
import { broken } from '../../src/fem/elements/broken.ts';
import { crouzeixRaviart } from '../../src/fem/elements/crouzeix-raviart.ts';
import { lagrange } from '../../src/fem/elements/lagrange.ts';
import { mardalTaiWinther } from '../../src/fem/elements/mardal-tai-winther.ts';
import { mini } from '../../src/fem/elements/mini.ts';
import { p0 } from '../../src/fem/elements/p0.ts';
import { p1Bubble } from '../../src/fem/elements/p1-bubble.ts';
import { rt0 } from '../../src/fem/elements/rt0.ts';
import { dot } from '../../src/linalg/plain-vectors.ts';
import { exportSystem } from '../../src/run/export/system.ts';
import { prepare } from '../../src/run/prepare.ts';
import { registryOf } from '../../src/scenario/registry.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('the element viewer', () => {
  test.each(Object.entries(registryOf({}).schemes))('has a dual basis for %s', (_, scheme) => {
    const fields = scheme.dimensions.flatMap((d) => scheme.fields(d, 1, {}));
    for (const { element } of fields.flatMap((field) => field.parts ?? field)) {
      const unknowns = describeUnknowns(element);
      let error = 0;
      functionalsOf(element).forEach((samples, i) => {
        if (unknowns[i].isVirtual) return;
        const points = samples.map(({ point }) => point);
        basisAt(element, points).forEach((values, j) => {
          const applied = sum(samples.map(({ weight }, q) => dot(weight, values[q])));
          error = Math.max(error, Math.abs(applied - Number(i === j)));
        });
      });
      expect(error).toBeLessThan(1e-10);
      for (const { site } of unknowns) expect(sum(site)).toBeCloseTo(1, 12);
      expect(sampleBasis(element, 3).values.flat(2).every(Number.isFinite)).toBe(true);
    }
  });

  test.each([
    ['the y component at vertex A', p1Bubble(2), 1],
    ['the flux through edge AB, less that of the linear part', p1Bubble(2), 6],
    ['the flux through face BCD', rt0(3), 3],
    ['the flux through edge AC', broken(rt0(2)), 1],
    ['a moment of the normal component over edge AB', bdm1(2), 0],
    ['the mean over the cell', p0(2), 0],
    ['the value at a node of edge BC', lagrange(2, 2), 5],
    ['the mean of the y component over edge AB', crouzeixRaviart(2, 2), 1],
    ['the tangential mean over edge AB', mardalTaiWinther(2), 2],
    ['the x component at a node of the cell, less that of the linear part', mini(2), 6],
  ])('names %s', (words, element, i) => {
    expect(describeUnknown(describeUnknowns(element)[i], element.dimension)).toBe(words);
  });

  test('draws a bubble of unit flux, a parabola of height 3/2 on an edge of length 1', () => {
    const { points, values } = sampleBasis(p1Bubble(2), 4);
    expect(points).toHaveLength(15);
    points.forEach(([a, b], q) => expect(Math.hypot(...values[6][q])).toBeCloseTo(6 * a * b, 12));
  });
});

describe('the matrix view', () => {
  test.each([
    ['curl', { preset: 'curl', mesh: { cells: [2, 2] }, time: { step: 0.25 } }],
    [
      'two networks in 3D',
      {
        mesh: { type: 'box', cells: [1, 1, 2] },
        material: { E: 1, nu: 0.3, networks: [{ k: 1 }, { k: 0.01 }] },
        boundary: [{ on: 'left', displacement: [0, 0, 0], pressure: [0, 0] }],
        method: { scheme: 'total-pressure' },
      },
    ],
  ])('has the norms of the dense matrix of %s', async (_, scenario) => {
    const { matrix, fields } = await exportSystem(scenario);
    const dense = Array.from({ length: matrix.rows }, () => new Array(matrix.rows).fill(0));
    dense.forEach((row, i) => {
      for (let k = matrix.rowStart[i]; k < matrix.rowStart[i + 1]; k++)
        row[matrix.columnIndex[k]] = Math.abs(matrix.values[k]);
    });
    const found = matrixBlocks(await prepare(scenario));
    expect(found.fields.map(({ name, size }) => [name, size])).toEqual(
      fields.map(({ name, indices }) => [name, indices.length]),
    );
    fields.forEach((test, m) =>
      fields.forEach((trial, n) => {
        const rows = [...test.indices].map((i) => [...trial.indices].map((j) => dense[i][j]));
        const block = found.blocks[m][n];
        const largest = Math.max(...rows.flat());
        const near = (value, expected) =>
          expect(Math.abs(value - expected)).toBeLessThanOrEqual(1e-11 * largest);
        near(block.largest, largest);
        near(block.frobenius, Math.hypot(...rows.flat()));
        near(block.rowSum, Math.max(...rows.map(sum)));
        const pattern = rows.flat().map((entry) => Number(entry > 1e-14 * largest));
        expect(block.nonzeros).toBe(sum(pattern));
        if (block.pattern.length === pattern.length) expect([...block.pattern]).toEqual(pattern);
      }),
    );
  });

  test('scales Darcy’s law and the mass balance by the step, as it says', async () => {
    const scenario = { preset: 'curl', mesh: { cells: [2, 2] }, time: { step: 0.25 } };
    const { blocks } = matrixBlocks(await prepare(scenario));
    // An RT0 function has unit flux, so its divergence integrates to ±1.
    for (const { largest } of [blocks[1][2], blocks[2][1]]) expect(largest).toBeCloseTo(0.25, 12);
  });

  test('refuses a matrix that is too large to sum', async () => {
    const { discretisation } = await prepare({ preset: 'curl', mesh: { cells: [2, 2] } });
    const problem = { mesh: { cellCount: 1e6 } };
    expect(() => matrixBlocks({ problem, discretisation })).toThrow(/coarser mesh/);
  });
});
