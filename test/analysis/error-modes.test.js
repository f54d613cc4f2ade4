// Published values: Tables 2.1 and 4.1 and Figs. 2.1 and 2.2 of Adler, He, Hu, MacLachlan and Ohm.
import { describe, expect, it } from 'vitest';
import { neighbourCorrelation } from '../../src/analysis/error-modes/alternation.ts';
import { divergenceFreeFunctions, patchAt } from '../../src/analysis/error-modes/patch.ts';
import { sampleCells } from '../../src/fem/evaluate.ts';
import { cellMean, div } from '../../src/fem/forms.ts';
import { assembleSystem } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { semidefiniteRank } from '../../src/linalg/dense.ts';
import { box } from '../../src/mesh/box.ts';
import { meshMeasure } from '../../src/mesh/geometry.ts';
import { Mesh } from '../../src/mesh/mesh.ts';
import { alternatingScenario } from '../../src/analysis/error-modes/figure.ts';
import { vankaPatch } from '../../src/analysis/error-modes/patch-view.ts';
import { findHindrance } from '../../src/analysis/error-modes/scope.ts';
import { traceCycle } from '../../src/analysis/error-modes/trace.ts';
import { prepare } from '../../src/run/prepare.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';

const curl = (solver, more) => ({ preset: 'curl', mesh: { cells: [8, 8] }, solver, ...more });
const onFile = (refine) => ({
  mesh: meshFile(refine),
  material: { E: 1, nu: 0.3, networks: [{ k: 1, alpha: 1, storage: 1 }] },
  boundary: [{ on: '*', displacement: [0, 0] }],
});
const noise = { type: 'random', seed: 1 };
const trace = (scenario, start = noise, cycle = 0, options = {}) =>
  traceCycle({ scenario, start, cycle }, options);
const path = ({ stages }) => stages.map(({ kind, level }) => kind + level).join(' ');
const peak = (values) => Math.max(...values.map(Math.abs));
const reduction = ({ stages }) => stages.at(-1).norms.total / stages[0].norms.total;
const wave = (halfWaves) => ({ type: 'wave', target: { field: 'u', axis: 1 }, halfWaves });

describe('the stages of a cycle', () => {
  it('follow the sweeps, the levels and the shape', async () => {
    expect(path(await trace(curl({})))).toBe('start0 solve1 correct0 postsmooth0');
    expect(path(await trace(curl({ levels: 3, cycle: 'W', sweeps: [1, 0] })))).toBe(
      'start0 presmooth0 restrict1 presmooth1 solve2 correct1 presmooth1 solve2 correct1 correct0',
    );
  });

  it('carry on from one cycle to the next, on an imported mesh too', async () => {
    const file = asFile(irregularBox(2, 3));
    const [second, third] = [
      await trace(onFile(2), noise, 1, file),
      await trace(onFile(2), noise, 2, file),
    ];
    expect(third.stages[0].fields).toEqual(second.stages.at(-1).fields);
    expect(third.history[0][0].total).toBeCloseTo(1, 12);
    expect(third.history[2].at(-1)).toEqual(third.stages.at(-1).norms);
    expect(third.stages.at(-1).norms.total).toBeLessThan(0.01);
  });

  it('hand a smooth wave down unchanged, and leave a rough one to the smoother', async () => {
    const scenario = curl(
      { levels: 3, sweeps: 1 },
      { mesh: { cells: [16, 16] }, material: { nu: 0 } },
    );
    const [start, smoothed, restricted, , , , solved] = (await trace(scenario, wave([1, 1])))
      .stages;
    expect(peak(start.fields[1].values)).toBeCloseTo(1, 12);
    expect(peak(start.fields[0].values)).toBe(0);
    expect(smoothed.norms.total).toBeGreaterThan(0.7);
    expect(Math.max(...restricted.fields[1].values) / peak(smoothed.fields[1].values)).toBeCloseTo(
      1,
      1,
    );
    expect(solved.norms.total).toBeLessThan(0.2 * restricted.norms.total);
    expect((await trace(scenario, wave([12, 12]))).stages[1].norms.total).toBeLessThan(0.3);
  });

  it('have norms that do not depend on the units', async () => {
    const inUnits = (stress) => {
      const material = { E: stress, networks: [{ k: 1e-3 / stress, storage: 0.1 / stress }] };
      return trace(curl({}, { material }));
    };
    expect(reduction(await inUnits(1e9))).toBeCloseTo(reduction(await inUnits(1)), 8);
  });

  it('start from paint where it was put, and from nothing without any', async () => {
    const painted = (dabs) => ({ type: 'painted', target: { field: 'u', axis: 0 }, dabs });
    const dab = { x: 0.25, y: 0.5, radius: 0.1, sign: -1 };
    const { stages, meshes } = await trace(curl({}), painted([dab]));
    const touched = [...stages[0].fields[0].values].flatMap((value, v) =>
      value === 0 ? [] : [[...meshes[0].coordinates.subarray(2 * v, 2 * v + 2), value]],
    );
    expect(touched).toEqual([[0.25, 0.5, -1]]);
    const blank = await trace(curl({}), painted([]), 3);
    expect(blank).toMatchObject({ cycle: 0, isLast: true });
    expect(blank.stages.at(-1).norms.total).toBe(0);
  });

  it('end before a diverging error overflows', async () => {
    const wild = await trace(
      curl({ smoother: 'vanka-additive', omega: 1.9, sweeps: 4 }),
      noise,
      99,
    );
    expect(wild.isLast).toBe(true);
    expect(wild.cycle).toBeLessThan(50);
    expect(wild.stages.at(-1).norms.total).toBeGreaterThan(1e60);
    expect(wild.stages.at(-1).norms.total).toBeLessThan(1e80);
  });
});

