import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { describe, expect, it } from 'vitest';
import { resolveScenario, run, solve } from '../../src/index.ts';
import { withRemedy } from '../../src/run/warnings/warning.ts';

/** A column of height 1 with c = 1, drained and loaded on top. The probe is there. */
const column = (normalLoad, time, rest) => ({
  mesh: { type: 'interval', cells: [40] },
  material: { E: 1, nu: 0, networks: [{ k: 1 }] },
  boundary: [
    { on: 'left', displacement: [0] },
    { on: 'right', normalLoad, pressure: 0 },
  ],
  probes: [[1]],
  method: { scheme: 'total-pressure', order: 3 },
  solver: { type: 'direct' },
  time,
  ...rest,
});

const rates = Array.from({ length: 400 }, (_, n) => ((n + 0.5) * Math.PI) ** 2);
const series = (term) => rates.reduce((sum, rate) => sum + (2 / rate) * term(rate), 0);
/** Terzaghi's settlement under a unit load from t = 0, and under the load t. */
const afterStep = (t) => (t > 0 ? 1 - series((rate) => Math.exp(-rate * t)) : 0);
const afterRamp = (t) => (t > 0 ? t - series((rate) => (1 - Math.exp(-rate * t)) / rate) : 0);

const worstError = ({ outputs }, exact) =>
  Math.max(...outputs.map(({ time, probes }) => Math.abs(probes[0].u[0] + exact(time))));

it('ends its steps at the listed times', async () => {
  const { outputs, times } = await solve(JSON.parse(readFileSync('test/needs/times.json', 'utf8')));
  expect(times).toEqual([1, 2, 5, 10]);
  expect(outputs.map(({ time }) => time)).toEqual(times);
});

describe('adaptive steps', () => {
  const outputs = [0.01, 0.1, 0.3, 1, 2.05, 2.5];

  it.each([1e-2, 1e-3, 1e-4])('meet a tolerance of %f through two jumps', async (tolerance) => {
    const result = await solve(column('1 - 2 * (t >= 2)', { end: 4, tolerance, outputs }));
    expect(result.outputs.map(({ time }) => time)).toEqual([...outputs, 4]);
    expect(worstError(result, (t) => afterStep(t) - 2 * afterStep(t - 2))).toBeLessThan(tolerance);
    const { times, timeControl } = result;
    const jump = times.indexOf(2);
    expect(times[jump + 1] - 2).toBeLessThan((2 - times[jump - 1]) / 50);
    expect(times.length).toBeLessThan(6 / Math.sqrt(tolerance) + 20);
    expect(timeControl.lengths).toBeLessThan(40);
  });

  it.each(['backward-euler', 'crank-nicolson', 'bdf2'])('serve %s too', async (integrator) => {
    const scenario = column('min(t / 0.7, 1)', { end: 4, tolerance: 3e-3, outputs });
    const result = await solve({ ...scenario, method: { ...scenario.method, integrator } });
    expect(result.times).toContain(0.7);
    expect(worstError(result, (t) => (afterRamp(t) - afterRamp(t - 0.7)) / 0.7)).toBeLessThan(3e-3);
  });

  it('land on the corners of a long table, and not on its other points', async () => {
    const load = Array.from({ length: 20_001 }, (_, n) => [n / 1e4, Math.min(n, 7000) / 7000]);
    const result = await solve(column('load(t)', { end: 4, outputs }, { tables: { load } }));
    expect(result.times).toContain(0.7);
    expect(result.times.length).toBeLessThan(120);
    expect(worstError(result, (t) => (afterRamp(t) - afterRamp(t - 0.7)) / 0.7)).toBeLessThan(1e-3);
  });

  it('settle on one length under a recorded wave', async () => {
    const w = 2 * Math.PI;
    const load = Array.from({ length: 20_001 }, (_, n) => [n / 4e3, Math.sin((w * n) / 4e3)]);
    const result = await solve(column('load(t)', { end: 5 }, { tables: { load } }));
    const wave = (t) =>
      series((r) => (r * (r * Math.sin(w * t) - w * Math.cos(w * t))) / (r * r + w * w));
    expect(worstError(result, wave)).toBeLessThan(1e-3);
    expect(result.timeControl.lengths).toBeLessThan(15);
  });

  it('do not pass over a smooth pulse', async () => {
    const { times } = await solve(column('exp(-(t - 60)^2)', { end: 100 }));
    expect(times.filter((time) => Math.abs(time - 60) < 2).length).toBeGreaterThan(15);
  });

  it('do not shrink at each point that a front passes', async () => {
    const { times } = await solve(column(0, { end: 2, tolerance: 0.01 }, { bodyForce: ['x < t'] }));
    expect(times.length).toBeLessThan(150);
  });

  it('have fields at the outputs alone, and balance the fluid', async () => {
    const drawn = [];
    for await (const event of run(column(1, { end: 2.5, outputs }), { frameBudget: Infinity })) {
      if (event.fields) drawn.push(event.time);
      if (event.type !== 'done') continue;
      const { balance, flows, probes } = event.result;
      expect(flows.right[0]).toBeCloseTo(-probes[0].u[0], 10);
      expect(balance.stored + balance.drained).toBeCloseTo(0, 10);
    }
    expect(drawn).toEqual(outputs);
  });

  it('do not depend on units or on a resting pressure', async () => {
    const plain = await solve(column(1, { end: 4 }));
    const scaled = await solve({
      ...column(0, { end: 4e6 }),
      material: { E: 1e7, nu: 0, networks: [{ k: 1e-13 }] },
      initial: { pressure: 1e6 },
      boundary: [
        { on: 'left', displacement: [0] },
        { on: 'right', normalLoad: 1e6 + 1e3, pressure: 1e6 },
      ],
    });
    expect(scaled.times).toEqual(plain.times.map((time) => expect.closeTo(1e6 * time, 3)));
  });
});

