import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runCommandLine } from '../../src/cli/program.ts';

const root = fs.mkdtempSync(join(tmpdir(), 'poroscope-'));
afterAll(() => fs.rmSync(root, { recursive: true }));
const read = (...path) => fs.readFileSync(join(root, ...path), 'utf8');
const list = (folder) => fs.readdirSync(join(root, folder)).sort();

const digging = [{}, { regions: { pit: { active: false } } }];

async function poroscope(out, changes, ...flags) {
  const file = join(root, 'pit.json');
  const scenario = {
    mesh: { type: 'rectangle', cells: [2, 2], regions: { pit: '(x > 0.5) * (y > 0.5)' } },
    material: { E: 1, nu: 0.3, networks: [{ k: 1, storage: 1 }] },
    boundary: [{ on: 'bottom', displacement: [0, 0], pressure: 0 }],
    bodyForce: [0, -1],
    initial: { state: 'undrained' },
    time: { step: 0.25, steps: 3 },
    stages: digging,
    probes: [[0.2, 0.9], [0.9, 0.8]], // prettier-ignore
    output: { every: 2 },
    solver: { type: 'direct' },
  };
  fs.writeFileSync(file, JSON.stringify({ ...scenario, ...changes }));
  let stderr = '';
  const terminal = { print() {}, tell: (text) => (stderr += text) };
  const status = await runCommandLine(['run', file, '--out', join(root, out), ...flags], terminal);
  return { status, stderr };
}

test('a saved run goes on into a further stage, and leaves the files of an unbroken run', async () => {
  await poroscope('whole', {});
  await poroscope(
    'parts',
    { stages: digging.slice(0, 1).concat({ ...digging[1], time: { steps: 1 } }) },
    '--save',
  );
  const { status, stderr } = await poroscope('parts', {}, '--continue');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Going on after step 4')]);
  expect(list('parts')).toEqual(list('whole'));
  for (const name of list('whole').filter((each) => each !== 'result.json'))
    expect(read('parts', name), name).toBe(read('whole', name));

  const frames = [...read('whole', 'solution.pvd').matchAll(/file="(.*?)\.vtu"/g)];
  expect(frames.map(([, name]) => name.replace('step-000', ''))).toEqual(['start', ...'2346']);
  expect(read('whole', 'step-0006.vtu')).toContain('NumberOfCells="6"');
  const rows = read('whole', 'probes.csv').trim().split('\n').slice(1);
  const stepsOf = (probe) =>
    rows.map((row) => row.split(',')).flatMap(([step, , n]) => (n === probe ? +step : []));
  expect([stepsOf('1'), stepsOf('2')]).toEqual([[0, 1, 2, 3, 4, 5, 6], [0, 1, 2, 3]]); // prettier-ignore
});

test('a stage that is added may be the first to excavate', async () => {
  await poroscope('first', { stages: [{}] }, '--save');
  expect((await poroscope('first', {}, '--continue')).status).toBe(0);
  await poroscope('both', {});
  const final = (folder) => JSON.parse(read(folder, 'result.json'));
  expect(final('first').flows).toEqual(final('both').flows);
  expect(final('first').probes).toEqual(final('both').probes);
});

test('a changed scenario, a damaged checkpoint and a cut table are refused, and nothing is lost', async () => {
  await poroscope('kept', {}, '--save');
  const files = list('kept');
  const refusal = async (changes) => {
    const { status, stderr } = await poroscope('kept', changes, '--continue');
    expect([status, list('kept')]).toEqual([2, files]);
    return stderr;
  };
  expect(await refusal({ bodyForce: [0, -2] })).toMatch(/bodyForce: This has changed/);
  expect(await refusal({ stages: [{}] })).toMatch(/stages\.1.*: This has changed/);
  fs.truncateSync(join(root, 'kept', 'probes.csv'), 60);
  expect(await refusal({})).toMatch(/probes\.csv is no longer as the run left it/);
  fs.truncateSync(join(root, 'kept', 'checkpoint.bin'), 500);
  expect(await refusal({})).toMatch(/damaged/);
});
