// What every scheme in the registry must do, in every dimension and with every solver it names.
import { describe, expect, it } from 'vitest';
import { Space } from '../../src/fem/space.ts';
import { usualOutline } from '../../src/scenario/outline.ts';
import { solversFor } from '../../src/solvers/registry.ts';
import { schemes, smoothers } from '../../src/scenario/registry.ts';
import { solve } from '../../src/run/run.ts';
import { features } from '../../src/physics/poroelasticity/schemes/limits.ts';
import { asFile, irregularBox, mapped, meshFile } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';
import { featured, loaded, patch, smooth } from './conformance-problems.js';

const CENTRAL = 'bubble-rt0-p0';
/** Meshes are as fine as these numbers of unknowns allow. */
const BUDGET = { order: 4000, feature: 1600 };

const direct = { type: 'direct' };

/** Solves on a cube of two regions: irregular and read from a file, or in 1D generated. */
function solveOnCube(scenario, d, divisions, { refine = 0, length = 1 } = {}) {
  const border = 0.49 * length;
  if (d === 1) {
    const regions = { soft: `x < ${border}`, stiff: `x > ${border}` };
    const mesh = { type: 'interval', size: [length], cells: [divisions * 2 ** refine], regions };
    return solve({ ...scenario, mesh });
  }
  const root = mapped(irregularBox(d, divisions), (point) => point.map((x) => x * length));
  const file = asFile(root, (x) => (x < border ? 'soft' : 'stiff'));
  return solve({ ...scenario, mesh: meshFile(refine) }, file);
}

/** The most divisions on offer within the budget, or else the fewest. */
function divisionsFor({ scheme, ...options }, d, budget, offered) {
  const fields = schemes[scheme].fields(d, 1, options);
  return (
    offered.findLast((n) => new Space(irregularBox(d, n), fields).size <= budget) ?? offered[0]
  );
}

function expectSameProbes(actual, expected, tolerance, { L, S } = { L: 1, S: 1 }) {
  expect(actual.failure).toBeUndefined();
  for (const [key, unit] of Object.entries({ u: L, p: S })) {
    const values = (result, by) => result.probes.flatMap((probe) => probe[key].map((v) => v / by));
    expectNear(values(actual, unit), values(expected, 1), tolerance);
  }
}

const allButFirst = (table) => Object.keys(table).slice(1);

/** Settings besides each solver's default. A scheme's further preconditioners may be weak on purpose. */
const solverVariants = ({ preconditioners = {}, splittings = {} }) => [
  ...Object.keys(smoothers).map((smoother) => ({ type: 'multigrid', smoother })),
  { type: 'multigrid', cycle: 'W', sweeps: [0, 2] },
  { type: 'multigrid', interpolation: 'canonical', omega: 0.9 },
  { type: 'block', inner: 'iterative' },
  ...allButFirst(preconditioners).map((preconditioner) => ({
    type: 'block',
    preconditioner,
    maxIterations: 2000,
  })),
  ...allButFirst(splittings).map((splitting) => ({ type: 'split', splitting })),
];

const cases = Object.entries(schemes).flatMap(([id, scheme]) =>
  [{}, ...(scheme.variants ?? [])].flatMap((options, n) =>
    scheme.dimensions.map((d) => {
      const name = `${id} ${n > 0 ? `${JSON.stringify(options)} ` : ''}in ${d}D`;
      return [name, { scheme, d, method: { scheme: id, ...options }, isDefault: n === 0 }];
    }),
  ),
);

