import { describe, expect, it } from 'vitest';
import { schemes } from '../../src/scenario/registry.ts';
import { solve } from '../../src/run/run.ts';
import { methodOptions } from '../../src/physics/poroelasticity/schemes/options.ts';
import { attempt } from '../../src/studies/attempt.ts';
import { survey } from '../../src/studies/survey.ts';
import { loaded, smooth } from '../../src/conformance/problems.ts';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';

const ROUNDING = 1e-11;
const integrators = methodOptions.integrator.schema.options;

async function defectOf(scenario, options) {
  const input = { solver: { type: 'direct' }, ...scenario };
  const outcome = await attempt(input, { ...options, massDefect: true, frameBudget: 1 });
  expect(outcome.reason).toBeUndefined();
  const { values, absent } = outcome.snapshot.fields.find(({ name }) => name === 'massDefect');
  const peak = Math.max(...values.map(Math.abs));
  return { total: outcome.result.figures.massDefect, cells: [...values], peak, absent };
}

const cube = (d, n, length = 1) => ({
  type: ['interval', 'rectangle', 'box'][d - 1],
  size: Array(d).fill(length),
  cells: Array(d).fill(n),
  regions: { stiff: `x > ${length / 2}` },
});

/** Every term of the balance that the scheme can take, over steps that grow. */
function everything(method, d) {
  const { limits = {} } = schemes[method.scheme];
  const problem = loaded(d, limits.networks ? 1 : 2);
  const { networks } = problem.material;
  const unless = (feature, value) => (limits[feature] ? [] : [value]);
  networks[0].source = 'exp(x*t)';
  networks.at(-1).fluidWeight = ['sin(y + t)', 1, 0].slice(0, d);
  if (d === 2 && !limits.anisotropy)
    networks[0].k = [
      [0.04, 0.01],
      [0.01, 0.02],
    ];
  const leakage = { coefficient: 0.2, pressure: 'cos(x + t)' };
  problem.boundary.push(
    ...unless('leakage', { on: 'bottom', leakage }),
    ...unless('plate', { on: 'right', plate: { force: 1 } }),
  );
  return {
    ...problem,
    pointSources: unless('pointSource', { at: Array(d).fill(0.5), rate: networks.map(() => 't') }),
    time: { step: 0.2, steps: 2, growth: 1.5 },
    mesh: { ...cube(d, 2), ...(schemes[method.scheme].polygons && { tiles: 'voronoi' }) },
    method,
  };
}

/** The indicator of a cell must be a test function for the pressure, and for any total pressure. */
function isConservative({ scheme, ...options }, d) {
  const scalars = schemes[scheme]
    .fields(d, 1, options)
    .filter(({ name }) => ['p1', 'ξ', 'totalPressure'].includes(name));
  return scalars.every(({ element }) => element.dofsPerEntity[d] > 0);
}

const methods = Object.entries(schemes).flatMap(([scheme, { variants = [] }]) =>
  [{}, ...variants].map((options) => ({ scheme, ...options })),
);

describe('every scheme', () => {
  it.each(methods.filter((method) => isConservative(method, 2)))(
    '%j balances each cell',
    async (method) => {
      const problem = everything({ ...method, integrator: 'crank-nicolson' }, 2);
      expect((await defectOf(problem)).peak).toBeLessThan(ROUNDING);
    },
  );

  it.each(methods.filter((method) => !isConservative(method, 2) && !method.order))(
    '%j has a defect that falls with h',
    async (method) => {
      const root = asFile(irregularBox(2, 2));
      const at = (refine) => defectOf({ ...smooth(2), mesh: meshFile(refine), method }, root);
      const [coarse, fine] = [await at(1), await at(2)];
      expect(fine.total).toBeGreaterThan(1e4 * ROUNDING);
      expect(Math.log2(coarse.total / fine.total)).toBeGreaterThan(0.8);
    },
  );

  const having = (test) => Object.keys(schemes).filter((scheme) => test(schemes[scheme]));

  it.each(having(({ dimensions }) => dimensions.includes(3)))('%s in 3D', async (scheme) => {
    const { peak } = await defectOf({
      ...loaded(3, 1),
      mesh: cube(3, 1),
      regions: {},
      method: { scheme },
    });
    expect(peak < ROUNDING).toBe(isConservative({ scheme }, 3));
  });

  it.each(having(({ limits }) => !limits?.elasticRegion))(
    '%s beside an elastic region',
    async (scheme) => {
      const regions = { stiff: { elastic: true } };
      const problem = { ...loaded(2, 1), regions, mesh: cube(2, 2), method: { scheme } };
      const { peak, cells, absent } = await defectOf(problem);
      expect(peak < ROUNDING).toBe(isConservative({ scheme }, 2));
      expect(cells.filter((_, cell) => absent.cell[cell])).toEqual([0, 0, 0, 0]);
    },
  );
});