describe('the slowest mode at ν = 0.49', () => {
  const slowest = (changes) => trace({ ...alternatingScenario, ...changes }, { type: 'slowest' });

  it('is measured by a correlation of −1 for alternating cells', () => {
    const mesh = box([1, 1], [4, 4]);
    const signs = new Float64Array(mesh.cellCount).map((_, cell) => (cell % 2 ? 2 : -2));
    expect(neighbourCorrelation(mesh, signs)).toBe(-1);
    expect(neighbourCorrelation(mesh, signs.map(Math.abs))).toBe(1);
  });

  it('with exact quadrature has a linear part whose divergence alternates', async () => {
    const mode = await slowest();
    const { linear, whole } = mode.stages[0].divergences;
    expect(Math.abs(mode.factor - 0.794)).toBeLessThan(0.03);
    expect(reduction(mode)).toBeCloseTo(mode.factor, 2);
    expect(linear.correlation).toBeLessThan(-0.5);
    expect(peak(whole.field.values)).toBeLessThan(0.15 * peak(linear.field.values));
  });

  it('with the published remedies has the factor of Table 4.1, and alternates less', async () => {
    const solver = { ...alternatingScenario.solver, interpolation: 'published', omega: 0.74 };
    const { factor, stages } = await slowest({ solver, method: {} });
    expect(Math.abs(factor - 0.57)).toBeLessThan(0.03);
    expect(stages[0].divergences.linear.correlation).toBeGreaterThan(-0.4);
  });

  it('with reduced quadrature and the default cycle is fast, and alternates less', async () => {
    const exact = await slowest({ solver: {} });
    const reduced = await slowest({ solver: {}, method: {} });
    expect(exact.factor).toBeGreaterThan(0.6);
    expect(exact.stages[0].divergences.linear.correlation).toBeLessThan(-0.4);
    expect(reduced.factor).toBeLessThan(0.2);
    expect(reduced.stages[0].divergences.linear.correlation).toBeGreaterThan(-0.4);
  });
});

describe('a Vanka patch', () => {
  const middle = (scenario, level = 0) => vankaPatch({ scenario, level, near: [0.49, 0.52] });

  it('has 20 unknowns, two translations and an eddy', async () => {
    const { vertex, cells, unknowns, functions } = await middle(curl({}), 1);
    const count = (wanted) => unknowns.filter(({ kind }) => kind === wanted).length;
    expect(vertex).toEqual([0.5, 0.5]);
    expect(Math.max(...cells.flat(2))).toBe(0.75);
    expect(['displacement', 'bubble', 'flux', 'pressure'].map(count)).toEqual([2, 6, 6, 6]);
    expect(functions.map(({ atVertex }) => atVertex.join())).toEqual(['1,0', '0,1', '0,0']);
    for (const { divergence, meanDivergence } of functions) {
      expect(divergence).toBeGreaterThan(0.3);
      expect(meanDivergence).toBeLessThan(1e-14);
    }
    const turns = functions[2].arrows.map(({ at: [x, y], value: [u, v] }) =>
      Math.sign((x - 0.5) * v - (y - 0.5) * u),
    );
    expect(Math.abs(turns.reduce((sum, turn) => sum + turn))).toBe(54);
  });

  it('has no divergence-free function without bubbles', async () => {
    const { unknowns, functions } = await middle(curl({}, { method: { scheme: 'p1-rt0-p0' } }));
    expect([unknowns.length, functions.length]).toEqual([14, 0]);
  });

  it.each([1, 2, 3])('has three at each inner vertex of irregular mesh %i', async (seed) => {
    const { problem, discretisation } = await prepare(onFile(0), asFile(irregularBox(2, 4, seed)));
    const { mesh } = problem;
    const u = discretisation.displacement;
    withArena((arena) => {
      const system = assembleSystem(mesh, discretisation, arena);
      for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
        const isInner = mesh.coordinates
          .subarray(2 * vertex, 2 * vertex + 2)
          .every((x) => x > 0 && x < 1);
        const functions = divergenceFreeFunctions(system, patchAt(system, vertex), u);
        const gram = functions.map((a) =>
          functions.map((b) => a.reduce((sum, x, i) => sum + x * b[i], 0)),
        );
        expect([functions.length, semidefiniteRank(gram, 1e-6)]).toEqual(isInner ? [3, 3] : [0, 0]);
        for (const x of functions) {
          expect(peak(sampleCells(system.space, cellMean(div(u)), x))).toBeLessThan(1e-12);
        }
      }
    });
  });
});

