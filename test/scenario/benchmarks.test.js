import { describe, expect, it } from 'vitest';
import { run, solve } from '../../src/run/run.ts';
import { expectNear, square } from '../support/numbers.js';
import { barryMercerSeries, cryerSeries, mandelSeries, terzaghiSeries } from '../support/series.js';

const fluid = { k: 0.2, alpha: 0.9, storage: 0.02 };
const material = { E: 2.5, nu: 0.25, networks: [fluid] };
const medium = { mu: 1, lambda: 1, ...fluid };
const orderOf = (coarse, fine) => Math.log2(coarse / fine);

/** The first probe's pressure at each step, and the result. */
async function history(scenario) {
  const steps = [];
  for await (const event of run({ ...scenario, solver: { type: 'direct' } })) {
    if (event.type === 'step') steps.push({ t: event.time, p: event.probes[0].p[0] });
    if (event.type === 'done') return { steps, ...event.result };
  }
}

/** Halves h and τ, and requires the first order of both error norms. */
async function converge(scenarioAt, n, end, slack) {
  const at = (m) => history({ ...scenarioAt(m), time: { step: end / (3 * m), steps: 3 * m } });
  const [coarse, fine] = [await at(n), await at(2 * n)];
  for (const norm of ['pressureL2', 'displacementH1']) {
    expect(orderOf(coarse.errors[norm], fine.errors[norm]), norm).toBeGreaterThan(1 - slack);
  }
  return [coarse, fine];
}

const worstMiss = ({ steps }, series) =>
  Math.max(...steps.map(({ t, p }) => Math.abs(p - series(t))));

function expectApproach([coarse, fine], series, size) {
  expect(worstMiss(fine, series)).toBeLessThan(0.7 * worstMiss(coarse, series));
  expect(worstMiss(fine, series)).toBeLessThan(0.05 * size);
}

/** The pressure rises above its undrained value by most of what the series says, then falls. */
function expectOvershoot({ steps }, series, undrained) {
  const [peak, exactPeak] = [({ p }) => p, ({ t }) => series(t)].map((f) =>
    Math.max(...steps.map(f)),
  );
  expect(exactPeak).toBeGreaterThan(1.05 * undrained);
  expectNear(peak - undrained, exactPeak - undrained, 0.2);
  expect(steps.at(-1).p).toBeLessThan(undrained);
}

describe('with other parameters than the preset’s', () => {
  it('Terzaghi’s column converges to its series', async () => {
    const mesh = (n) => ({ size: [2, 0.25], cells: [n, n / 8] });
    const scenario = (n) => ({ preset: 'terzaghi', material, mesh: mesh(n), probes: [[2, 0.1]] });
    const series = terzaghiSeries(medium, 2);
    expectApproach(await converge(scenario, 16, 2, 0.1), (t) => series(2, t), series(2, 0.01));
  });

  it('Mandel’s slab converges to its series, with the overshoot', async () => {
    const mesh = (n) => ({ size: [2, 0.5], cells: [n, n / 4] });
    const runs = await converge((n) => ({ preset: 'mandel', material, mesh: mesh(n) }), 16, 2, 0.1);
    // The unit force is spread over a width of 2.
    const { pressure, undrained } = mandelSeries(medium, 2);
    expectApproach(runs, (t) => pressure(0, t) / 2, undrained / 2);
    expectOvershoot(runs[1], (t) => pressure(0, t) / 2, undrained / 2);
  });

  it('Cryer’s sphere converges to its series, with the overshoot', async () => {
    const scenario = (cells) => ({ preset: 'cryer', material, mesh: { radius: 2, cells } });
    const runs = await converge(scenario, 4, 1, 0.1);
    const { pressure, undrained } = cryerSeries(medium, 2);
    expectApproach(runs, (t) => pressure(0, t), undrained);
    expectOvershoot(runs[1], (t) => pressure(0, t), undrained);
  });

  it('two layers converge, with the lower one’s own material', async () => {
    const regions = { lower: { E: 7, networks: [{ k: 0.01, alpha: 0.6 }] } };
    const mesh = (n) => ({ size: [0.25, 2], cells: [n / 8, n] });
    await converge((n) => ({ preset: 'two-layer', material, regions, mesh: mesh(n) }), 32, 2, 0.15);
  });

  it('Barry and Mercer’s square converges at h √log h', async () => {
    const changed = { E: 5e4, networks: [{ alpha: 0.8, storage: 1e-6 }] };
    const mesh = (n) => ({ size: [2, 1], cells: [2 * n, n] });
    const scenario = (n) => ({ preset: 'barry-mercer', material: changed, mesh: mesh(n) });
    await converge(scenario, 8, 1.5e-3, 0.2);
  });
});

it('the norm of the singular pressure agrees with Parseval’s sum', async () => {
  const { errors, time } = await solve({ preset: 'barry-mercer', time: { steps: 1, step: 1e-3 } });
  const plain = { mu: 1e5 / 2.2, lambda: 1e4 / 0.88, k: 1e-2 };
  const theta = (plain.lambda + 2 * plain.mu) * plain.k * time;
  const norm = barryMercerSeries(plain, [0.25, 0.25], [0, 0], theta, 400)[3];
  expectNear(errors.exactPressureL2, norm, 1e-3);
});

describe('a preset', () => {
  const coarse = { mesh: square(4), time: { steps: 1 } };

  it.each([
    ['mandel', { boundary: [{ on: '*', displacement: [0, 0], pressure: 0 }] }],
    ['mandel', { material: { networks: [{ k: [1, 2] }] } }],
    ['barry-mercer', { pointSources: [{ at: [0.5, 0.5], rate: 1 }] }],
    ['two-layer', { mesh: square(5) }],
    ['two-layer', { mesh: { ...square(4), regions: { lower: 'y < 0.25' } } }],
    ['two-layer', { regions: { lower: { networks: [{ source: 1 }] } } }],
    ['cryer', { mesh: { cells: 1 }, initial: { pressure: 1 } }],
  ])('%s drops its solution with a notice after %j', async (preset, changes) => {
    const { errors, notices } = await solve({ preset, ...coarse, ...changes });
    expect(errors).toBeUndefined();
    expect(notices.join()).toContain('is not known to hold');
  });

  it('keeps its probes and cuts inside a smaller mesh', async () => {
    const mesh = { size: [0.01, 0.02], cells: [4, 4] };
    const { probes, cuts } = await solve({ preset: 'mandel', ...coarse, mesh });
    expect(probes).toHaveLength(2);
    expectNear(cuts[0].distances.at(-1), 0.01, 1e-12);
  });
});
