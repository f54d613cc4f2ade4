import { describe, expect, it } from 'vitest';
import { recordResults } from '../../src/run/outputs/recorder.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { run, solve } from '../../src/run/run.ts';

const smooth = (n, method, changes) =>
  solve({ preset: 'interface', mesh: { cells: [n, n] }, method, ...changes });

/** Order 1 holds this solution, with μ = λ = 1. On the right, σn = (9, 0) t − p n + σ₀n and w·n = −3t + 2. */
const everyKindOfData = {
  mesh: { type: 'rectangle', cells: [2, 2] },
  material: {
    E: 2.5,
    nu: 0.25,
    networks: [
      {
        k: [
          [2, 1],
          [1, 3],
        ],
        alpha: 0,
        storage: 0.1,
        fluidWeight: [1, 0],
      },
      { k: 1, alpha: 1, storage: 0.2 },
    ],
    transfer: [
      [0, 0.5],
      [0.5, 0],
    ],
  },
  exact: { displacement: ['2*t*x', '3*t*y'], pressure: ['t*(x + y)', 't'] },
  initial: {
    stress: [
      [1, 0],
      [0, 2],
    ],
  },
  boundary: [
    { on: 'left', displacement: [0, null], pressure: 'exact' },
    { on: 'bottom', normalDisplacement: 0, pressure: 'exact' },
    { on: 'right', traction: ['8*t + 1', 0], flux: ['2 - 3*t', 0] },
    {
      on: 'top',
      normalLoad: '-10*t - 2',
      leakage: { coefficient: 2, pressure: ['t*(x + 1) - (1 - 4*t)/2', 't'] },
    },
  ],
  time: { step: 0.5, steps: 2 },
};

describe.each(['interface', 'interface-dg'])('%s', (scheme) => {
  it('finds no error in a solution that it holds, whatever the data', async () => {
    const { figures, errors } = await solve({ ...everyKindOfData, method: { scheme } });
    expect(errors.pressureL2).toBeLessThan(1e-11);
    expect(figures.energyError).toBeLessThan(1e-10);
    expect(figures.estimator).toBeLessThan(1e-10);
  });

  it('estimates an error of the flow alone with a constant effectivity', async () => {
    const flow = {
      material: { E: 1, nu: 0.3, networks: [{ k: 1, alpha: 0, storage: 1 }] },
      exact: { displacement: [0, 0] },
    };
    const method = { scheme };
    const [coarse, fine] = [await smooth(4, method, flow), await smooth(8, method, flow)];
    expect(coarse.figures.momentumResidual).toBe(0);
    expect(coarse.figures.energyError / fine.figures.energyError).toBeCloseTo(2, 0.7);
    expect(coarse.figures.effectivity / fine.figures.effectivity).toBeCloseTo(1, 1);
  });

  it('needs no more MINRES iterations on a finer mesh, or across a contrast of 1000', async () => {
    const solver = { type: 'block', krylov: 'minres', shape: 'diagonal', norm: 'preconditioned' };
    const count = async (n, E) =>
      (await smooth(n, { scheme }, { solver, regions: { cap: { E } } })).iterations[0];
    const first = await count(4, 60);
    expect(await count(8, 60)).toBeLessThan(1.3 * first);
    expect(await count(8, 3e4)).toBeLessThan(1.5 * first);
  });
});

describe('the smooth solution of Badia et al.', () => {
  it.each([1, 2])('converges at order %d with a constant effectivity', async (order) => {
    const [coarse, fine] = [await smooth(4, { order }), await smooth(8, { order })];
    const ratio = (name) => coarse.figures[name] / fine.figures[name];
    expect(Math.abs(Math.log2(ratio('energyError')) - order)).toBeLessThan(0.05);
    expect(Math.abs(ratio('effectivity') - 1)).toBeLessThan(0.01);
  });

  it('has the momentum residual that Table 7.1 divides by', async () => {
    const { figures } = await smooth(8, { order: 2, penalty: 2500 });
    expect(88.5 / figures.momentumResidual).toBeCloseTo(0.0696, 3.7);
  });

  it('serves a continuous scheme too', async () => {
    const errorsAt = async (n) => (await smooth(n, { scheme: 'total-pressure' })).errors;
    const [coarse, fine] = [await errorsAt(4), await errorsAt(8)];
    expect(coarse.displacementH1 / fine.displacementH1).toBeGreaterThan(3.5);
    expect(coarse.pressureL2 / fine.pressureL2).toBeGreaterThan(3.5);
  });
});

describe('adaptivity', () => {
  const lShape = (adapt) => ({ preset: 'l-shape', method: { order: 1 }, adapt });

  it('restores the optimal rate on the L-shape, and stops at its budget', async () => {
    const { cycles, notices } = await solve(lShape({ cycles: 30, maxUnknowns: 5000 }));
    const [from, to] = [cycles.at(-2), cycles.at(-1)];
    const rate = Math.log(from.error / to.error) / Math.log(to.unknowns / from.unknowns);
    expect(rate).toBeGreaterThan(0.45);
    expect(to.unknowns).toBeLessThan(5000);
    expect(notices).toEqual([expect.stringMatching(/maxUnknowns/)]);
  });

  it('reports and records every mesh, with indicators that add up to the estimator', async () => {
    const scenario = lShape({ cycles: 2, smooth: true });
    const files = new Map();
    const write = async (name, content) => files.set(name, [...content].join(''));
    const record = recordResults({ write, append: async () => {} }, resolveScenario(scenario));
    const events = [];
    for await (const event of run(scenario, { frameBudget: 1 })) {
      events.push(event);
      await record(event);
    }
    const ofType = (wanted) => events.filter(({ type }) => type === wanted);
    const { cycles } = ofType('done')[0].result;
    expect(ofType('start').map((start) => start.cycles.length)).toEqual([0, 1, 2]);
    ofType('step').forEach(({ fields }, n) => {
      const { values } = fields.find(({ name }) => name === 'indicator');
      expect(Math.hypot(...values) / cycles[n].estimator).toBeCloseTo(1, 12);
      expect(files.get(`cycle-0${n}-step-0001.vtu`)).toContain(`NumberOfCells="${values.length}"`);
    });
    expect(files.get('cycles.pvd')).toContain('cycle-01-step-0001.vtu');
    expect(files.get('cycles.csv').trim().split('\n')).toHaveLength(4);
  });

  it.each([
    ['adapt.cycles', { method: { scheme: 'total-pressure' } }],
    ['adapt.cycles', { method: { integrator: 'crank-nicolson' } }],
    ['adapt.fraction', { adapt: { fraction: 0 } }],
    ['exact.byRegion', { regions: { solid: { elastic: false, networks: [{ k: 2 }] } } }],
    ['mesh', { mesh: { without: 'x > 5' } }],
    ['mesh.without', { mesh: { without: 'x >' } }],
  ])('refuses %s in %j', async (path, changes) => {
    const refusal = solve({ preset: 'l-shape', ...changes });
    await expect(refusal).rejects.toMatchObject({ issues: [{ path }] });
  });
});
