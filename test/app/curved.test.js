import { describe, expect, test } from 'vitest';
import { curvedTriangles, meshOfCurved } from '../../src/app/field/curved.ts';
import { locatorOf, positionOf, sampleField } from '../../src/app/field/locate.ts';
import { bodySurface } from '../../src/app/field/solid/surface.ts';
import { run } from '../../src/run/run.ts';

async function solved(scenario) {
  const seen = {};
  for await (const event of run(scenario, { frameBudget: 1, curvedFields: true })) {
    if (event.type === 'start') seen.mesh = event.mesh;
    if (event.type === 'step') Object.assign(seen, { fields: event.fields, probes: event.probes });
  }
  return { ...seen, field: seen.fields[0] };
}

function loaded(scheme, cells) {
  const d = cells.length;
  return {
    mesh: { type: ['interval', 'rectangle', 'box'][d - 1], cells },
    material: { E: 1, nu: 0.4, networks: [{ k: 1 }] },
    boundary: [{ on: 'left', displacement: cells.map(() => 0), pressure: [0] }],
    bodyForce: [1, -2, 0.5].slice(0, d),
    method: { scheme },
    probes: [[0.31, 0.58, 0.17].slice(0, d)],
  };
}

describe('a curved field', () => {
  test.each([
    ['bubble-rt0-p0', [2, 2]],
    ['taylor-hood', [3]],
    ['taylor-hood', [2, 2]],
    ['taylor-hood', [2, 1, 1]],
  ])('of %s on %j reads as a probe does', async (scheme, cells) => {
    const scenario = loaded(scheme, cells);
    const { mesh, field, probes } = await solved(scenario);
    const point = locatorOf(mesh)(...scenario.probes[0]);
    const errorOf = (view) =>
      Math.hypot(...sampleField(mesh, view, point).map((u, a) => u - probes[0].u[a]));
    expect(errorOf(field)).toBeLessThan(1e-12);
    expect(errorOf({ ...field, midpoints: undefined })).toBeGreaterThan(1e-4);
  });

  test('counts from the start of a stage that resets it', async () => {
    const time = { step: 1, steps: 1 };
    const stages = [{ time }, { time, resetDisplacement: true, bodyForce: [3, 1] }];
    const scenario = { ...loaded('bubble-rt0-p0', [2, 2]), stages };
    const { mesh, field, probes } = await solved(scenario);
    const drawn = sampleField(mesh, field, locatorOf(mesh)(...scenario.probes[0]));
    drawn.forEach((u, a) => expect(u).toBeCloseTo(probes[0].u[a], 12));
  });

  test('is picked at the material point that is drawn there', async () => {
    const { mesh, field } = await solved(loaded('bubble-rt0-p0', [2, 2]));
    const curved = curvedTriangles({ mesh, field, exaggeration: 0.02 });
    // A node of the small triangles, where they are exact.
    const point = { cell: 5, weights: [3 / 12, 4 / 12, 5 / 12] };
    const u = sampleField(mesh, field, point);
    const drawnAt = positionOf(mesh, point).map((x, a) => x + 0.02 * u[a]);
    const small = locatorOf(meshOfCurved(curved))(...drawnAt);
    const { cell, weights } = curved.pointIn(small.cell, small.weights);
    expect(cell).toBe(5);
    weights.forEach((weight, i) => expect(weight).toBeCloseTo(point.weights[i], 9));
  });

  test('covers the surface of a solid', async () => {
    const { mesh, field } = await solved(loaded('taylor-hood', [1, 1, 1]));
    const surface = bodySurface(mesh);
    const { positions } = curvedTriangles({ mesh, field }, 12, (...at) => surface.pointIn(...at));
    let area = 0;
    for (let at = 0; at < positions.length; at += 9) {
      const side = (corner, a) => positions[at + 3 * corner + a] - positions[at + a];
      const part = (a, b) => side(1, a) * side(2, b) - side(1, b) * side(2, a);
      area += Math.hypot(part(0, 1), part(1, 2), part(2, 0)) / 2;
    }
    expect(area).toBeCloseTo(6, 10);
  });

  test('costs nothing where it is linear or the cells are many', async () => {
    for (const scenario of [loaded('p1-p1', [2, 2]), loaded('bubble-rt0-p0', [32, 32])])
      expect((await solved(scenario)).fields.some(({ midpoints }) => midpoints)).toBe(false);
  });
});
