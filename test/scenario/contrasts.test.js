// Extreme data under the direct solver, against layers in series and a lens at one pressure.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../src/run/run.ts';
import { expectNear } from '../support/numbers.js';

const MIXED = [
  'bubble-rt0-p0',
  'bubble-bdm1-p0',
  'cr-rt0-p0',
  'four-field',
  'hybrid-bubble-rt0-p0',
];

/**
 * Steady flow up a confined column whose second quarter is a layer of other material. Lengths are in
 * units of `length`, and stresses in units of `stress`.
 */
function column({ d = 2, scheme, contrast, stiffer = 1, nu = 0.25, ...rest }) {
  const { aspect = 1, anisotropy = 1, length = 1, stress = 1 } = rest;
  const across = (value) => Array(d - 1).fill(value);
  const k = (factor) => [...across(anisotropy), 1].map((v) => (v * factor * length ** 2) / stress);
  const up = 'xyz'[d - 1];
  const walls = [
    ['left', 'right'],
    ['front', 'back'],
  ].slice(0, d - 1);
  return {
    mesh: {
      type: d === 2 ? 'rectangle' : 'box',
      size: [...across((aspect * length) / 4), length],
      cells: [...across(2), 8],
      regions: { layer: `(${up}>${length / 4})*(${up}<${length / 2})` },
    },
    material: { E: stress, nu, networks: [{ k: k(1), storage: 0 }] },
    regions: { layer: { E: stiffer * stress, networks: [{ k: k(contrast) }] } },
    boundary: [
      ...walls.map((on, a) => ({ on, displacement: Array(d).fill(null).with(a, 0) })),
      { on: 'bottom', displacement: Array(d).fill(0), pressure: stress },
      { on: 'top', pressure: 0 },
    ],
    time: { step: 1e8, steps: 1 },
    probes: [[...across(0.01 * aspect * length), 0.4 * length]],
    method: { scheme },
    solver: { type: 'direct' },
  };
}

describe('a very permeable layer in tight rock', () => {
  it('has two thirds of the pressure, as resistances in series give', async () => {
    const power = (min, max) => fc.integer({ min, max }).map((n) => 10 ** n);
    const data = fc.record({
      d: fc.constantFrom(2, 3),
      scheme: fc.constantFrom(...MIXED),
      contrast: power(11, 18),
      stiffer: power(0, 6),
      nu: fc.constantFrom(0, 0.3, 0.49999),
      aspect: power(0, 3),
      anisotropy: power(0, 6),
      length: power(-6, 4),
      stress: power(-3, 10),
    });
    const property = fc.asyncProperty(data, async (each) => {
      const { converged, probes } = await solve(column(each));
      expect(converged).toBe(true);
      expectNear(probes[0].p[0] / each.stress, 2 / 3, 1e-2);
    });
    await fc.assert(property, { seed: 13, numRuns: 60 });
  });

  it('is blamed on rounding under a continuous pressure, with a remedy that works', async () => {
    const lost = solve(column({ scheme: 'total-pressure', contrast: 1e18 }));
    await expect(lost).rejects.toThrow(/permeability varies .* 1e18.* "bubble-bdm1-p0"/);
    const { probes } = await solve(column({ scheme: 'bubble-bdm1-p0', contrast: 1e18 }));
    expectNear(probes[0].p[0], 2 / 3, 1e-6);
  });
});

it('blames a contrast of E beyond double precision on the moduli', async () => {
  const lost = solve(column({ scheme: 'bubble-rt0-p0', contrast: 1, stiffer: 1e18 }));
  await expect(lost).rejects.toThrow(/elastic moduli differ by a factor of 1e18/);
});
