import { describe, expect, it } from 'vitest';
import { box } from '../../src/mesh/box.ts';
import { run, solve } from '../../src/run/run.ts';
import { asFile, irregularBox, mapped, meshFile } from '../support/meshes.js';
import { expectNear, square } from '../support/numbers.js';

// μ = λ = 1
const solid = { E: 2.5, nu: 0.25 };
const uncoupled = { ...solid, networks: [{ k: 1, alpha: 0, storage: 1 }] };
const steady = { step: 1e12, steps: 1 };
const valuesOf = ({ probes }, key) => probes.map((probe) => probe[key]);

describe.each([2, 3])('in %iD', (d) => {
  const cut = (list) => list.slice(0, d);
  const turnPlane = (v, a, b, angle) =>
    v
      .with(a, v[a] * Math.cos(angle) - v[b] * Math.sin(angle))
      .with(b, v[a] * Math.sin(angle) + v[b] * Math.cos(angle));
  const turn = (v) =>
    d === 2 ? turnPlane(v, 0, 1, 0.5) : turnPlane(turnPlane(v, 0, 1, 0.5), 1, 2, 1.1);
  const root = irregularBox(d, d === 2 ? 3 : 2);

  it.each(['direct', 'multigrid'])(
    'turning mesh and load turns the solution, under %s',
    async (type) => {
      const solveTurned = (map) => {
        const principal = [0.1, 0.02, 0.5];
        const axes = cut([0, 1, 2]).map((a) => map(cut([0, 0, 0].with(a, 1))));
        const entry = (a, b) =>
          axes.reduce((sum, axis, n) => sum + principal[n] * (axis[a] * axis[b]), 0);
        const scenario = {
          mesh: meshFile(d === 2 ? 3 : 1),
          material: {
            E: 10,
            nu: 0.49,
            density: 2,
            networks: [
              { k: axes.map((_, a) => axes.map((_, b) => entry(a, b))), storage: 0.01, density: 1 },
            ],
          },
          gravity: map(cut([0.2, -1, 0.3])),
          boundary: [
            { on: '*', normalDisplacement: 0 },
            {
              on: 'left',
              normalDisplacement: '-0.01*t',
              leakage: { coefficient: 0.3, pressure: 0.5 },
            },
            { on: 'right', tangentialDisplacement: 0, normalLoad: 0.4 },
            { on: 'top', plate: { force: '1 + t' }, pressure: 0 },
          ],
          pointSources: [{ at: map(cut([0.52, 0.41, 0.33])), rate: 0.05 }],
          time: { step: 0.5, steps: 2 },
          solver: { type, tolerance: 1e-10 },
          probes: [map(cut([0.31, 0.43, 0.27])), map(cut([0.83, 0.91, 0.79]))],
        };
        return solve(scenario, asFile(mapped(root, map)));
      };
      const [upright, turned] = [await solveTurned((v) => v), await solveTurned(turn)];
      expectNear(valuesOf(turned, 'u'), valuesOf(upright, 'u').map(turn), 1e-7);
      expectNear(valuesOf(turned, 'p'), valuesOf(upright, 'p'), 1e-7);
      expectNear(turned.iterations, upright.iterations, 2, 1);

      const { injected, stored, drained } = turned.balance;
      expectNear(injected, 0.05, 1e-12);
      expectNear(stored + drained, injected, 1e-7);
    },
  );

  it('a rigid plate stays flat and carries its force over two materials', async () => {
    // With ν = 0 the halves do not interact: the strain is the force over the mean stiffness.
    const scenario = {
      mesh: meshFile(1),
      material: { ...uncoupled, E: 1, nu: 0 },
      regions: { stiff: { E: 7 } },
      boundary: [
        { on: '*', normalDisplacement: 0 },
        { on: 'top', plate: { force: 0.2 } },
      ],
      probes: [cut([0.1, 1, 1]), cut([0.9, 1, 1])],
    };
    const cube = box(cut([1, 1, 1]), cut([2, 2, 2]));
    const result = await solve(
      scenario,
      asFile(cube, (x) => (x < 0.5 ? 'soft' : 'stiff')),
    );
    expectNear(
      valuesOf(result, 'u').map((u) => u[d - 1]),
      [-0.05, -0.05],
      1e-7,
    );
  });
});

