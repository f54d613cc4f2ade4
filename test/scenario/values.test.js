// Units, constants and tables in a scenario.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { breakpoints } from '../../src/expressions/breakpoints.ts';
import { Table } from '../../src/expressions/table.ts';
import { evaluateAtPoints } from '../../src/fem/point-function.ts';
import { prepare } from '../../src/run/prepare.ts';
import { run, solve } from '../../src/run/run.ts';
import { setPath } from '../../src/scenario/edit.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { respelled, withConstantsKept } from '../../src/scenario/values/spelling.ts';
import { parseValues } from '../../src/studies/values.ts';

const column = JSON.parse(readFileSync('test/needs/table.json', 'utf8'));
const changed = (changes) =>
  Object.entries(changes).reduce((so, [path, value]) => setPath(so, path, value), column);
const LOAD = 'boundary.1.normalLoad';
const K = 'material.networks.0.k';
const withFile = (text) => ({ readFile: () => Buffer.from(text) });
const settlement = async (input, options) => (await solve(input, options)).probes[0].u[1];

async function loadAt(changes, times, options) {
  const { problem } = await prepare(changed(changes), options);
  return times.map((t) => evaluateAtPoints(problem.normalLoad[0].f, [[0.5, 1]], t)[0][0]);
}

describe('tables', () => {
  test('drive a load, typed or from a file in other units', async () => {
    const typed = await settlement(column);
    expect(typed / -5e-4).toBeCloseTo(1, 4);
    const file = withFile(
      'Versuch 3\r\nZeit [h];Last [kPa]\r\n0;0\r\n277,777777777778;12\r\n833,333333333333;6\r\n',
    );
    expect(await settlement(changed({ 'tables.load': { file: 'a.csv' } }), file)).toBeCloseTo(
      typed,
      14,
    );
  });

  test('are linear between points, constant beyond, and take the earlier value at a jump', async () => {
    const load = [
      [0.1, 4],
      [0.3, 8],
      [0.3, -2],
      [1, -2],
    ];
    const values = await loadAt({ 'tables.load': load }, [0, 0.2, 3 * 0.1, 0.31, 5]);
    [4, 6, 8, -2, -2].forEach((value, n) => expect(values[n]).toBeCloseTo(value, 12));
  });

  test('may hold units and constants', async () => {
    const load = {
      points: [
        [0, 0],
        [2, 'q'],
        ['72 h', '1 bar'],
      ],
      units: ['d', 'kPa'],
    };
    const days = [1, 3].map((n) => 86400 * n);
    expect(await loadAt({ 'tables.load': load, constants: { q: '0.02 MPa' } }, days)).toEqual([
      1e4, 1e5,
    ]);
  });

  test('stay within the tolerance when thinned', () => {
    const isClose = (values, tolerance) => {
      const table = new Table(Float64Array.from(values.keys()), Float64Array.from(values));
      const kept = table.kinks(tolerance);
      const thinned = new Table(
        kept,
        kept.map((x) => values[x]),
      );
      const slack = tolerance * (Math.max(...values) - Math.min(...values)) + 1e-10;
      return values.every((value, x) => Math.abs(thinned.at(x) - value) <= slack);
    };
    const walks = fc
      .array(fc.integer({ min: -9, max: 9 }), { minLength: 1, size: 'medium' })
      .map((steps) => {
        let sum = 0;
        return steps.map((step) => (sum += step));
      });
    fc.assert(fc.property(walks, fc.constantFrom(0, 0.05, 0.3), isClose), { seed: 3 });
  });

  test.each([
    ['load(t)', [0, 2, 4, 6], [4]],
    ['load((t - 1) / 2) * x', [1, 5, 9], [9]],
    ['min(1, t / 4) + (t > 5)', [4, 5], [5]],
    ['max(0, min(1, (t - 2) / 3))', [2, 5], []],
    ['load(t^2 / 4 + 3)', [2, Math.sqrt(12)], [2]],
    ['sin(t) + (x < t)', [], []],
  ])('%s has its breakpoints', async (text, times, jumps) => {
    const load = [
      [0, 0],
      [1, 1],
      [2, 2],
      [4, 2],
      [4, 5],
      [6, 0],
    ];
    const { problem } = await prepare(changed({ 'tables.load': load, [LOAD]: text }));
    const found = breakpoints(problem.dataInTime, 0, 10);
    const near = (list) => list.map((time) => expect.closeTo(time, 10));
    expect([...found.times]).toEqual(near(times));
    expect([...found.jumps]).toEqual(expect.arrayContaining(near(jumps)));
  });
});

