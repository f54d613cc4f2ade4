import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runCommandLine } from '../../src/cli/program.ts';
import { readMesh } from '../../src/io/meshes/read.ts';
import { measures } from '../io/mesh-samples.js';

const root = mkdtempSync(join(tmpdir(), 'poroscope-'));
const [file, out] = [join(root, 'block.json'), join(root, 'out')];
afterAll(() => rmSync(root, { recursive: true }));

const block = {
  mesh: { type: 'rectangle', cells: [2, 2], regions: { clay: 'y < 0.5' } },
  material: { E: 1, nu: 0.25, networks: [{ k: 1 }, { k: 2 }] },
  boundary: [
    { on: 'bottom', displacement: [0, 0] },
    { on: 'top', normalLoad: 1, pressure: 0 },
  ],
  time: { step: 0.1, steps: 10 },
};

async function written(options, scenario = block) {
  const told = [];
  writeFileSync(file, JSON.stringify(scenario));
  await runCommandLine(['run', file, '--out', out, ...options], {
    print() {},
    tell: (text) => told.push(text),
  });
  const indexed = readFileSync(join(out, 'solution.pvd'), 'utf8').match(/[\w-]+\.vtu/g) ?? [];
  expect(readdirSync(out).filter((name) => name.endsWith('.vtu'))).toEqual(indexed);
  return { steps: indexed.map((name) => Number(/\d+/.exec(name))), told: told.join('\n') };
}
const lastMesh = async () => (await readMesh(readFileSync(join(out, 'step-0010.vtu')))).mesh;

test.each([
  [
    ['--every', '4'],
    [4, 8, 10],
  ],
  // Eight steps of 0.1 add up to less than 0.8.
  [
    ['--times', '0.8, 0.25, 300 ms', '--compress'],
    [3, 8, 10],
  ],
  [
    ['--every', '5', '--times', '0.1'],
    [1, 5, 10],
  ],
  [['--fields', 'none'], []],
])('%j writes the steps %j, and every row of the tables', async (options, steps) => {
  expect((await written(options)).steps).toEqual(steps);
  expect(readFileSync(join(out, 'balance.csv'), 'utf8').trim().split('\n')).toHaveLength(11);
});

test('compression changes no value, and the regions read back by name', async () => {
  await written([]);
  const plain = await lastMesh();
  await written([], { ...block, output: { compress: true, fields: ['pressure', 'w2'] } });
  const packed = await lastMesh();
  expect([...packed.cellFields.keys()]).toEqual(['p1', 'p2', 'w2_0', 'w2_1', 'w2_2', 'region']);
  for (const [name, values] of packed.cellFields)
    expect(values).toEqual(plain.cellFields.get(name));
  expect(measures(packed).regions).toEqual({ 0: 0.5, clay: 0.5 });
});

test('an unknown field is refused before the earlier results are touched', async () => {
  await written(['--every', '5']);
  const { steps, told } = await written(['--fields', 'u,presure']);
  expect(told).toMatch(/output\.fields\.1.*Did you mean "pressure"/);
  expect(steps).toEqual([5, 10]);
});