describe('a quarter of a thick ring, with radii 1 and 2', () => {
  const ring = (n) =>
    asFile(
      mapped(box([1, 1], [n, 2 * n]), ([r, s]) =>
        [Math.cos, Math.sin].map((f) => (1 + r) * f((s * Math.PI) / 2)),
      ),
    );

  it('under inner pressure and in a smooth sleeve converges to Lamé’s solution', async () => {
    // u = A r + B/r, with u(2) = 0 and σ(1) = 4A − 2B = −1.
    const radial = (r) => (-r + 4 / r) / 12;
    const errorAt = async (n) => {
      const scenario = {
        mesh: meshFile(),
        material: uncoupled,
        boundary: [
          { on: '*', normalDisplacement: 0 },
          { on: 'left', normalLoad: 1 },
        ],
        probes: [[1.5 * Math.SQRT1_2, 1.5 * Math.SQRT1_2]],
      };
      return Math.abs(
        Math.hypot(...(await solve(scenario, ring(n))).probes[0].u) / radial(1.5) - 1,
      );
    };
    const [coarse, fine] = [await errorAt(8), await errorAt(16)];
    expect(fine).toBeLessThan(2e-3);
    expect(coarse / fine).toBeGreaterThan(3);
  });

  it('slides freely along curved rollers', async () => {
    // Pushing one end by the angle 0.01 turns the whole ring by it.
    const scenario = {
      mesh: meshFile(),
      material: uncoupled,
      boundary: [
        { on: ['left', 'right'], normalDisplacement: 0 },
        { on: 'bottom', normalDisplacement: '-0.01*x' },
      ],
      probes: [[0.9, 1.2]],
    };
    expectNear((await solve(scenario, ring(32))).probes[0].u, [-0.012, 0.009], 0.02);
  });
});

const clamped = { on: 'left', displacement: [0, 0] };

it('leakage acts as a resistance in series', async () => {
  const { probes } = await solve({
    mesh: { type: 'rectangle', ...square(8) },
    material: { ...solid, networks: [{ k: [2, 1e-3], alpha: 0 }] },
    boundary: [
      { ...clamped, pressure: 5 },
      { on: 'right', leakage: { coefficient: 3, pressure: 1 } },
    ],
    probes: [[7 / 8 + 1 / 12, 1 / 24]],
  });
  const flux = (5 - 1) / (1 / 2 + 1 / 3);
  expectNear(probes[0].p, [5 - (flux / 2) * (7 / 8 + 1 / 12)], 1e-7);
});

it('a later flux replaces an earlier pressure', async () => {
  const boundary = [
    { ...clamped, pressure: 5 },
    { on: 'right', pressure: 1 },
    { on: 'right', flux: 0 },
  ];
  const mesh = { type: 'rectangle', ...square(4) };
  const { probes } = await solve({
    mesh,
    material: uncoupled,
    boundary,
    time: steady,
    probes: [[0.9, 0.4]],
  });
  expectNear(probes[0].p, [5], 1e-7);
});

it('converges with a full, varying k tensor', async () => {
  const errorAt = async (n) => {
    const k = [
      ['2 + x', 'x*y/2'],
      ['x*y/2', 1],
    ];
    const scenario = {
      preset: 'smooth',
      mesh: square(n),
      material: { ...solid, networks: [{ k }] },
    };
    return (await solve({ ...scenario, time: { step: 0.1 / n, steps: n } })).errors.pressureL2;
  };
  expectNear(Math.log2((await errorAt(8)) / (await errorAt(16))), 1, 0.1);
});

