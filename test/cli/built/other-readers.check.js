// Independent programs read what we write. Debian installs them for the system's Python.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { exportSystem, run } from 'poroscope';
import { readJson, root } from '../../../scripts/project.js';
import { output, poroscope, PYTHON, scratchFolder } from './harness.js';

const PETSC_VERSIONS = '/usr/lib/petscdir';
const casePath = join(root, 'test/cases/two-networks.json');

function debianPetscFolder() {
  if (!existsSync(PETSC_VERSIONS)) return undefined;
  const builds = readdirSync(PETSC_VERSIONS).flatMap((version) =>
    readdirSync(join(PETSC_VERSIONS, version)).map((name) => join(PETSC_VERSIONS, version, name)),
  );
  return builds.find((path) => path.endsWith('-real'));
}

const env = {
  PETSC_DIR: debianPetscFolder(),
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_plm: 'isolated',
  ...process.env,
};

function ifInstalled(module) {
  const { status } = spawnSync(PYTHON, ['-c', `import ${module}`], { env });
  return { skip: status !== 0 && `${PYTHON} has no ${module}` };
}

test('meshio reads the values that the library computed', ifInstalled('meshio'), async (t) => {
  const folder = scratchFolder(t);
  poroscope('run', casePath, '--out', folder);
  // A plane problem has two of a vector's three components, and four of a tensor's six.
  const dump = `import json, sys, meshio
mesh = meshio.read(sys.argv[1])
arrays = {**mesh.point_data, **{name: blocks[0] for name, blocks in mesh.cell_data.items()}}
print(json.dumps({name: (a[:, :2 * a.shape[1] // 3] if a.ndim > 1 else a).ravel().tolist() for name, a in arrays.items() if name not in ('region', 'boundary')}))`;
  const read = JSON.parse(output(PYTHON, ['-c', dump, join(folder, 'step-0004.vtu')]));

  let fields;
  for await (const event of run(readJson(casePath), {
    frameBudget: Infinity,
    derivedFields: true,
    massDefect: true,
  })) {
    if (event.type === 'step') fields = event.fields;
  }
  assert.deepEqual(read, Object.fromEntries(fields.map(({ name, values }) => [name, [...values]])));
});

test('the SciPy example finds our pressures, at a steady cost', ifInstalled('scipy'), (t) => {
  const folder = scratchFolder(t);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const numbers = (name) =>
    read(name)
      .replace(/^%.*\n/gm, '')
      .trim()
      .split('\n')
      .slice(1)
      .map(Number);
  const [coarse, fine] = [8, 32].map((n) => {
    const firstStep = [casePath, '--set', 'time.steps=1', '--set', `mesh.cells=[${n},${n}]`];
    const { unknowns } = poroscope('export', ...firstStep, '--out', folder, '--operators');
    const report = output(PYTHON, [join(root, 'scripts/block_preconditioner.py'), folder]);
    const [solution, places] = [numbers('solution.mtx'), numbers('coordinates.mtx')];
    const { indices } = JSON.parse(read('fields.json')).at(-1);
    const rows = [0.1, 0.5, 0.9].map((share) => indices[Math.floor(share * indices.length)]);
    const points = JSON.stringify(rows.map((row) => [places[row], places[unknowns + row]]));
    const { probes } = poroscope('run', ...firstStep, '--set', `probes=${points}`);
    rows.forEach((row, i) => {
      assert.ok(Math.abs(solution[row] / probes[i].p[1] - 1) < 1e-7, `row ${row}`);
    });
    return Number(/(\d+) iterations/.exec(report)[1]);
  });
  assert.ok(fine <= coarse + 3, `${coarse} iterations grow to ${fine}`);
});

test('PETSc on two ranks finds our pressures', ifInstalled('petsc4py'), async (t) => {
  const folder = scratchFolder(t);
  const scenario = { ...readJson(casePath), time: { step: 0.1, steps: 1 } };
  writeFileSync(join(folder, 'first-step.json'), JSON.stringify(scenario));
  poroscope('export', join(folder, 'first-step.json'), '--out', folder);
  const script = join(root, 'scripts/solve_with_petsc.py');
  assert.match(output('mpirun', ['-n', '2', PYTHON, script, folder], { env }), /2 rank/);
  const lines = readFileSync(join(folder, 'solution.mtx'), 'utf8').trim().split('\n');
  const solution = lines.slice(2).map(Number);

  // Every equation holds, relative to the size of its own terms.
  const { matrix, rhs } = await exportSystem(scenario);
  rhs.forEach((load, row) => {
    let [residual, size] = [load, Math.abs(load)];
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      const term = matrix.values[k] * solution[matrix.columnIndex[k]];
      [residual, size] = [residual - term, size + Math.abs(term)];
    }
    assert.ok(Math.abs(residual) <= 1e-8 * size, `row ${row} is off by ${residual / size}`);
  });

  for (const pressure of poroscope('run', join(folder, 'first-step.json')).probes.flatMap(
    ({ p }) => p,
  )) {
    assert.ok(
      solution.some((value) => Math.abs(value / pressure - 1) < 1e-7),
      `p = ${pressure}`,
    );
  }
});
