import { describe, expect, it } from 'vitest';
import { annulus } from '../../src/mesh/annulus.ts';
import { Mesh } from '../../src/mesh/mesh.ts';
import { solve } from '../../src/run/run.ts';
import { exportSystem } from '../../src/run/export/system.ts';
import { attempt } from '../../src/studies/attempt.ts';
import { peakOf } from '../../src/studies/vertex-norms.ts';
import { asFile, meshFile } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';

const method = { scheme: 'total-pressure' };
const square = (n) => ({ type: 'rectangle', cells: [n, n] });
const values = ({ probes }, key) => probes.flatMap((probe) => probe[key]);

const bracket = (n, nu, k) => ({
  mesh: square(n),
  material: {
    E: 1,
    nu,
    networks: [
      { k, alpha: 0.6, storage: 1e-6 },
      { k: k / 10, alpha: 0.4, storage: 1e-6 },
    ],
  },
  boundary: [
    { on: 'left', displacement: [0, 0] },
    { on: 'top', traction: [0, -1], pressure: 0 },
  ],
  method,
  probes: [[0.7, 0.6]],
});

describe('the total-pressure scheme', () => {
  it.each([0.3, 0, -0.9])('holds a quadratic u and a linear p exactly at ν = %d', async (nu) => {
    const { errors } = await solve(
      {
        mesh: square(2),
        material: { E: 1, nu, networks: [{ k: 1, alpha: 0.8, storage: 0.1 }] },
        exact: { displacement: ['(1+t) * x^2', '(2-t) * x*y'], pressure: '(1+t) * (x - 2*y)' },
        boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
        initial: { displacement: 'exact', pressure: 'exact' },
        time: { step: 0.1, steps: 2 },
        method,
      },
      { allErrors: true },
    );
    expect(errors.displacementEnergy + errors.pressureH1).toBeLessThan(1e-10);
    if (nu > 0) expect(errors.totalPressureH1).toBeLessThan(1e-10);
    else expect(errors).not.toHaveProperty('totalPressureH1');
  });

  it('lets ξ jump between layers, so that a layered column is exact', async () => {
    const layers = [
      { E: 1, nu: 0.25, modulus: 1.2 },
      { E: 9, nu: 0.4, modulus: 135 / 7 },
      { E: 2, nu: 0, modulus: 2 },
    ].map(({ modulus, ...solid }) => ({ solid, strain: -1 / modulus }));
    const result = await solve({
      mesh: { type: 'rectangle', size: [1, 3], cells: [2, 3], regions: { b: 'y > 1', c: 'y > 2' } },
      material: { ...layers[0].solid, networks: [{ k: 1, alpha: 0, storage: 1 }] },
      regions: { b: layers[1].solid, c: layers[2].solid },
      boundary: [
        { on: ['left', 'right', 'bottom'], normalDisplacement: 0 },
        { on: 'top', normalLoad: 1 },
      ],
      method,
      probes: [1, 2, 3].map((y) => [0.3, y]),
    });
    const [a, b, c] = layers.map(({ strain }) => strain);
    expectNear(values(result, 'u'), [0, a, 0, a + b, 0, a + b + c], 1e-10);
  });

  it('takes few iterations with one AMG cycle per block, for any ν, k and h', async () => {
    const solver = { type: 'block', inner: 'amg', innerCycles: 1 };
    for (const given of [
      [6, 0.3, 1],
      [18, 0.3, 1],
      [12, 0.49999, 1],
      [12, 0.49999, 1e-8],
      [12, 0, 1e-8],
    ]) {
      const { converged, iterations } = await solve({ ...bracket(...given), solver });
      expect([converged, iterations[0] <= 30]).toEqual([true, true]);
    }
  });

  it('lags the pressure by one step in the one-pass algorithm', async () => {
    const start = { initial: { pressure: 'x * (1-y)' }, ...bracket(4, 0.3, 1) };
    const solver = { type: 'split', splitting: 'mechanics-first', passes: 1 };
    const [short, long] = await Promise.all(
      [1e-3, 1].map((step) => solve({ ...start, time: { step }, solver })),
    );
    // The first displacement sees only the initial pressure, whatever the step.
    expectNear(values(short, 'u'), values(long, 'u'), 1e-10);
    expect(Math.abs(values(short, 'p')[0] - values(long, 'p')[0])).toBeGreaterThan(0.01);
  });

  it('refuses other degrees', async () => {
    const scenario = { ...bracket(2, 0.3, 1), method: { ...method, order: 1 } };
    await expect(solve(scenario)).rejects.toMatchObject({ issues: [{ path: 'method.order' }] });
  });
});

