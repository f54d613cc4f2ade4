import { describe, expect, it } from 'vitest';
import { presets } from '../../src/scenario/presets/index.ts';
import { prepare } from '../../src/run/prepare.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { solve } from '../../src/run/run.ts';
import { poseColumn, randomColumn } from '../support/column.js';
import { codesOf, fault } from '../support/faults.js';
import { expectNear } from '../support/numbers.js';

describe('with no scheme named', () => {
  // Terzaghi's series gives 58.3 mm and 33.7 kPa.
  it.each([
    ['wide-cells', 1],
    ['anisotropic-k', 0],
  ])('%s consolidates as a column does, and says by which scheme', async (name, axis) => {
    const result = await solve(fault(name));
    expectNear(result.probes[0].u[axis], -0.0583, 0.01);
    expectNear(result.probes[1].p, [33.7e3], 0.01);
    expect(result).toMatchObject({ scheme: 'bubble-bdm1-p0', warnings: [] });
    expect(result.notices[0]).toMatch(/"bubble-bdm1-p0"\), since cells are stretched up to 100:1/);
  });

  it.each([2, 3])('a weight settles a column near ν = 0.5 evenly in %iD', async (d) => {
    const { E, nu } = fault('self-weight').material;
    const each = (value, last = value) => [...Array(d - 1).fill(value), last];
    const result = await solve({
      ...fault('self-weight'),
      mesh: {
        type: d === 2 ? 'rectangle' : 'box',
        size: each(10),
        cells: each(d === 2 ? 16 : 2, 16),
      },
      bodyForce: each(0, -2e4),
      boundary: [
        {
          on: d === 2 ? ['left', 'right', 'bottom'] : ['left', 'right', 'front', 'back', 'bottom'],
          normalDisplacement: 0,
        },
        { on: 'top', pressure: 0 },
      ],
      probes: [0, 5.1, 10].map((x) => each(x, 10)),
    });
    const settlement = (2e4 * 10 ** 2 * (1 + nu) * (1 - 2 * nu)) / (2 * E * (1 - nu));
    for (const { u } of result.probes) expectNear(u, each(0, -settlement), d === 2 ? 0.002 : 0.03);
    expect(result.warnings).toEqual([]);
    expect(result.notices).toHaveLength(1);
  });

  it('every preset without stages keeps its scheme and its load', async () => {
    for (const [preset, { base }] of Object.entries(presets)) {
      if (base.stages) continue;
      const { method } = (await prepare({ preset })).scenario;
      expect(method).toEqual({ scheme: 'bubble-rt0-p0', ...base.method });
    }
  });

  it('a named scheme stays, and a resolved scenario stays automatic', async () => {
    const schemeOf = async (input) => (await prepare(input)).scenario.method.scheme;
    const wide = fault('wide-cells');
    expect(await schemeOf({ ...wide, method: { scheme: 'bubble-rt0-p0' } })).toBe('bubble-rt0-p0');
    expect(await schemeOf({ ...wide, method: { scheme: 'auto' } })).toBe('bubble-bdm1-p0');
    expect(await schemeOf({ ...wide, method: { reducedQuadrature: false } })).toBe(
      'bubble-bdm1-p0',
    );
    expect(await schemeOf(resolveScenario(wide))).toBe('bubble-bdm1-p0');
  });

  it('one thin layer or one anisotropic network is enough to change it', async () => {
    const square = {
      ...fault('anisotropic-k'),
      material: { E: 1e7, nu: 0.3, networks: [{ k: 1e-13 }] },
    };
    const schemeOf = async (input) => (await prepare(input)).scenario.method.scheme;
    expect(await schemeOf(square)).toBe('bubble-rt0-p0');
    const networks = [{ k: 1e-13 }, { k: [1e-13, 1e-17], storage: 1e-8 }];
    expect(await schemeOf({ ...square, material: { ...square.material, networks } })).toBe(
      'bubble-bdm1-p0',
    );
    const mesh = { ...square.mesh, regions: { seam: '(x > 5) * (x < 5.6)' } };
    const regions = { seam: { networks: [{ k: [1e-13, 1e-15] }] } };
    expect(await schemeOf({ ...square, mesh, regions })).toBe('bubble-bdm1-p0');
  });
});

// `npm run soundness` takes many more seeds, and every scheme on each.
describe('consolidation of a turned column', () => {
  it.each([5, 6, 7, 8, 17, 36, 41, 59])(
    'is within 3 %% of the series for seed %i',
    async (seed) => {
      const { scenario, options, errorsOf } = poseColumn(randomColumn(seed, seed % 3 ? 2 : 3));
      const result = await solve(scenario, options);
      expect(Math.max(...Object.values(errorsOf(result)))).toBeLessThan(0.03);
      expect(codesOf(result)).toEqual([]);
    },
  );
});
