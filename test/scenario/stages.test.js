import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { resolveScenario, run, solve } from '../../src/index.ts';

/** The confined modulus is 1200. */
const material = { E: 1000, nu: 0.25, networks: [{ k: 1, storage: 1e-4 }] };
const M = 1200;
const drained = { step: 1e9, steps: 1 };
const solver = { type: 'direct' };
const off = { active: false };

async function eventsOf(scenario, options) {
  const events = [];
  for await (const event of run(scenario, options)) events.push(event);
  return events;
}

const fieldOf = (event, name) => event.fields.find((field) => field.name === name);
const settlements = ({ probes }) => probes.map(({ u, absent }) => (absent ? null : u.at(-1)));
const near = (values, digits = 9) =>
  values.map((value) => (value === null ? null : expect.closeTo(value, digits)));

/** A confined column of height 3, in layers of 1, with a probe on top of each. */
function column(d, rest) {
  const up = d === 2 ? 'y' : 'z';
  const sides = ['left', 'right', 'bottom', ...(d === 3 ? ['front', 'back'] : [])];
  return {
    mesh: {
      type: d === 2 ? 'rectangle' : 'box',
      size: [...Array(d - 1).fill(1), 3],
      cells: [...Array(d - 1).fill(1), 6],
      regions: { middle: `(${up} > 1) * (${up} < 2)`, upper: `${up} > 2` },
    },
    material,
    boundary: [
      { on: sides, normalDisplacement: 0 },
      { on: 'bottom', pressure: 0 },
    ],
    time: drained,
    probes: [1, 2, 3].map((height) => [...Array(d - 1).fill(0.4), height]),
    method: { scheme: 'total-pressure' },
    solver,
    ...rest,
  };
}

describe('placing and excavating', () => {
  const twoNetworks = { ...material, networks: [0.7, 0.3].map((alpha) => ({ k: 1, alpha })) };

  it.each([
    [2, material],
    [3, twoNetworks],
  ])('places fill unstressed, and counts its settlement from then, in %iD', async (d, own) => {
    const { outputs, reactions } = await solve(
      column(d, {
        material: own,
        gravity: [...Array(d - 1).fill(0), -1],
        regions: { middle: { density: 12 }, upper: { density: 24 } },
        stages: [{ regions: { middle: off, upper: off } }, { regions: { upper: off } }, {}],
      }),
    );
    // A layer shortens by the weight above it and half of its own.
    expect(outputs.map(settlements)).toEqual([
      near([0, null, null]),
      near([-12 / M, -18 / M, null]),
      near([-36 / M, -66 / M, -(24 + 24 + 12) / M]),
    ]);
    expect(reactions.bottom.at(-1)).toBeCloseTo(36, 7);
  });

  it('gives placed cells no part in the initial stress, and reports their own', async () => {
    const events = await eventsOf(
      column(2, {
        initial: { stress: [[-5, 0], [0, 0]] }, // prettier-ignore
        stages: [{ regions: { upper: off } }, {}],
      }),
      { frameBudget: Infinity, derivedFields: true },
    );
    const meshes = events.filter(({ type }) => type === 'stage').map(({ mesh }) => mesh);
    expect(meshes.map(({ cells }) => cells.length / 3)).toEqual([8, 12]);
    const last = events.findLast(({ type }) => type === 'step');
    const horizontal = fieldOf(last, 'effectiveStress').values.filter((_, k) => k % 4 === 0);
    expect([...horizontal].sort((a, b) => a - b)).toEqual(
      near([...Array(8).fill(-5), ...Array(4).fill(0)]),
    );
    expect(last.reactions.left[0]).toBeCloseTo(10, 8);
  });

  it('releases the weight of excavated cells, and loads the faces that they expose', async () => {
    const base = column(2, {
      material: { ...material, density: 12 },
      gravity: [0, -1],
      initial: { state: 'equilibrium', resetDisplacement: true },
    });
    const loaded = [...base.boundary, { on: 'exposed', normalLoad: 3 }];
    const stages = [
      { time: { end: 0 } },
      { regions: { upper: off } },
      { regions: { upper: off }, boundary: loaded, resetDisplacement: true },
    ];
    const { outputs, start } = await solve({ ...base, stages });
    expect([start, ...outputs].map(settlements)).toEqual([
      near([0, 0, 0]),
      near([12 / M, 24 / M, null]),
      near([-3 / M, -6 / M, null]),
    ]);
  });

  it.each(['bubble-rt0-p0', 'total-pressure', 'hdg'])(
    'ends in one drained state after one cut or three, with %s',
    async (scheme) => {
      const cut = (depth) => `(x < 2) * (y > ${4 - depth})`;
      const pit = (depths, time) => ({
        mesh: {
          ...{ type: 'rectangle', size: [6, 4], cells: [6, 4] },
          regions: { cut1: cut(1), cut2: cut(2), cut3: cut(3) },
        },
        material: { ...material, density: 2, networks: [{ k: 1e-3, density: 1 }] },
        gravity: [0, -10],
        boundary: [
          { on: ['left', 'right'], normalDisplacement: 0 },
          { on: 'bottom', displacement: [0, 0] },
          { on: ['top', 'exposed'], pressure: 0 },
        ],
        initial: { state: 'equilibrium' },
        stages: [
          { time: { end: 0 } },
          ...depths.map((depth) => ({ regions: { [`cut${depth}`]: off }, time })),
          { regions: { cut3: off }, time: { step: 1e9, steps: 2 } },
        ],
        probes: [[1.1, 0.8], [2.2, 3.7], [5, 1.3]], // prettier-ignore
        method: { scheme },
        solver,
      });
      const [one, three] = [
        await solve(pit([])),
        await solve(pit([1, 2], { step: 0.1, steps: 2 })),
      ];
      expect(Math.abs(one.probes[1].u[0] - one.start.probes[1].u[0])).toBeGreaterThan(0.01);
      expect(three.probes).toEqual(one.probes.map(({ u, p }) => ({ u: near(u), p: near(p, 7) })));
    },
  );
});

