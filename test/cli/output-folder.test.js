import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { lock } from '../../src/cli/output/lock.ts';
import { runCommandLine } from '../../src/cli/program.ts';

const root = fs.mkdtempSync(join(tmpdir(), 'poroscope-'));
afterAll(() => fs.rmSync(root, { recursive: true }));
const newFolder = () => fs.mkdtempSync(join(root, 'out-'));
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const list = (folder) => fs.readdirSync(folder).sort();

function scenario(name, content) {
  fs.writeFileSync(join(root, name), JSON.stringify(content));
  return join(root, name);
}
const column = scenario('column.json', {
  mesh: { type: 'rectangle', cells: [2, 2] },
  material: { E: 1, nu: 0.3, networks: [{ k: 1, storage: 1 }] },
  boundary: [{ on: 'bottom', displacement: [0, 0], pressure: 0 }],
  bodyForce: [0, -1],
  probes: [[0.5, 0.5]],
});
const TABLES = [
  'balance.csv',
  'flows.csv',
  'probes.csv',
  'reactions.csv',
  'regions.csv',
  'resolved-scenario.json',
];
const ONE_STEP = [...TABLES, 'result.json', 'solution.pvd', 'step-0001.vtu'];
const EXPORT = ['coordinates.mtx', 'fields.json', 'matrix.mtx', 'numbering.json', 'rhs.mtx'];

async function poroscope(command, out, ...settings) {
  const file = settings[0]?.endsWith('.json') ? settings.shift() : column;
  let stderr = '';
  const args = [command, file, '--out', out, ...settings.flatMap((text) => ['--set', text])];
  const status = await runCommandLine(args, { print() {}, tell: (text) => (stderr += text) });
  return { status, stderr };
}

test.each([
  ['more steps and a cut', [column, 'time.steps=3', 'cuts=[{"from":[0,0],"to":[1,1]}]']],
  ['an adaptive run', [scenario('adaptive.json', { preset: 'l-shape', adapt: { cycles: 1 } })]],
  ['another model', [scenario('plate.json', { model: 'plate' })]],
])('a rerun leaves nothing of %s', async (_, settings) => {
  const out = newFolder();
  expect((await poroscope('run', out, ...settings)).status).toBe(0);
  expect((await poroscope('run', out)).status).toBe(0);
  expect(list(out)).toEqual(ONE_STEP);
});

test('files of others stay, whatever their names', async () => {
  const out = newFolder();
  const names = [
    'cuts.csv',
    'notes.txt',
    'probes.csv',
    'readings.csv',
    'result.json',
    'step-0009.vtu',
  ];
  for (const name of names) fs.writeFileSync(join(out, name), 'time,mine\n');
  await poroscope('export', out);
  const { stderr } = await poroscope('run', out);
  expect(stderr).toContain('kept it as');
  await poroscope('run', out);
  const mine = list(out).filter((name) => read(out, name) === 'time,mine\n');
  expect(mine).toEqual(names.map((name) => name.replace(/^(probes|result).*/, '$&.bak')));
  expect(list(out)).toEqual([...ONE_STEP, ...mine, ...EXPORT].sort());
});

test("an export removes an earlier one's operators, and nobody else's", async () => {
  const out = newFolder();
  const args = ['export', column, '--out', out, '--operators'];
  expect(await runCommandLine(args, { print() {}, tell() {} })).toBe(0);
  const { mass, blocks, prolongations } = JSON.parse(read(out, 'operators.json'));
  const listed = [...mass, ...blocks, ...prolongations].flatMap(({ file, files }) => file ?? files);
  expect(listed).toContain('prolongation-0.mtx');
  expect(list(out)).toEqual([...EXPORT, ...listed, 'operators.json'].sort());

  fs.writeFileSync(join(out, 'mass-9.mtx'), read(out, 'matrix.mtx'));
  expect(await poroscope('export', out)).toEqual({ status: 0, stderr: '' });
  expect(list(out)).toEqual([...EXPORT, 'mass-9.mtx'].sort());
  fs.writeFileSync(join(out, 'fields.json'), '[{"name": "mine", "indices": [0]}]');
  expect((await poroscope('export', out)).stderr).toContain('fields.json.bak');
});

test('a refusal keeps the earlier run, and an error in step 4 keeps three steps', async () => {
  const out = newFolder();
  await poroscope('run', out);
  expect((await poroscope('run', out, 'probes=[[5,5]]')).status).toBe(2);
  expect(list(out)).toEqual(ONE_STEP);

  const failing = ['time.steps=9', 'material.networks.0.source=sqrt(3.5-t)'];
  expect((await poroscope('run', out, ...failing)).status).toBe(2);
  const steps = ['step-0001.vtu', 'step-0002.vtu', 'step-0003.vtu'];
  expect(list(out)).toEqual([...TABLES, 'solution.pvd', ...steps]);
  expect(read(out, 'solution.pvd').match(/step-\d+\.vtu/g)).toEqual(steps);
  expect(read(out, 'solution.pvd')).toMatch(/0003.vtu"\/>\n<\/Collection>\n<\/VTKFile>\n$/);
});

test('a living writer blocks the folder, and a dead one does not', async () => {
  const out = newFolder();
  const unlock = await lock(out);
  const [own] = list(out);
  for (const command of ['run', 'export']) {
    const stderr = expect.stringContaining(
      `Another run is writing to ${out} (process ${process.pid})`,
    );
    expect(await poroscope(command, out)).toEqual({ status: 2, stderr });
  }
  unlock();

  const remote = join(out, own.replace(/@.*/, '@elsewhere'));
  fs.writeFileSync(remote, '');
  expect((await poroscope('run', out)).stderr).toContain('on elsewhere');
  fs.utimesSync(remote, 1000, 1000);
  const child = spawn(process.execPath, ['-e', '']);
  await once(child, 'exit');
  fs.writeFileSync(join(out, own.replace(`-${process.pid}-`, `-${child.pid}-`)), '');
  expect((await poroscope('run', out)).status).toBe(0);
  expect(list(out)).toEqual(ONE_STEP);
});

test('a sweep outlasts a table that cannot be replaced, and has it to itself', async () => {
  const out = join(newFolder(), 'table.csv');
  const args = ['sweep', column, '--vary', 'time.step=1,2,3', '--jobs', '1', '--out', out];
  const told = [];
  const terminal = { print() {}, tell: (text) => told.push(text) };
  const unlock = await lock(join(out, '..'), 'table.csv');
  expect(await runCommandLine(args, terminal)).toBe(2);
  expect(told.pop()).toContain('Another run is writing');
  unlock();

  // No file can be renamed onto a folder, just as onto a table that Windows has locked.
  const blocking = (text) => {
    if (text === '1 of 3 runs done') {
      fs.rmSync(out);
      fs.mkdirSync(out);
    }
    told.push(text);
  };
  expect(await runCommandLine(args, { ...terminal, tell: blocking })).toBe(2);
  expect(told.pop()).toContain('All runs are done');
  fs.rmdirSync(out);
  expect(await runCommandLine(args, terminal)).toBe(0);
  expect(told).toContain('Resuming with 3 of 3 runs done.');
  expect(read(out).trimEnd().split('\n')).toHaveLength(4);
  expect(list(join(out, '..'))).toEqual(['table.csv', 'table.csv.journal']);
});