describe('Crank–Nicolson', () => {
  const integrator = 'crank-nicolson';

  it.each(['total-pressure', 'bubble-rt0-p0'])(
    'is of second order and keeps the balance with %s',
    async (scheme) => {
      const results = [];
      for (const steps of [16, 32, 64]) {
        results.push(
          await solve({
            ...bracket(2, 0.3, 0.1),
            material: { E: 1, nu: 0.3, networks: [{ k: 0.1, storage: 1, source: 't' }] },
            boundary: [
              { on: 'left', displacement: [0, 0], pressure: 't^3' },
              { on: 'top', plate: { force: 't^2' }, flux: 't^2' },
              { on: 'right', leakage: { coefficient: 1, pressure: 't^2' } },
            ],
            time: { step: 1 / steps, steps },
            method: { scheme, integrator },
            solver: { type: 'direct' },
          }),
        );
      }
      const [a, b, c] = results.map((result) => values(result, 'p')[0]);
      expectNear(Math.log2((a - b) / (b - c)), 2, 0.15, 1);
      const { injected, stored, drained } = results[2].balance;
      expectNear([injected, stored + drained], [0.5, 0.5], 1e-3);
      expectNear(stored + drained, injected, 1e-10);
    },
  );

  it('exports the matrix of half a backward Euler step', async () => {
    const scenario = bracket(2, 0.3, 1);
    const whole = await exportSystem({ ...scenario, method: { ...method, integrator } });
    const half = await exportSystem({ ...scenario, time: { step: 0.5 } });
    expect(whole.matrix).toEqual(half.matrix);
  });

  it('stays in an equilibrium', async () => {
    const settled = (steps, given) =>
      solve({
        ...bracket(4, 0.3, 1),
        pointSources: [{ at: [0.5, 0.5], rate: 1 }],
        initial: { state: 'equilibrium' },
        time: { step: 0.01, steps },
        method: { ...method, ...given },
      });
    const [reference, result] = [await settled(1), await settled(3, { integrator })];
    expectNear(values(result, 'p'), values(reference, 'p'), 1e-8);
    expectNear(result.balance.drained, 2 * 0.03, 1e-6);
  });
});

describe('further error norms', () => {
  it('are those of the exact solution when the computed one is zero', async () => {
    const { errors } = await solve(
      {
        mesh: square(1),
        material: { E: 2.5, nu: 0.25, networks: [{ k: 2, storage: 1, source: 0 }] },
        exact: { displacement: ['x + y', 0], pressure: '3*y' },
        bodyForce: [0, 0],
        boundary: [{ on: 'left', displacement: [0, 0] }],
        method: { scheme: 'bubble-rt0-p0' },
      },
      { allErrors: true },
    );
    // μ = λ = 1, |ε|² = 3/2 and div u = 1.
    const { displacementL2, displacementEnergy, fluxL2 } = errors;
    expectNear([displacementL2, displacementEnergy, fluxL2], [Math.sqrt(7 / 6), 2, 6], 1e-12);
  });
});

describe('the brain', () => {
  const steady = { initial: { state: 'given' }, time: { step: 1e12, steps: 1 } };

  it('swells as in an independent implementation', async () => {
    const { snapshot } = await attempt({ preset: 'edema', ...steady }, { frameBudget: 1 });
    expectNear(peakOf(snapshot, 'p1'), 3059, 0.05);
    expectNear(peakOf(snapshot, 'u'), 0.966, 0.05);
  });

  const ring = annulus([15, 52], [6, 24]);
  const cornersOn = (side) =>
    [...ring.boundaries.get(side)].flatMap((facet) => [
      ...ring.facets.vertices.subarray(2 * facet, 2 * facet + 2),
    ]);
  const boundaries = Object.entries({ ventricles: cornersOn('inner'), skull: cornersOn('outer') });
  const file = asFile(new Mesh({ ...ring, cells: ring.cells.slice(), boundaries, regions: [] }));
  const imported = { mesh: meshFile(), probes: [[45, 1]], cuts: [] };

  it('has a steady pressure that ignores E and ν, and a displacement as 1/E', async () => {
    const at = (material) => solve({ preset: 'edema', ...imported, ...steady, material }, file);
    const [base, stiff, other] = [await at({}), await at({ E: 90100 }), await at({ nu: 0.499 })];
    expect(values(base, 'p')[0]).toBeGreaterThan(1500);
    for (const each of [stiff, other]) expectNear(values(each, 'p'), values(base, 'p'), 1e-6);
    const tenfold = values(stiff, 'u').map((u) => 10 * u);
    expectNear(tenfold, values(base, 'u'), 1e-6);
  });

  it('stays healthy without discs, and says so when they miss', async () => {
    const discs = [{ centre: [0, 0], radius: 1 }];
    const scenario = { preset: 'edema', ...imported, time: { steps: 2 } };
    const missed = await solve({ ...scenario, regions: { injury: { discs } } }, file);
    expect(missed.notices).toContainEqual(expect.stringMatching(/cover the centre of no cell/));
    const { probes, balance } = await solve(
      { ...scenario, regions: { injury: { discs: [] } } },
      file,
    );
    expect(probes).toEqual(missed.probes);
    expectNear(probes[0].p[0], 1085, 15 / 1085);
    expect(Math.abs(balance.stored)).toBeLessThan(1e-8);
  });

  it('pulsates on an imported mesh', async () => {
    const scenario = { preset: 'brain-slice', ...imported, probes: [[52, 0]], time: { steps: 20 } };
    const [{ p }] = (await solve(scenario, file)).probes;
    expectNear(
      p.slice(0, 3),
      [7, 80, 6].map((mmHg) => 133.32 * mmHg),
      1e-10,
    );
  });

  it('drifts by the transfer between its networks', async () => {
    const { probes, time } = await solve({ preset: 'brain-slice', time: { step: 0.1, steps: 10 } });
    // s₄ ṗ₄ = Σ β (pⱼ − p₄), in mmHg. The squeeze of the solid cancels over a heartbeat.
    const rate = (1e-6 * (5 + 70 + 6 - 3 * 38)) / 2.9e-4;
    expectNear((probes[2].p[3] / 133.32 - 38) / time, rate, 0.05);
  });
});
