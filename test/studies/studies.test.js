import { expect, test } from 'vitest';
import { fitOrder, gridPoints, refinementLevels, refinementStudy, sweep } from '../../src/index.ts';
import { toCsv } from '../../src/io/csv.ts';
import { relativeDifference } from '../../src/studies/difference.ts';
import { lockingSurvey } from '../../src/studies/locking.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { loadsGrowWithLambda } from '../../src/studies/growing-loads.ts';
import { mapSurvey } from '../../src/studies/map.ts';
import { measures } from '../../src/studies/measures.ts';
import { survey } from '../../src/studies/survey.ts';
import { parseValues } from '../../src/studies/values.ts';

/** The H¹ seminorm of the solution of `curl`: 2/35, by integrating the polynomials. */
const CURL_NORM = 2 / 35;
const curl = (cells) => ({ preset: 'curl', mesh: { cells: [cells, cells] } });

async function collect(generator) {
  const items = [];
  for await (const item of generator) items.push(item);
  return items;
}

async function refine(input, refined, count) {
  const levels = refinementLevels(input, refined, count);
  const readings = await collect(refinementStudy(levels));
  const size = refined === 'tau' ? 'tau' : 'h';
  const order = (name) => fitOrder(levels.map((l, i) => [l[size], readings[i].values[name]]));
  return { levels, readings, order };
}

test.each([
  ['0.3, 0.4', [0.3, 0.4]],
  [
    '[16,16],[32,32]',
    [
      [16, 16],
      [32, 32],
    ],
  ],
  [
    'true,direct,"a,\\"[",max(x,y),{"a":1,"b":2}',
    [true, 'direct', 'a,"[', 'max(x,y)', { a: 1, b: 2 }],
  ],
  ['0,log:1e-8:1e-4:5', [0, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4]],
  ['lin:-0.1:0.3:5', [-0.1, 0, 0.1, 0.2, 0.3]],
])('the values %s are read', (text, values) => {
  expect(parseValues(text)).toEqual(values);
});

test.each([
  ['1,,2', 'missing'],
  ['log:0:1:3', 'greater than 0'],
  ['lin:0::3', 'from:to:count'],
  ['0.1:0.4:4', 'lin:from:to:count'],
  ['lin:0:1:2.5', 'whole number'],
  ['1e999', 'too large'],
  ['[1,2', 'closing ]'],
])('the values %s are refused', (text, reason) => {
  expect(() => parseValues(text)).toThrow(reason);
});

test('a grid refuses a field that is varied twice, and too many runs', () => {
  const vary = (path, length = 2) => ({ path, values: Array.from({ length }, (_, i) => i) });
  expect(() => gridPoints([vary('a.0.k'), vary('a[0]')])).toThrow('Vary each field once');
  expect(() => gridPoints([vary('a', 1000), vary('b', 1000)])).toThrow('1000000 runs');
});

test('text stays text in CSV, whichever separator a spreadsheet assumes', () => {
  expect(toCsv([['-x', 'a;=1', '\t@b', -2]])).toBe(`'-x,"a;'=1","\t'@b",-2\n`);
});

test('a sweep goes on after a refusal', async () => {
  const rows = await collect(sweep(curl(4), [{ path: 'material.nu', values: [0.5, 0.3] }]));
  expect(rows).toMatchObject([
    { run: 1, 'material.nu': 0.5, status: 'refused', converged: false },
    { run: 2, 'material.nu': 0.3, status: 'converged', converged: true },
  ]);
});

test('an order is the slope through the samples that have an error', () => {
  expect(
    fitOrder([
      [1, 3],
      [0.5, undefined],
      [0.25, 3 / 16],
      [0.1, 0],
    ]),
  ).toBeCloseTo(2, 12);
  expect(
    fitOrder([
      [1, 3],
      [0.5, undefined],
    ]),
  ).toBeUndefined();
});

test('refining h gives the independently computed errors, and first order', async () => {
  const { readings, order } = await refine({ ...curl(32), material: { nu: 0.49999 } }, 'h', 3);
  [9.924e-3, 4.937e-3, 2.459e-3].forEach((error, level) =>
    expect((readings[level].values.displacementError * CURL_NORM) / error).toBeCloseTo(1, 2),
  );
  expect(order('displacementError')).toBeCloseTo(1, 1);
  expect(Math.abs(order('displacementChange') - 1)).toBeLessThan(0.15);
});