describe.each(cases)('%s', (_name, { scheme, d, method, isDefault }) => {
  const isMain = isDefault && d === 2;
  // A variant gets the costly tests in 2D only.
  const isThorough = isDefault || d === 2;
  const isCentral = method.scheme === CENTRAL && isDefault;
  const refine = (d === 1 ? 2 : 1) + Number(isCentral);
  const solveLoaded = (solver, units = { L: 1, S: 1, T: 1 }) => {
    const problem = loaded(d, scheme.limits?.networks ? 1 : 2, units);
    const shape = { refine, length: units.L };
    return solveOnCube({ ...problem, method, solver }, d, d === 3 ? 1 : 2, shape);
  };
  let reference;
  const solvedDirectly = () => (reference ??= solveLoaded(direct));

  it('reproduces a linear displacement and a constant pressure', async () => {
    const scenario = { ...patch(d), method, solver: direct };
    const { errors } = await solveOnCube(scenario, d, d === 3 ? 2 : 4);
    expect(errors.displacementH1).toBeLessThan(1e-10 * errors.exactDisplacementH1);
    expect(errors.pressureL2).toBeLessThan(1e-10 * errors.exactPressureL2);
  });

  const itIfThorough = isThorough ? it : () => undefined;

  itIfThorough('converges at its order with given traction, flux and pressure', async () => {
    const n = divisionsFor(method, d, BUDGET.order, d === 3 ? [2, 3, 4] : [4, 8, 12]);
    const m = d === 3 ? n - 1 : n / 2;
    const errorsAt = async (divisions) => {
      const scenario = { ...smooth(d), method, solver: direct };
      return (await solveOnCube(scenario, d, divisions)).errors;
    };
    const [coarse, fine] = [await errorsAt(m), await errorsAt(n)];
    const rate = (norm) => Math.log(coarse[norm] / fine[norm]) / Math.log(n / m);
    const order = method.order ?? (method.fluxElement === 'rt1' ? 2 : scheme.order);
    // The solids that a test can afford are too coarse for a sharp rate.
    const least = (expected) => (d === 3 ? 0.75 * expected : expected - 0.2);
    expect(rate('displacementH1')).toBeGreaterThan(least(order));
    expect(rate('pressureL2')).toBeGreaterThan(least(1));
    if (isMain) expect(rate('displacementH1')).toBeLessThan(order + 0.8);
  });

  it('accounts for all fluid', async () => {
    const { injected, stored, drained } = (await solvedDirectly()).balance;
    // The source is 0.1 x on a unit volume, for a unit of time.
    expectNear([injected, stored + drained], [0.05, 0.05], 1e-8);
  });

  const iterative = [
    ...(isThorough ? solversFor(usualOutline(scheme)) : []).map((type) => ({ type })),
    ...(isMain || isCentral ? solverVariants(scheme) : []),
  ].filter(
    ({ type }) =>
      solversFor(usualOutline(scheme)).includes(type) &&
      type !== 'direct' &&
      (isMain || type !== 'auto'),
  );

  it.each(iterative)('agrees with the direct solver under %j', async (solver) => {
    expectSameProbes(await solveLoaded(solver), await solvedDirectly(), 1e-6);
  });

  const scaled = solversFor(usualOutline(scheme)).filter((type) =>
    type === 'direct' ? isThorough : isMain && type !== 'auto',
  );

  it.each(scaled)('is indifferent to units under %s', async (type) => {
    const units = { L: 1e3, S: 1e-6, T: 1 / 86400 };
    const original = await (type === 'direct' ? solvedDirectly() : solveLoaded({ type }));
    const converted = await solveLoaded({ type }, units);
    expectSameProbes(converted, original, 1e-7, units);
    expectNear(converted.iterations, original.iterations, 1, 1);
  });
});

describe('features', () => {
  // Centroids of the coarse cells are centroids after any refinement, where constants are accurate.
  const root = irregularBox(2, 2);
  const centroid = (cell) =>
    [0, 1].map((a) =>
      root.cells
        .subarray(3 * cell, 3 * cell + 3)
        .reduce((sum, vertex) => sum + root.coordinates[2 * vertex + a] / 3, 0),
    );
  const probes = Array.from({ length: root.cellCount }, (_, cell) => centroid(cell));
  const solveFeatured = (feature, scheme, refine) => {
    const settings = { method: { scheme }, solver: direct, probes };
    return solveOnCube({ ...featured[feature], ...settings }, 2, 2, { refine });
  };
  const references = {};
  const pairs = Object.entries(schemes)
    .filter(([, { dimensions }]) => dimensions.includes(2))
    .flatMap(([id]) => Object.keys(featured).map((feature) => [id, feature]));
  const isRefused = ([id, feature]) => schemes[id].limits?.[feature];

  it('has a problem for each that a scheme can refuse', () => {
    expect(Object.keys(featured)).toEqual(expect.arrayContaining(Object.keys(features)));
  });

  it.each(pairs.filter(isRefused))('%s refuses %s', async (id, feature) => {
    await expect(solveFeatured(feature, id, 0)).rejects.toMatchObject({
      issues: [{ path: features[feature].path, message: expect.stringMatching(/cannot take/) }],
    });
  });

  it.each(pairs.filter((pair) => !isRefused(pair)))('%s treats %s', async (id, feature) => {
    const refine = Math.log2(divisionsFor({ scheme: id }, 2, BUDGET.feature, [4, 8]) / 2);
    const result = await solveFeatured(feature, id, refine);
    expectSameProbes(
      result,
      await (references[feature] ??= solveFeatured(feature, CENTRAL, 3)),
      0.06,
    );
    const { injected, stored, drained } = result.balance;
    expectNear(stored + drained, injected, 1e-9, 1);
  });
});