describe('a column under gravity', () => {
  const [height, rock, water, g] = [100, 2200, 1000, 9.81];
  const column = {
    mesh: { type: 'rectangle', size: [25, height], cells: [4, 16] },
    material: {
      E: 1e9,
      nu: 0.25,
      density: rock,
      networks: [{ k: 1e-11, storage: 1e-10, density: water }],
    },
    gravity: [0, -g],
    boundary: [
      { on: '*', normalDisplacement: 0 },
      { on: 'top', traction: [0, 0], pressure: 0 },
    ],
    time: { step: 100, steps: 6, growth: 10 },
    // A centroid, where a cell's pressure is second-order accurate.
    probes: [[(2 * 6.25) / 3, 6.25 / 3]],
  };
  const hydrostatic = water * g * (height - 6.25 / 3);
  const settlement = ((rock - water) * g * height ** 2) / (2 * 1.2e9);

  async function history(scenario) {
    const steps = [];
    for await (const event of run(scenario)) if (event.type === 'step') steps.push(event);
    return steps;
  }

  it('started from equilibrium stays at rest', async () => {
    const steps = await history({
      ...column,
      initial: { state: 'equilibrium' },
      probes: [...column.probes, [12.5, height]],
    });
    expect(steps.map(({ time }) => time)).toEqual([100, 1100, 11100, 111100, 1111100, 11111100]);
    for (const { probes, balance } of steps) {
      expectNear(probes[0].p, [hydrostatic], 1e-7);
      expectNear(probes[1].u, steps[0].probes[1].u, 1e-7);
      expectNear(balance.drained, 0, 1e-7, 25 * settlement);
    }
    expectNear(steps[0].probes[1].u[1], -settlement, 0.005);
  });

  it('with a balancing initial stress never moves', async () => {
    const vertical = `-${(rock - water) * g} * (${height} - y)`;
    const initial = {
      pressure: `${water * g} * (${height} - y)`,
      stress: [
        [`0.5 * ${vertical}`, 0],
        [0, vertical],
      ],
    };
    const { probes } = await solve({ ...column, initial, probes: [[12.5, height]] });
    expectNear(probes[0].u, [0, 0], 1e-3, settlement);
  });
});

it('an undrained start keeps the fluid in place and bears the load at once', async () => {
  // After one step too short to drain, the balance shows only what that step moved.
  const scenario = {
    preset: 'terzaghi',
    mesh: square(8),
    material: { networks: [{ storage: 1e-5 }] },
    initial: { state: 'undrained' },
    boundary: [
      { on: '*', normalDisplacement: 0 },
      { on: 'left', normalLoad: '1 + 2*(t > 0)', pressure: 0 },
    ],
    time: { step: 1e-9, steps: 1 },
    probes: [[0.4, 0.55]],
  };
  const skempton = 1 / (1 + (1e-5 * 3e4 * 0.6) / (1.4 * 0.2));
  expectNear((await solve(scenario)).probes[0].p, [3 * skempton], 1e-6);
});

it('reports stress, strain and line cuts of a drained column', async () => {
  const scenario = {
    preset: 'terzaghi',
    mesh: square(4),
    material: solid,
    time: steady,
    cuts: [{ from: [-1, 0.3], to: [1, 0.3], points: 5 }],
  };
  let last;
  for await (const event of run(scenario, { frameBudget: 1e6, derivedFields: true })) {
    if (event.type === 'step') last = event;
  }
  const field = (name) => last.fields.find((view) => view.name === name).values;
  expectNear(field('volumetricStrain'), Array(32).fill(-1 / 3), 1e-5);
  expectNear(field('effectiveStress'), Array(32).fill([-1, -1 / 3, -1 / 3, 0]), 1e-5);
  const [{ distances, values, exact }] = last.cuts;
  expect(distances).toEqual([1, 1.5, 2]);
  for (const each of [values, exact])
    expectNear(
      each.map(({ u }) => u[0]),
      [1 / 3, 1 / 6, 0],
      1e-5,
    );
});