describe('changing materials and conditions', () => {
  const { boundary } = column(2);
  const pressed = (normalLoad) => [...boundary, { on: 'top', normalLoad }];

  it.each(['bubble-rt0-p0', 'total-pressure', 'bdm-rt-p'])(
    'keeps the stress when the stiffness changes, with %s',
    async (scheme) => {
      const stiffer = { material: { E: 4000 } };
      const { outputs } = await solve(
        column(2, {
          method: { scheme },
          boundary: pressed(12),
          stages: [
            {},
            stiffer,
            { ...stiffer, boundary: pressed(24) },
            { ...stiffer, regions: { upper: off }, boundary },
          ],
        }),
      );
      // Unloading from 24 at four times the stiffness leaves 12/M − 12/4M of the strain.
      expect(outputs.map((output) => settlements(output)[0])).toEqual(
        near([-12 / M, -12 / M, -15 / M, -9 / M]),
      );
    },
  );

  it.each(['bubble-rt0-p0', 'bdm-rt-p'])(
    'keeps the reactions in balance, with %s',
    async (scheme) => {
      const stiffer = { material: { E: 4000 } };
      const events = await eventsOf(
        column(2, {
          method: { scheme },
          material: { ...material, density: 2 },
          gravity: [0.5, -1],
          boundary: [{ on: ['bottom', 'left'], displacement: [0, 0], pressure: 0 }],
          stages: [{ regions: { upper: off } }, stiffer, { regions: { upper: off } }],
        }),
      );
      const totals = events
        .filter(({ type }) => type === 'step')
        .map(({ reactions: { bottom, left } }) => bottom.map((force, a) => force + left[a]));
      expect(totals).toEqual([near([-2, 4]), near([-3, 6]), near([-2, 4])]);
    },
  );

  it('lets a new support hold the body where it is, and move it from there', async () => {
    const held = (value) => [...boundary, { on: 'top', normalDisplacement: value }];
    const stages = [{ boundary: pressed(12) }, { boundary: held(0) }, { boundary: held(0.01) }, {}];
    const steps = (await eventsOf(column(2, { stages }))).filter(({ type }) => type === 'step');
    expect(steps.map((step) => settlements(step)[2])).toEqual(near([-0.03, -0.03, -0.02, 0]));
    expect(steps[1].reactions.top[1]).toBeCloseTo(-12, 7);
  });

  it('applies the forces of a stage evenly over its ramp', async () => {
    const stages = [
      { boundary: pressed(12) },
      { boundary: pressed(36), time: { times: [1e9, 2e9, 3e9] }, ramp: 2e9 },
    ];
    const { outputs } = await solve(column(2, { stages }));
    expect(outputs.map((output) => settlements(output)[0])).toEqual(
      near([-12 / M, -24 / M, -36 / M, -36 / M]),
    );
  });

  it('goes on as one run through stages that change nothing', async () => {
    const base = column(2, { boundary: pressed('12 * sin(1000 * t)') });
    const whole = await solve({ ...base, time: { step: 1e-3, steps: 4 } });
    const parts = await solve({ ...base, time: { step: 1e-3, steps: 2 }, stages: [{}, {}] });
    expect(parts.probes).toEqual(whole.probes.map(({ u, p }) => ({ u: near(u, 12), p: near(p) })));
    expect(parts.flows.bottom).toEqual(near(whole.flows.bottom, 12));
    expect(parts.regions['*'].volumeChange).toBeCloseTo(whole.regions['*'].volumeChange, 12);
  });
});