test('successive runs show the first order of backward Euler, also on a coarse mesh', async () => {
  const input = { preset: 'terzaghi', mesh: { cells: [4, 4] }, time: { step: 0.125, steps: 64 } };
  const { levels, order } = await refine(input, 'tau', 3);
  expect(levels.map(({ scenario }) => scenario.time.steps)).toEqual([16, 32, 64]);
  expect(order('pressureChange')).toBeCloseTo(1, 1);
});

test('levels keep the final time, and go beyond a scenario that cannot be coarsened', () => {
  const input = { ...curl(12), time: { step: 2, steps: 3 } };
  expect(
    refinementLevels(input, 'both', 3).map(({ h, scenario }) => [1 / h, scenario.time]),
  ).toEqual([
    [6, { step: 2, steps: 3 }],
    [12, { step: 1, steps: 6 }],
    [24, { step: 0.5, steps: 12 }],
  ]);
});

test('levels that end at different times are not compared', async () => {
  const levels = [1, 2].map((step) => ({ scenario: { ...curl(4), time: { step } } }));
  const readings = await collect(refinementStudy(levels));
  expect(readings.map(({ status }) => status)).toEqual(['converged', 'refused']);
});

test('differences and roughness agree with a calculation by hand', () => {
  // Two triangles of areas 1/2 and 1, with u = (stretch · x, 0).
  const coordinates = Float64Array.of(0, 0, 1, 0, 0, 1, 3, 0);
  const snapshot = (stretch, pressures) => ({
    mesh: { dimension: 2, coordinates, cells: Int32Array.of(0, 1, 2, 1, 2, 3) },
    fields: [
      { quantity: 'displacement', values: coordinates.map((x, i) => (i % 2 ? 0 : stretch * x)) },
      { quantity: 'pressure', location: 'cell', components: 1, values: pressures },
    ],
  });
  const { displacement, pressure } = relativeDifference(snapshot(3, [0, 1]), snapshot(4, [1, 1]));
  expect(displacement).toBeCloseTo(1 / 4, 12);
  expect(pressure).toBeCloseTo(Math.sqrt(1 / 3), 12);
  expect(measures.roughness.read({ snapshot: snapshot(1, [3, -3]) })).toBe(2);
});

test('the locking survey gives the independently computed errors', async () => {
  const readings = await collect(survey(lockingSurvey(curl(16), [0.49999])));
  [4.937e-3, 5.555e-2, 5.696e-2].forEach((error, method) =>
    expect((readings[method].values.displacementError * CURL_NORM) / error).toBeCloseTo(1, 2),
  );
});

test('a map has no number where a run is refused or stalls, even under the automatic solver', async () => {
  const across = { path: 'material.nu', values: [0.3, 0.5] };
  const up = { path: 'solver.maxIterations', values: [1, 50] };
  expect(await collect(survey(mapSurvey(curl(16), across, up, 'iterations')))).toMatchObject([
    { status: 'not converged', reason: expect.stringContaining('after 1 iterations') },
    { status: 'refused', reason: expect.stringContaining('less than 0.5') },
    { status: 'converged', values: { iterations: expect.any(Number) } },
    { status: 'refused', reason: expect.stringContaining('less than 0.5') },
  ]);
});

test.each([
  ['curl', false],
  ['smooth', false],
  ['terzaghi', false],
  ['pay-zone', true],
  ['interface', true],
])('whether the loads of %s grow with λ is %s', async (preset, grows) => {
  expect(await loadsGrowWithLambda({ preset })).toBe(grows);
});

test('a map of iterations takes an iterative solver that the scheme of each preset has', () => {
  const [across, up] = [
    { path: 'material.nu', values: [0.3] },
    { path: 'material.networks.0.k', values: [1e-4] },
  ];
  for (const preset of Object.keys(presets)) {
    const [cell] = mapSurvey({ preset }, across, up, 'iterations').scenarios;
    expect(['multigrid', 'block', 'feti'], preset).toContain(resolveScenario(cell).solver.type);
  }
});