it.each([
  [{ times: [1, 3, 2] }, 'time.times.2'],
  [{ times: [1, 2], steps: 5 }, 'time.steps'],
  [{ end: 5, growth: 2 }, 'time.growth'],
  [{ outputs: [1, 2] }, 'time.end'],
  [{ end: 5, outputs: [1, 7] }, 'time.outputs.1'],
])('refuses the time %j, with a remedy that works', (time, path) => {
  const scenario = column(1, time);
  let issues;
  try {
    resolveScenario(scenario);
  } catch (error) {
    issues = error.issues;
  }
  expect(issues).toMatchObject([{ path }]);
  expect(() => resolveScenario(withRemedy(scenario, issues[0].remedy))).not.toThrow();
});

it('replaces a preset’s steps by times of another kind', () => {
  expect(resolveScenario({ preset: 'terzaghi', time: { end: 3 } }).time).toEqual({ end: 3 });
});

describe('a saved run', () => {
  const staged = (integrator) => ({
    ...column('sin(3 * t)', { step: 0.1, steps: 3 }),
    mesh: { type: 'interval', cells: [8], regions: { low: 'x < 0.5' } },
    method: { scheme: 'total-pressure', integrator },
    initial: { state: 'undrained' },
    stages: [
      {},
      { regions: { low: { E: 3 } }, time: { end: 1, tolerance: 0.03 }, resetDisplacement: true },
      { material: { E: 2 }, bodyForce: [-1], ramp: true },
    ],
  });

  async function follow(scenario, options) {
    const [checkpoints, steps] = [[], []];
    for await (const event of run(scenario, {
      checkpointSeconds: 0,
      massDefect: true,
      ...options,
    })) {
      if (event.type === 'checkpoint') checkpoints.push(deserialize(serialize(event.checkpoint)));
      if (event.type === 'step') steps.push(event);
      if (event.type === 'done') return { checkpoints, steps, ...event.result, seconds: 0 };
    }
  }
  /** Numbers agree to rounding, which differs with the matrices that went before. */
  const rounded = (value) =>
    JSON.parse(JSON.stringify(value), (key, each) => {
      if (['checkpoints', 'residual', 'residuals'].includes(key)) return undefined;
      return typeof each === 'number' ? expect.closeTo(each, 11) : each;
    });

  it.each([undefined, 'bdf2'])('ends as it would have, with %s', async (integrator) => {
    const { checkpoints, steps, ...whole } = await follow(staged(integrator));
    for (const n of [1, 2, 3, 9, steps.length - 2, steps.length - 1]) {
      const rest = await follow(staged(integrator), { resume: checkpoints[n] });
      expect(rest).toMatchObject(rounded({ ...whole, steps: steps.slice(n + 1) }));
    }
  });

  it('may be given more steps, but no other past', async () => {
    const short = column(1, { step: 0.1, steps: 2 });
    const resume = (await follow(short)).checkpoints.at(-1);
    const long = { ...short, time: { step: 0.1, steps: 4 } };
    expect((await solve(long, { resume })).probes).toEqual(rounded((await solve(long)).probes));
    for (const [path, value] of [
      ['time', { step: 0.05, steps: 8 }],
      ['material', { ...short.material, E: 2 }],
      ['mesh', { type: 'interval', cells: [40], size: [2] }],
    ]) {
      await expect(solve({ ...long, [path]: value }, { resume })).rejects.toMatchObject({
        issues: [{ path, code: 'other-run' }],
      });
    }
  });
});