test('a run gives its misfit from measured tables, also when it is continued', async () => {
  // The drained column follows its load: uy = −q / 1.2e7, and as much fluid leaves.
  const input = changed({
    'tables.plate': {
      points: [
        [1e6, -1.3],
        [2.5e6, -0.225],
        [9e6, 7],
      ],
      units: ['s', 'mm'],
    },
    'tables.meter': [[5e5, 1e-9 + 2e-10]],
    measured: [
      { table: 'plate', probe: 1, quantity: 'uy' },
      { table: 'meter', boundary: 'top', quantity: 'rate' },
    ],
  });
  const events = [];
  for await (const event of run(input, { checkpointSeconds: 0 })) events.push(event);
  const { figures } = events.at(-1).result;
  const resume = events.find(({ type }) => type === 'checkpoint').checkpoint;
  expect((await solve(input, { resume })).figures.misfit1 / figures.misfit1).toBeCloseTo(1, 6);
  expect(figures.misfit1 / Math.sqrt((3e-4 ** 2 + 4e-4 ** 2) / 2)).toBeCloseTo(1, 3);
  expect(figures.misfit2 / 2e-10).toBeCloseTo(1, 2);
});

describe('units', () => {
  test.each([
    ['material.E', '5 MPa', 5e6],
    ['material.E', '2,5 N/mm²', 2.5e6],
    ['material.E', '1000psi', 6894757.293168],
    ['material.nu', '30 %', 0.3],
    ['material.density', '1.9 t/m3', 1900],
    ['material.density', '2 g/cm^3', 2000],
    ['material.networks.0.storage', '4.5e-4 1/MPa', 4.5e-10],
    ['material.networks.0.storage', '1×10⁻⁶ kPa⁻¹', 1e-9],
    [K, '3e-9 m2/(Pa s)', 3e-9],
    [K, '3 mm^2/kPa/s', 3e-9],
    [K, '150 mD / 2 cP', (0.15 * 9.869232667e-13) / 2e-3],
    [K, { permeability: '150 mD', viscosity: '2 mPa·s' }, (0.15 * 9.869232667e-13) / 2e-3],
    [K, { permeability: 1e-14, viscosity: 1e-3 }, 1e-11],
    [K, '9.81e-8 m/s', 1e-11],
    [K, { conductivity: '8.64 cm/d', unitWeight: '10 kN/m3' }, 1e-10],
    ['time.step', '30 d', 2592000],
    ['time.step', '1/2 h', 1800],
    ['time.step', '10 y', 315576000],
    ['time.step', '1 h + 30 min', 5400],
    ['probes.0.0', '250 mm', 0.25],
  ])('%s = %j', (path, written, plain) => {
    const resolved = resolveScenario(changed({ [path]: written }));
    expect(path.split('.').reduce((node, key) => node[key], resolved) / plain).toBeCloseTo(1, 9);
    expect(resolveScenario(resolved)).toEqual(resolved);
  });

  test('bind to their number within an expression', async () => {
    const load = '20 kPa*min(1, t / 30 d) + 10 kN/m3 * (2 m - y) * (t > 1 yr)';
    expect(await loadAt({ [LOAD]: load }, [15 * 86400, 4e7])).toEqual([1e4, 3e4]);
  });

  test('give one answer whatever plain numbers count', async () => {
    const written = changed({
      'mesh.size': ['1 m', '2 m'],
      'material.E': '10 MPa',
      [K]: { conductivity: ['2e-8 m/s', '1e-8 m/s * (1 + y / 1 m)'] },
      'tables.load': [
        ['0 d', '0 kPa'],
        ['1 d', '12 kPa'],
      ],
      'time.step': '6 h',
      probes: [['50 cm', '2 m']],
      'solver.type': 'direct',
    });
    const metres = await settlement(written);
    const units = { pressure: 'mmHg', length: 'mm', time: 'd' };
    expect((await settlement({ ...written, units })) / metres).toBeCloseTo(1000, 6);
  });

  test('mean the same however they are spelt', () => {
    const sizes = { mm: 1e-3, ft: 0.3048, km: 1e3, h: 3600, d: 86400, bar: 1e5, kPa: 1e3 };
    const choice = (...symbols) => fc.constantFrom(...symbols);
    const spellings = choice(
      'A^2/(B C)',
      'A2/B/C',
      'A²/(B·C)',
      'A**2 / (B*C)',
      'A^2 B^-1 C^-1',
      'A² B⁻¹ C⁻¹',
    );
    const isSame = (amount, gap, spelling, A, B, C) => {
      const text = amount + gap + spelling.replace(/[ABC]/g, (key) => ({ A, B, C })[key]);
      const { k } = resolveScenario(changed({ [K]: text })).material.networks[0];
      expect(k / ((amount * sizes[A] ** 2) / sizes[B] / sizes[C])).toBeCloseTo(1, 12);
    };
    const amounts = fc.double({ min: 1e-20, max: 1e20, noNaN: true });
    const units = [choice('mm', 'ft', 'km'), choice('bar', 'kPa'), choice('h', 'd')];
    fc.assert(fc.property(amounts, choice('', ' ', '\u00a0'), spellings, ...units, isSame), {
      seed: 5,
    });
  });

  test('of a total follow the mesh', () => {
    const source = (rate) => changed({ pointSources: [{ at: [0.5, 0.5], rate }] });
    expect(() => resolveScenario(source('2 L/s/m'))).not.toThrow();
    expect(() => resolveScenario(source('2 L/s'))).toThrow('must be a flow per thickness');
    expect(() => resolveScenario({ ...source('2 L/s'), axisymmetric: true })).not.toThrow();
  });

  test('may stand in a range of values', () => {
    expect(parseValues('log:1 kPa:0.1 MPa:3, 2 MPa')).toEqual([
      '1 kPa',
      '10 kPa',
      '100 kPa',
      '2 MPa',
    ]);
    expect(() => parseValues('lin:1 kPa:2 m:3')).toThrow('units of one kind');
  });
});