it.each(integrators)('follows %s through a start, and steps that grow', async (integrator) => {
  const time = { step: 0.2, steps: 3, growth: 1.5 };
  for (const scheme of ['bubble-rt0-p0', 'interface-dg']) {
    const problem = { ...everything({ scheme, integrator }, 2), time };
    for (const changes of [{ initial: { state: 'undrained' } }, { time: { step: 0.2 } }])
      expect((await defectOf({ ...problem, ...changes })).peak).toBeLessThan(ROUNDING);
  }
});

it('is what a calculation by hand gives for −p″ = 1 on four intervals', async () => {
  // p is exact at the nodes, so the fluxes are ∓3/8, ∓1/4 and 0. Each end cell is supplied 1/4
  // and loses 1/8. The turnover is 1 from the source and 7/4 through the cells' ends.
  const { total, cells } = await defectOf({
    mesh: cube(1, 4),
    material: { E: 1, nu: 0, networks: [{ k: 1, alpha: 0, storage: 0, source: 1 }] },
    boundary: [{ on: '*', displacement: [0], pressure: [0] }],
    method: { scheme: 'p1-p1' },
  });
  expectNear([total, ...cells], [1 / 11, -2 / 11, 0, 0, -2 / 11], 1e-12);
});

it('is the same in any units', async () => {
  const inUnits = (units) =>
    defectOf({ ...loaded(2, 2, units), mesh: cube(2, 4, units.L), method: { scheme: 'mini' } });
  const [one, other] = [
    await inUnits({ L: 1, S: 1, T: 1 }),
    await inUnits({ L: 1e3, S: 1e-6, T: 1e-5 }),
  ];
  expect(one.total).toBeGreaterThan(1e-3);
  expectNear([other.total, ...other.cells], [one.total, ...one.cells], 1e-8);
});

it.each([
  ['nothing happens', { on: 'top', pressure: [0] }, 0],
  ['the body is only shifted', { on: 'top', pressure: [0] }, 0.3],
  ['the fluid has drained', { on: 'top', traction: [0, -1], pressure: [0] }, 0],
  ['the fluid carries the load', { on: 'top', traction: [0, -1] }, 0],
])('stays at rounding when %s', async (_name, top, shift) => {
  const { peak } = await defectOf({
    mesh: cube(2, 3),
    material: { E: 1, nu: 0, networks: [{ k: 1, alpha: 1, storage: 0 }] },
    boundary: [
      { on: 'left', displacement: [0, null] },
      { on: 'right', displacement: [0, null] },
      { on: 'bottom', displacement: [0, shift] },
      top,
    ],
    time: { step: 10, steps: 14 },
    method: { scheme: 'taylor-hood' },
  });
  expect(peak).toBeLessThan(ROUNDING);
});

it('shows that a solver stopped early', async () => {
  const solver = { type: 'block', tolerance: 1e-2 };
  const { total } = await defectOf({ ...loaded(2, 2), mesh: cube(2, 4), solver });
  expect(total).toBeGreaterThan(1e4 * ROUNDING);
});

it('is computed only on request, as by a survey', async () => {
  const scenario = { ...smooth(2), mesh: cube(2, 2), method: { scheme: 'p1-p1' } };
  expect((await solve(scenario)).figures).toBeUndefined();
  const { value } = await survey({ scenarios: [scenario], measures: ['massDefect'] }).next();
  expect(value.values.massDefect).toBeCloseTo((await defectOf(scenario)).total, 8);
});