it('estimates the error of a displacement that counts from a later stage', async () => {
  const { boundary } = column(2);
  const loaded = { boundary: [...boundary, { on: 'top', normalLoad: 12 }] };
  const rest = { time: { step: 1e-3, steps: 2 }, method: { scheme: 'bubble-rt0-p0' } };
  const heavy = { bodyForce: [0, -1000] };
  const stages = [{ time: drained }, { ...loaded, resetDisplacement: true }];
  const staged = await solve(column(2, { ...rest, ...heavy, stages }), { estimate: true });
  const alone = await solve(column(2, { ...rest, ...loaded }), { estimate: true });
  expect(alone.estimate.displacement).toBeGreaterThan(0.01);
  expect(staged.estimate.displacement).toBeCloseTo(alone.estimate.displacement, 5);
});

it('keeps a preset’s exact solution only while the stages change nothing', async () => {
  const terzaghi = { preset: 'terzaghi-1d', time: { steps: 2 } };
  const [plain, divided, changed] = [
    await solve({ ...terzaghi, time: { steps: 4 } }),
    await solve({ ...terzaghi, stages: [{}, {}] }),
    await solve({ ...terzaghi, stages: [{}, { material: { E: 2 } }] }),
  ];
  expect(divided.errors.pressureL2).toBeCloseTo(plain.errors.pressureL2, 10);
  expect(changed.errors).toBeUndefined();
});

describe('the state at t = 0', () => {
  const scenario = JSON.parse(readFileSync('test/needs/start-state.json', 'utf8'));

  it('is reported apart from the steps', async () => {
    const events = await eventsOf(scenario, { frameBudget: Infinity });
    const steps = events.filter(({ type }) => type === 'step');
    expect(steps.map(({ step }) => step)).toEqual([1, 2, 3]);
    const initial = events.find(({ type }) => type === 'initial');
    expect(Math.min(...fieldOf(initial, 'u').values)).toBeCloseTo(-0.5, 2);
    expect(settlements(events.at(-1).result.start)).toEqual(near([-0.5], 2));
    expect(settlements(steps[2])).toEqual(near([-0.7], 2));
  });

  it('is what displacement counts from, on request', async () => {
    const initial = { ...scenario.initial, resetDisplacement: true };
    expect(settlements(await solve({ ...scenario, initial }))).toEqual(near([-0.2], 3));
  });
});

it.each([
  [[], 'stages', /1 to 200 stages/],
  [[{ mesh: {} }], 'stages.0.mesh', /key "mesh"/],
  [[{}, { regions: { uper: off } }], 'stages.1.regions.uper', /"upper"\?/],
  [[{ material: { nu: 0.5 } }], 'stages.0.material.nu', /less than 0.5/],
  [[{ material: { networks: [{}, {}] } }], 'stages.0.material.networks', /cannot add/],
  [[{ boundary: [{ on: 'top', normalLoad: '1 +' }] }], 'stages.0.boundary.0.normalLoad', /./],
  [[{ boundary: [] }], 'stages.0.boundary', /./],
  [[{}, { name: 'gap', regions: { middle: off } }], 'boundary', /^In stage "gap": /],
  [[{ time: { end: 0 } }, {}], 'stages.0.time', /Only a first stage/],
  [[{}, { time: { end: 5, outputs: [9] } }], 'stages.1.time.outputs.0', /count from its start/],
  [[{ time: { end: 5 }, ramp: 6 }], 'stages.0.ramp', /lasts only 5/],
  [[{}, { time: { step: 1e-9 } }], 'stages.1.time', /lost in rounding/],
])('refuses the stages %j', async (stages, path, message) => {
  await expect(solve(column(2, { stages }))).rejects.toMatchObject({
    issues: [{ path, message: expect.stringMatching(message) }],
  });
});

it('takes units in a stage, and resolves to itself', () => {
  const k = { permeability: '1e-15 m2', viscosity: '1 cP' };
  const stages = [{ time: { end: '2 d' }, ramp: '1 d', regions: { upper: { networks: [{ k }] } } }];
  const resolved = resolveScenario(column(2, { stages }));
  expect(resolved.stages).toEqual([
    { time: { end: 172800 }, ramp: 86400, regions: { upper: { networks: [{ k: 1e-12 }] } } },
  ]);
  expect(resolveScenario(resolved)).toEqual(resolved);
});