describe('constants', () => {
  const named = changed({
    constants: { q: '2 * half', half: '6 kPa', H: 2, n: 4 },
    mesh: { type: 'rectangle', size: [1, 'H'], cells: ['n', '2*n'], regions: { lower: 'y < H/2' } },
    regions: { lower: { E: '500 * q' } },
    'material.E': '10 MPa',
    [LOAD]: 'q',
    probes: [[0.5, 'H']],
    'time.step': 1e12,
  });

  test('reach the mesh, the materials, the loads and the probes', async () => {
    // Two layers of thickness H/2, with M = 1.2 E.
    const exact = (q, H) => (-q * H * (1 / 1e7 + 1 / (500 * q))) / 2.4;
    expect((await settlement(named)) / exact(12e3, 2)).toBeCloseTo(1, 6);
    const other = { ...named, constants: { ...named.constants, half: 1000, H: '5 m' } };
    expect((await settlement(other)) / exact(2e3, 5)).toBeCloseTo(1, 6);
  });

  test('stay in a saved scenario, and all spelling in an edited one', () => {
    const resolved = resolveScenario(named);
    const saved = withConstantsKept(resolved, named);
    expect([saved.material.E, saved.regions.lower.E, saved.mesh.regions.lower]).toEqual([
      1e7,
      '500 * q',
      'y < H/2',
    ]);
    const edited = {
      ...resolved,
      probes: [[0, 0], ...resolved.probes],
      regions: { lower: { E: 1 } },
    };
    const { material, probes, regions } = respelled(edited, named, resolved);
    expect([material.E, probes, regions.lower.E]).toEqual([
      '10 MPa',
      [
        [0, 0],
        [0.5, 'H'],
      ],
      1,
    ]);
  });
});

