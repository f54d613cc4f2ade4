import { describe, expect, test } from 'vitest';
import { models } from '../../src/scenario/models/registry.ts';
import { loadModel } from '../../src/scenario/models/resolve.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { solve } from '../../src/run/run.ts';
import { attempt } from '../../src/studies/attempt.ts';

const square = (n) => ({ type: 'rectangle', cells: [n, n] });
const direct = { type: 'direct' };
const figuresOf = async (model, mesh, parameters, more) =>
  (await solve({ model, mesh, parameters, solver: direct, ...more })).figures;

test.each(Object.keys(models))(
  '%s: every solver gives the same fields, and its figures have titles',
  async (model) => {
    const { mesh, solvers = [undefined], figures } = await loadModel(model);
    const runs = [];
    for (const type of solvers) {
      const scenario = {
        model,
        ...(mesh && { mesh: square(4) }),
        ...(type && { solver: { type } }),
      };
      runs.push(await attempt(scenario, { frameBudget: 1 }));
    }
    for (const { status, result, snapshot } of runs) {
      expect(status).toBe('converged');
      expect(Object.keys(figures)).toEqual(
        expect.arrayContaining(Object.keys(result.figures ?? {})),
      );
      snapshot.fields.forEach(({ values }, n) => {
        const first = runs[0].snapshot.fields[n].values;
        const distance = Math.hypot(...values.map((value, i) => value - first[i]));
        expect(distance).toBeLessThan(1e-5 * Math.hypot(...first));
      });
    }
  },
);

describe('Stokes', () => {
  // From an independent implementation.
  test.each([
    ['enriched', 8, 0.2942, 0.1149],
    ['enriched', 16, 0.1466, 0.0573],
    ['diagonal', 8, 0.4748, 0.8922],
    ['condensed', 16, 0.2343, 0.403],
  ])('%s bubbles on %i cells per side', async (bubbles, n, energyError, pressureError) => {
    const found = await figuresOf('stokes', square(n), { bubbles });
    expect(found.energyError).toBeCloseTo(energyError, 4);
    expect(found.pressureError).toBeCloseTo(pressureError, 4);
    expect(found.divergence).toBeGreaterThan(0.05);
    expect(found.conservativeDivergence).toBeLessThan(1e-10);
  });

  test('in 3D, condensing changes nothing but the size, and the velocity is made conservative', async () => {
    const mesh = { type: 'box', cells: [2, 2, 2] };
    const [kept, condensed] = await Promise.all(
      ['diagonal', 'condensed'].map((bubbles) =>
        solve({ model: 'stokes', mesh, parameters: { bubbles }, solver: direct }),
      ),
    );
    expect(condensed.unknowns).toBe(3 + 48);
    expect(condensed.figures.pressureError).toBeCloseTo(kept.figures.pressureError, 9);
    expect(condensed.figures.conservativeDivergence).toBeLessThan(1e-10);
  });

  test('a linear flow is exact on a ring', async () => {
    const mesh = { type: 'annulus', radii: [1, 2], cells: [2, 12] };
    const found = await figuresOf('stokes', mesh, { velocity: ['x + y', '2*x - y'], pressure: 5 });
    expect(Math.max(...Object.values(found))).toBeLessThan(1e-10);
  });
});

test.each([
  ['rt0', 0.02],
  ['bdm1', 0.02],
  ['rt1', 1e-3],
])('reaction–diffusion with %s finds the mean of sin πx sin πy', async (elements, tolerance) => {
  const parameters = { elements, K: 2, alpha: 3, source: '(2*K*pi^2 + alpha)*sin(pi*x)*sin(pi*y)' };
  const { meanPressure } = await figuresOf('reaction-diffusion', square(12), parameters);
  expect(Math.abs((meanPressure * Math.PI ** 2) / 4 - 1)).toBeLessThan(tolerance);
});

test('a sealed domain without reaction takes the mean of the source as its mean pressure', async () => {
  const parameters = { boundary: 'flux', alpha: 0, source: '3 + cos(pi*x)' };
  const scenario = { model: 'reaction-diffusion', mesh: square(8), parameters };
  const { snapshot } = await attempt(scenario, { frameBudget: 1 });
  const { values } = snapshot.fields[1];
  expect(Math.max(...values)).toBeCloseTo(3 + 1 / Math.PI ** 2, 2);
  expect(Math.min(...values)).toBeCloseTo(3 - 1 / Math.PI ** 2, 2);
});

test.each([
  [{ model: 'stoke' }, /^model: .*stokes/],
  [{ model: 'stokes', material: {} }, /^material: /],
  [{ model: 'stokes', parameters: { viscocity: 1 } }, /^parameters.viscocity: .*viscosity/],
  [{ model: 'stokes', solver: { type: 'multigrid' } }, /^solver.type: /],
  [{ model: 'stokes', mesh: square(4096) }, /^mesh.cells: /],
  [
    { model: 'stokes', mesh: square(2), parameters: { velocity: ['x', 0], force: [0, 0] } },
    /volume/,
  ],
  [{ model: 'stokes', mesh: square(2), parameters: { velocity: ['x*(1-x)', 0] } }, /volume/],
  [{ model: 'four-field-step', parameters: { clamped: ['lft'] } }, /^parameters.clamped: .*left/],
])('%j is refused', async (scenario, message) => {
  await expect(solve(scenario)).rejects.toThrow(message);
});

test('poroelasticity may be named, and its tools refuse other models', () => {
  expect(resolveScenario({ model: 'poroelasticity', preset: 'curl' }).method).toBeDefined();
  expect(() => resolveScenario({ model: 'stokes' })).toThrow(/^model: /);
});
