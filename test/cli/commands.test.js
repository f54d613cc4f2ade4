import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { runCommandLine } from '../../src/cli/program.ts';
import { strip, writeGmsh } from '../io/write-gmsh.js';
import { assertSameProbes, findCases } from './cases.js';

const folder = mkdtempSync(join(tmpdir(), 'poroscope-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function poroscope(...args) {
  const [out, err] = [[], []];
  const terminal = { print: (text) => out.push(text), tell: (text) => err.push(text) };
  const status = await runCommandLine(args, terminal);
  return { status, stdout: out.join('\n'), stderr: err.join('\n') };
}

async function json(...args) {
  const { status, stdout, stderr } = await poroscope(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const mesh = file('strip.msh', writeGmsh(strip(4)));
const scenario = file(
  'strip.json',
  `\ufeff{
    "mesh": {"type": "file", "path": "strip.msh"}, // beside this file
    "material": {"E": 100, "nu": 0, "networks": [{"name": "water", "k": 1, "alpha": 0, "storage": 1}]},
    "boundary": [{"on": "7", "traction": [2, 0]}, {"on": "left side", "displacement": [0, 0]}],
    "time": {"step": 0.5, "steps": 3},
    "probes": [[3, 0.5]],
  }`,
);

describe('run', () => {
  const cases = findCases(fileURLToPath(new URL('../cases', import.meta.url)));
  test.each(cases)('reproduces $name', async ({ path, scenario, expected }) => {
    const result = await json('run', path);
    expect(result.iterations).toHaveLength(scenario.time.steps);
    assertSameProbes(result.probes, expected.probes);
  });

  test('pulls an imported bar as Hooke says, with --set applied in order', async () => {
    const settings = ['material.E=1', 'material.E=.5e2', 'probes=[[2,0.5]]', 'solver.type=direct'];
    const result = await json('run', scenario, ...settings.flatMap((text) => ['--set', text]));
    expect(result.probes[0].u[0]).toBeCloseTo((2 * 2) / 50, 9);
    expect((await poroscope('run', scenario)).stdout).toMatch(/Probe 1 +u = \[0.06, /);
  });

  test('--out writes every step, and a scenario that gives the same result', async () => {
    const out = join(folder, 'new', 'results');
    const result = await json('run', scenario, '--out', out, '--threads', '2');
    const read = (name) => readFileSync(join(out, name), 'utf8');
    expect(readdirSync(out).filter((name) => name.endsWith('.vtu'))).toHaveLength(3);
    expect(read('solution.pvd')).toContain('timestep="1.5" part="0" file="step-0003.vtu"');
    const rows = read('probes.csv').trimEnd().split('\n');
    expect(rows).toHaveLength(4);
    expect(rows[0]).toContain('p1 (water)');
    expect(rows[3]).toBe([3, 1.5, 1, 3, 0.5, ...result.probes[0].u, ...result.probes[0].p].join());
    expect(JSON.parse(read('result.json'))).toEqual(result);
    expect((await json('run', join(out, 'resolved-scenario.json'))).probes).toEqual(result.probes);
  });

  test('ends with status 1, and still prints its result, when it does not converge', async () => {
    const starved = {
      preset: 'curl',
      mesh: { cells: [16, 16] },
      solver: { type: 'multigrid', maxIterations: 1 },
    };
    const { status, stdout, stderr } = await poroscope(
      'run',
      file('starved.json', JSON.stringify(starved)),
      '--json',
    );
    expect([status, JSON.parse(stdout).converged]).toEqual([1, false]);
    expect(stderr).toContain(JSON.parse(stdout).failure);
  });
});

test('mesh lists named and unnamed groups apart', async () => {
  expect(await json('mesh', mesh)).toMatchObject({
    dimension: 2,
    vertices: 10,
    measure: 4,
    boundaries: ['left side'],
    regions: ['clay', 'soil'],
    unnamedBoundaries: ['7'],
  });
  expect((await poroscope('mesh', mesh)).stdout).toMatch(
    /Boundaries +"left side", "7" \(unnamed\)/,
  );
});

test('export writes a matrix and a right-hand side of the same size', async () => {
  const { unknowns, entries, matrix, rhs } = await json('export', scenario, '--out', folder);
  const lines = (path) => readFileSync(path, 'utf8').trimEnd().split('\n');
  expect(lines(matrix)[1]).toBe(`${unknowns} ${unknowns} ${entries}`);
  expect([lines(matrix).length, lines(rhs).length]).toEqual([entries + 2, unknowns + 2]);
});

test('list gives what the registries hold', async () => {
  const { schemes, solvers, presets } = await json('list');
  expect(schemes).toContainEqual(expect.objectContaining({ id: 'p1-rt0-p0', name: 'p1-rt0-p0' }));
  expect(solvers.map(({ id }) => id)).toContain('multigrid');
  expect((await poroscope('list')).stdout).toContain(presets[0].title);
});

test('the schema requires a mesh and a material only without a preset', async () => {
  const { required, properties, else: withoutPreset } = (await json('schema')).else;
  expect(required).toBeUndefined();
  expect(withoutPreset.required).toEqual(['mesh', 'material']);
  expect(properties.material.properties.nu.exclusiveMaximum).toBe(0.5);
});

test.each([
  [['rnu'], /Did you mean run/],
  [['run'], /missing required argument/],
  [['run', scenario, '--thread', '2'], /unknown option/],
  [['run', scenario, '--threads', '0'], /whole number from 1/],
  [['--port', '70000'], /whole number from 0/],
  [['export', scenario], /--out/],
  [['run', join(folder, 'absent.json')], /absent.json: there is no such file/],
  [['run', folder], /it is a folder/],
  [['run', file('list.json', '[]')], /one object/],
  [['run', file('broken.json', '{\n"a" 1}')], /broken.json: Line 2, column 5/],
  [['run', scenario, '--set', 'material.nu'], /path=value/],
  [['run', scenario, '--set', 'material.nu=0,499'], /Write 0.499/],
  [['run', scenario, '--set', 'material.nu=0.5', '--json'], /material.nu: ν must/],
  [['run', scenario, '--set', 'mesh.path=absent.msh'], /absent.msh/],
  [['run', scenario, '--out', mesh], /it is a file/],
  [['run', 'mandel'], /write \{"preset": "mandel"\}/],
  [['run', scenario, '--set', 'nu=0.4'], /is material.nu/],
  [['run', scenario, '--set', 'material.permeability=1'], /is material.networks.0.k/],
  [['mesh', scenario], /not a mesh.*If it is a scenario/],
])('bad input %# ends with status 2 and a message', async (args, message) => {
  const { status, stdout, stderr } = await poroscope(...args);
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([2, '']);
});

test('help is no error', async () => {
  expect(await poroscope('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('run'),
  });
});
