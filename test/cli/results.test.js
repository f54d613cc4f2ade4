import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { runCommandLine } from '../../src/cli/program.ts';
import { exportSystem } from '../../src/run/export/system.ts';

const folder = mkdtempSync(join(tmpdir(), 'poroscope-'));
afterAll(() => rmSync(folder, { recursive: true }));

// With μ = λ = 1, a motion that the elements hold exactly.
const sheared = {
  mesh: { type: 'rectangle', cells: [2, 2] },
  material: { E: 2.5, nu: 0.25, networks: [{ k: 1, storage: 1 }] },
  exact: { displacement: ['t*(x + 3*y)', '2*t*y'], pressure: 0 },
  boundary: [{ on: '*', displacement: 'exact' }],
  time: { step: 1, steps: 2, growth: 2 },
  probes: [[0.5, 0.25]],
  cuts: [{ from: [0, 0.5], to: [2, 0.5], points: 5 }],
};

describe('run --out', async () => {
  const printed = [];
  writeFileSync(join(folder, 'sheared.json'), JSON.stringify(sheared));
  await runCommandLine(['run', join(folder, 'sheared.json'), '--out', folder], {
    print: (text) => printed.push(text),
    tell: () => {},
  });
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const near = (values) => values.map((value) => expect.closeTo(value, 6));
  function table(name) {
    const [header, ...rows] = read(name).trimEnd().split('\n');
    return { header, rows: rows.map((row) => row.split(',').map(Number)) };
  }

  test.each([
    ['strain', [1, 2, 0, 1.5, 0, 0]],
    ['effectiveStress', [5, 7, 3, 3, 0, 0]],
  ])('writes %s as xx, yy, zz, xy, yz, xz', (name, tensor) => {
    const array = new RegExp(`Name="${name}" NumberOfComponents="6"[^>]*>([^<]*)`);
    const bytes = Buffer.from(array.exec(read('step-0001.vtu'))[1], 'base64').subarray(4);
    const values = [...new Float64Array(Uint8Array.from(bytes).buffer)];
    expect(values).toEqual(near(Array(8).fill(tensor).flat()));
  });

  test('writes the part of a cut that lies in the mesh, beside the exact solution', () => {
    const { header, rows } = table('cuts.csv');
    expect(header).toBe('step,time,cut,distance,x,y,ux,uy,p1,exact_ux,exact_uy,exact_p1');
    expect(rows).toHaveLength(6);
    expect(rows[5]).toEqual(near([2, 3, 1, 1, 1, 0.5, 7.5, 3, 0, 7.5, 3, 0]));
    expect(table('probes.csv').header).toMatch(/,p1,exact_ux,exact_uy,exact_p1$/);
  });

  test('writes the volume and the pressure of the body, and a row for each boundary', () => {
    const { header, rows } = table('regions.csv');
    expect(header).toBe('step,time,region,volume_change,mean_p1');
    expect(rows.map((row) => row[3])).toEqual(near([3, 9]));
    expect(read('flows.csv')).toMatch(/^step,time,boundary,outflow1\n1,1,left,/);
    expect(table('reactions.csv').rows).toHaveLength(8);
  });

  test('writes and prints the fluid balance', () => {
    expect(table('balance.csv').rows).toEqual([near([1, 1, 3, 3, 0]), near([2, 3, 9, 9, 0])]);
    expect(printed.join()).toMatch(/Fluid balance +injected 9, stored 9, drained 0/);
  });
});

describe('the exported system', () => {
  const column = {
    mesh: sheared.mesh,
    material: sheared.material,
    boundary: [{ on: 'bottom', displacement: [0, 0], pressure: 0 }],
  };

  test.each([
    [{ boundary: [...column.boundary, { on: 'top', plate: { force: 1 } }] }, /rigid plate/],
    [{ initial: { state: 'undrained' } }, /undrained state/],
    [{ initial: { state: 'equilibrium' } }, /equilibrium state/],
  ])('is refused where one solve does not give the step (%#)', async (change, reason) => {
    await expect(exportSystem({ ...column, ...change })).rejects.toThrow(reason);
  });
});
