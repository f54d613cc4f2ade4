import { describe, expect, it } from 'vitest';
import { schemes } from '../../src/scenario/registry.ts';
import { solve } from '../../src/run/run.ts';
import { attempt, LAST_FRAME_ONLY } from '../../src/studies/attempt.ts';
import { expectNear } from '../support/numbers.js';

/** A sealed layer under a cap, on rollers and pressed from above. λ + 2μ is 3 below and 12 above. */
const capped = (changes) => ({
  mesh: { type: 'rectangle', size: [1, 1], cells: [4, 4], regions: { cap: 'y > 0.5' } },
  material: { E: 2.5, nu: 0.25, networks: [{ k: 1, alpha: 0.5, storage: 0.25 }] },
  regions: { cap: { E: 10, elastic: true } },
  boundary: [
    { on: ['left', 'right'], displacement: [0, null] },
    { on: 'bottom', displacement: [0, 0] },
    { on: 'top', traction: [0, -1] },
  ],
  probes: [
    [0.3, 0.5],
    [0.3, 0.55],
    [0.3, 1],
  ],
  ...changes,
});

const withFluid = (fluid, changes) =>
  capped({ material: { ...capped().material, networks: [{ k: 1, ...fluid }] }, ...changes });

const able = Object.keys(schemes).filter((id) => !schemes[id].limits?.elasticRegion);

describe('an elastic region', () => {
  it.each(able)('passes a load on to the sealed layer under %s', async (scheme) => {
    const { probes, notices } = await solve(capped({ method: { scheme } }));
    // 3 ε − α p = −1 and storage·p + α ε = 0 give ε = −1/4 and p = 1/2.
    expectNear([probes[0].u[1], probes[0].p[0]], [-1 / 8, 1 / 2], 1e-7);
    expectNear(probes[2].u[1], -1 / 8 - 1 / 24, 1e-7);
    expect(probes[1].p).toEqual([0]);
    expect(notices).toContain('Probe 2 lies in an elastic region, so its pressure reads 0.');
  });

  it.each(able)('takes no part in the fluid balance under %s', async (scheme) => {
    const { balance } = await solve(withFluid({ source: 2 }, { method: { scheme } }));
    expectNear([balance.injected, balance.stored, balance.drained], [1, 1, 0], 1e-7);
  });

  it.each(able)('has no pressure or flux to draw under %s', async (scheme) => {
    const scenario = withFluid({ source: 'x' }, { method: { scheme } });
    const { snapshot } = await attempt(scenario, { frameBudget: LAST_FRAME_ONLY });
    for (const name of ['p1', 'w1']) {
      const { values, components, location, absent } = snapshot.fields.find((f) => f.name === name);
      const isAbsent = (at) => absent[location][Math.floor(at / components)] === 1;
      expect(absent.cell.filter(Boolean)).toHaveLength(16);
      expect(values.every((value, at) => !isAbsent(at) || value === 0)).toBe(true);
      expect(values.some((value) => Math.abs(value) > 1e-3)).toBe(true);
    }
  });

  it('says so when a pressure is given only on its boundary', async () => {
    const boundary = [...capped().boundary, { on: 'top', pressure: 7 }];
    const { probes, notices } = await solve(capped({ boundary }));
    expectNear(probes[0].p, [1 / 2], 1e-7);
    expect(notices.join()).toMatch(/A pressure is given on a boundary of elastic cells only/);
  });

  it('lets a clamped, sealed layer without storage swell against it', async () => {
    const boundary = [...capped().boundary.slice(0, 2), { on: 'top', displacement: [0, 0] }];
    const { probes } = await solve(withFluid({ source: 0.1 }, { boundary }));
    // ε = 0.1 below and −0.1 above, so 3 ε − p = −12 ε.
    expectNear(probes[0].p, [1.5], 1e-7);
  });

  const split = {
    type: 'rectangle',
    size: [1, 1],
    cells: [4, 4],
    regions: { cap: 'abs(y-0.6) < 0.1' },
  };
  it.each([
    ['regions', capped({ mesh: { ...split, regions: { cap: '1' } } })],
    ['regions', capped({ method: { scheme: 'virtual-1' } })],
    ['regions.cap.networks', capped({ regions: { cap: { elastic: true, networks: [{ k: 1 }] } } })],
    ['pointSources.0.at', capped({ pointSources: [{ at: [0.3, 0.8], rate: 1 }] })],
    // The drain at the bottom does not reach the porous cells above the cap.
    [
      'boundary',
      withFluid(
        { alpha: 0 },
        { mesh: split, boundary: [{ on: 'bottom', displacement: [0, 0], pressure: 0 }] },
      ),
    ],
  ])('refuses a bad %s', async (path, scenario) => {
    await expect(solve(scenario)).rejects.toMatchObject({ issues: [{ path }] });
  });
});