test.each([
  [
    { 'material.E': '5 m' },
    'material.E: "5 m" is a length, but this must be a pressure. Write it like "5 MPa".',
  ],
  [
    { 'material.E': '5 Mpa' },
    'material.E: "Mpa" is not a known unit. Capitals matter: write MPa or mPa.',
  ],
  [{ 'material.E': '1,000 kPa' }, 'material.E: Is 1,000 meant as 1000 or as 1?'],
  [{ 'material.E': '-5 MPa' }, 'material.E: E must be a number greater than 0'],
  [{ 'material.nu': '0.3 m' }, 'material.nu: "0.3 m" is a length, but this must be a pure number'],
  [{ 'time.step': '30 m' }, 'time.step: "30 m" is a length, but this must be a time'],
  [{ 'time.step': '30 dayz' }, 'time.step: "dayz" is not a known unit'],
  [{ [K]: '150 mD' }, `${K}: A permeability needs the fluid’s viscosity`],
  [{ [K]: { permeability: '1 m/s', viscosity: 1 } }, `${K}.permeability: "1 m/s" is a velocity`],
  [{ [K]: { permeability: 1, viscocity: 1 } }, `${K}.viscocity`],
  [{ [LOAD]: '5 kPa * (t > 30 m)' }, `${LOAD}: This adds or compares a length and a time`],
  [{ [LOAD]: '9810 * 5 m' }, 'Give each factor its unit'],
  [{ [LOAD]: '5 kPa*h', constants: { h: 2 } }, '"h" is both a constant and a unit'],
  [{ [LOAD]: 'load' }, '"load" is a table. Write load(t).'],
  [{ [LOAD]: 'lode(t)' }, '"lode" is unknown'],
  [{ 'tables.load': [[0, '1 mm']] }, `${LOAD}: "load(t)" is a length, but this must be a pressure`],
  [{ 'tables.load': [['1 m', 1]] }, 'takes a length, but is given a time'],
  [
    {
      'tables.load': [
        [0, 0],
        [2, 1],
        [1, 1],
      ],
    },
    'tables.load.2: In row 3, 1 is less than in the row before',
  ],
  [{ 'tables.load': [[0, 0], [2]] }, 'tables.load.1: Give each row as a pair'],
  [{ 'tables.load': { file: 'a.csv', colum: 2 } }, 'tables.load.colum'],
  [
    { 'tables.load': { file: 'a.csv' } },
    'tables.load.file: a.csv: Row 3, column 2: "high" is not a number',
  ],
  [{ 'tables.sin': [[0, 0]] }, 'tables.sin: "sin" already has a meaning'],
  [{ constants: { load: 1 } }, 'tables.load: A constant has this name too'],
  [{ constants: { mu: 1 } }, 'constants.mu: "mu" already stands for'],
  [{ constants: { a: 'b', b: '2*a' } }, 'a → b → a'],
  [{ constants: { a: 't' } }, 'constants.a: A constant cannot depend on'],
  [
    { 'boundary.1.pressure': undefined, 'boundary.1.windkessel': { compliance: '1 mL/mmHg' } },
    'windkessel.compliance: "1 mL/mmHg" is a compliance, but',
  ],
  [
    { measured: [{ table: 'load', probe: 2, quantity: 'p' }] },
    'measured.0.probe: There is no probe 2',
  ],
  [
    { tables: { load: [[0, '1 kPa']] }, measured: [{ table: 'load', probe: 1, quantity: 'uy' }] },
    'is a pressure, but must be a length',
  ],
  [{ units: { length: 'kPa' } }, 'units.length: "kPa" is no unit of length'],
])('refuses %j', async (changes, message) => {
  await expect(prepare(changed(changes), withFile('t,p\n0,1\n1,high\n2,3'))).rejects.toThrow(
    message,
  );
});