describe('the cellwise cycle', () => {
  const file = asFile(irregularBox(2, 12));

  it('runs on a mesh that refines nothing, and shows coarse meshes of the same area', async () => {
    const { settings, meshes, history } = await trace(
      { ...onFile(0), solver: { levels: 3 } },
      noise,
      4,
      file,
    );
    expect(settings).toMatchObject({ smoother: 'cellwise', levels: 3 });
    expect(
      meshes.map((mesh) => meshMeasure(new Mesh({ ...mesh, boundaries: [], regions: [] }))),
    ).toEqual([1, 1, 1].map((area) => expect.closeTo(area, 12)));
    expect(meshes[1].cells.length).toBeLessThan(meshes[0].cells.length / 3);
    expect(history[0][0].total).toBeCloseTo(1, 12);
    expect(history[4].at(-1).total).toBeLessThan(1e-3);
  });

  it('hands a smooth pressure down, with the flux that Darcy’s law gives it', async () => {
    const scenario = { ...onFile(0), boundary: [{ on: '*', displacement: [0, 0], pressure: 0 }] };
    const start = { type: 'wave', target: { field: 'p1', axis: 0 }, halfWaves: [1, 1] };
    const { stages } = await trace(scenario, start, 0, file);
    for (const { fields } of stages.slice(0, 2)) {
      const peakOf = (wanted) => peak(fields.find(({ name }) => name === wanted).values);
      expect(Math.abs(peakOf('p1') - 1)).toBeLessThan(0.15);
      expect(Math.abs(peakOf('w1') / Math.PI - 1)).toBeLessThan(0.3);
    }
  });

  it('finds a slowest mode in 3D, which each cycle reduces by its factor', async () => {
    const mode = await trace({ preset: 'cryer' }, { type: 'slowest' });
    expect(mode.stages[0].fields.map(({ name }) => name)).toEqual([
      'ux',
      'uy',
      'uz',
      'p1',
      'w1',
      'totalPressure',
    ]);
    expect(Math.abs(reduction(mode) - mode.factor)).toBeLessThan(0.03);
  });
});

it('a wave whose nodes are the vertices is zero there, and not rounding noise', async () => {
  const [start] = (await trace(curl({}), wave([8, 2]))).stages;
  expect(peak(start.fields[1].values)).toBe(0);
  expect(peak(start.divergences.linear.field.values)).toBe(0);
});

describe('a scenario without a cycle to show', () => {
  const file = asFile(irregularBox(2, 3));
  it.each([
    [
      'a fine grid',
      curl({ levels: 7 }, { mesh: { cells: [256, 128] } }),
      /too fine/,
      'Use 32 × 16 cells',
    ],
    ['a fine file', onFile(6), /too fine/, 'Undo one refinement'],
    ['a column', { preset: 'terzaghi-1d' }, /1D/, expect.stringContaining('a clamped square')],
    ['the direct solver', curl({ type: 'direct' }), /no multigrid/, 'Use multigrid'],
  ])('gets a reason and a remedy that works: %s', async (_, scenario, reason, remedy) => {
    const hindrance = await trace(scenario, noise, 0, file);
    expect(hindrance).toMatchObject({ message: expect.stringMatching(reason), remedy });
    expect(await findHindrance(hindrance.remedied, file)).toBeUndefined();
  });

  it.each(Object.keys(presets))('is at most one click from a cycle: %s', async (preset) => {
    const hindrance = await findHindrance({ preset });
    const { stages } = await trace(hindrance?.remedied ?? { preset }, wave([1, 1]));
    expect(stages.at(-1).norms.total).toBeGreaterThan(0);
  });
});
