// Input means what it says.
import { expect, test } from 'vitest';
import { models } from '../../src/scenario/models/registry.ts';
import { resolveAny } from '../../src/scenario/models/resolve.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { solve } from '../../src/run/run.ts';
import { parseValues } from '../../src/studies/values.ts';

const strip = (normalLoad) => ({
  mesh: { type: 'rectangle', cells: [4, 4] },
  material: { E: 1e7, nu: 0.25, networks: [{ k: 1e-9 }] },
  boundary: [
    { on: ['left', 'right', 'bottom'], normalDisplacement: 0 },
    { on: 'top', normalLoad, pressure: 0 },
  ],
  time: { step: 1e9 },
  method: { scheme: 'bubble-rt0-p0' },
  probes: [[0.9, 1]],
});

test('a load on 0.25<x<0.5 acts on that range', async () => {
  const { probes, notices } = await solve(strip('1e5*(0.25<x<0.5)'));
  expect(probes[0].u[1]).toBeCloseTo(-6.72e-4, 6);
  expect(notices).toEqual([]);
});

test.each([
  ['1e5*0.25<x', true],
  ['x<0.5*1e5', true],
  ['-1<x<10^-1', false],
  ['1e5*(2*x<1)', false],
])('the load %s gets a notice: %s', async (load, isDoubtful) => {
  const { notices } = await solve(strip(load));
  const doubt = expect.stringMatching(/^boundary.1.normalLoad: .* 0 or 1/);
  expect(notices).toEqual(isDoubtful ? [doubt] : []);
});

const quoted = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) => (typeof each === 'number' ? `${each}` : each));
const plain = (value) => JSON.parse(JSON.stringify(value));

test('every preset and model reads the same with all its numbers in quotes', async () => {
  const inputs = [
    ...Object.keys(presets).map((preset) => ({ preset })),
    ...Object.keys(models).map((model) => ({ model })),
  ];
  for (const input of inputs) {
    const scenario = plain(await resolveAny(input));
    expect(plain(await resolveAny(quoted(scenario)))).toEqual(scenario);
  }
});

test('names that look like numbers stay text', () => {
  const { material, boundary } = resolveScenario({
    preset: 'terzaghi',
    material: { nu: '0,3', networks: [{ name: '1', k: '1×10^-6' }] },
    boundary: [{ on: '2', pressure: '1,5', normalLoad: '1/3' }],
  });
  expect(material).toMatchObject({ nu: 0.3, networks: [{ name: '1', k: 1e-6 }] });
  expect(boundary).toEqual([{ on: '2', pressure: 1.5, normalLoad: '1/3' }]);
});

test.each([
  [{ E: '100,000' }, /material.E.*100000 or as 100\?/],
  [{ nu: 'low' }, /material.nu.*"low" is not a number/],
  [{ nu: '' }, /material.nu.*is not a number/],
  [{ nu: '0.5' }, /less than 0.5/],
  [{ networks: [{ k: '-1' }] }, /networks.0.k.*greater than 0/],
])('%j is refused', (material, message) => {
  expect(() => resolveScenario({ preset: 'terzaghi', material })).toThrow(message);
});

test('a sweep does not take 100,000 for two values', () => {
  expect(() => parseValues('50,100,000')).toThrow(/100,000 without one/);
  expect(parseValues('100,200,0,lin:0:1/2:2')).toEqual([100, 200, 0, 0, 0.5]);
});
