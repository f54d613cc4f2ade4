// Whole runs by PETSc on two ranks, against Poroscope's own direct solver.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../../scripts/project.js';
import { finishedSteps, output, poroscope, scratchFolder, start, until } from './harness.js';

/** Open MPI does not run as root, so there the command runs as nobody. */
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

const isMissing = (program, ...args) => spawnSync(program, args, user).status !== 0;
const hasPetsc = !isMissing('/usr/bin/python3', '-B', join(root, 'scripts/petsc/solvers.py'));
const withPetsc = {
  skip: (!hasPetsc || isMissing('mpirun', '--version')) && 'no PETSc or mpirun for this user',
};
const withGmsh = { skip: withPetsc.skip || (isMissing('gmsh', '--version') && 'no gmsh') };

function workplace(context) {
  const folder = scratchFolder(context);
  const [out, scratch] = [join(folder, 'out'), join(folder, 'scratch')];
  mkdirSync(scratch);
  for (const path of [folder, scratch]) chmodSync(path, 0o777);
  const env = {
    ...process.env,
    HOME: folder,
    TMPDIR: folder,
    OMPI_MCA_rmaps_base_oversubscribe: '1',
  };
  return {
    folder,
    out,
    scratch,
    save(scenario) {
      writeFileSync(join(folder, 'scenario.json'), JSON.stringify(scenario));
      return join(folder, 'scenario.json');
    },
    run: (...args) =>
      start(['run', ...args, '--ranks', '2', '--out', out, '--scratch', scratch], {
        ...user,
        env,
        cwd: folder,
      }),
  };
}

async function assertSameAsDirect(place, method, ...args) {
  const { status, stderr } = await place.run(...args, '--petsc', method).ended;
  assert.equal(status, 0, stderr);
  assert.match(stderr, /PETSc [\d.]+ on 2 ranks/);
  assert.doesNotMatch(stderr, /LDLᵀ|cycles on/);
  const result = JSON.parse(readFileSync(join(place.out, 'result.json')));
  const expected = poroscope('run', ...args, '--set', 'solver={"type":"direct"}');
  assert.equal(result.solver, 'petsc');
  assert.equal(finishedSteps(place.out), expected.iterations.length);
  for (const key of ['u', 'p']) {
    const [found, wanted] = [result, expected].map(({ probes }) =>
      probes.flatMap((probe) => probe[key]),
    );
    const size = Math.max(...wanted.map(Math.abs));
    assert.ok(size > 0);
    wanted.forEach((value, n) =>
      assert.ok(Math.abs(found[n] - value) <= 1e-6 * size, `${found[n]} is not ${value}`),
    );
  }
  assert.deepEqual(readdirSync(place.scratch), []);
}

const block = (cells, changes) => ({
  mesh: { type: cells.length === 2 ? 'rectangle' : 'box', cells },
  material: { E: 1e7, nu: 0.3, networks: [{ k: 1e-9, storage: 1e-9 }] },
  boundary: [
    { on: 'bottom', displacement: cells.map(() => 0) },
    { on: 'top', plate: { force: 1e4 } },
    { on: 'right', pressure: 0 },
  ],
  time: { step: 2, steps: 3, growth: 2 },
  probes: [cells.map(() => 0.4), cells.map(() => 0.9)],
  ...changes,
});
const twoNetworks = {
  E: 1e7,
  nu: 0.4999,
  networks: [
    { k: 1e-9, alpha: 0.6, storage: 1e-9, source: 1e-6 },
    { k: 1e-7, alpha: 0.3, storage: 1e-9 },
  ],
  transfer: [
    [0, 1e-9],
    [1e-9, 0],
  ],
};
const scenarios = {
  'a plate from the undrained state': block([8, 8], { initial: { state: 'undrained' } }),
  'two networks in 3D from equilibrium': block([3, 3, 3], {
    material: twoNetworks,
    initial: { state: 'equilibrium' },
  }),
  'eliminated bubbles': block([8, 8], {
    method: { scheme: 'bubble-rt0-p0', bubbles: 'eliminated' },
  }),
};

for (const method of ['mumps', 'fieldsplit']) {
  test(`${method}: the embankment`, withGmsh, async (context) => {
    const place = workplace(context);
    const [problem, mesh] = [
      join(root, 'bench/field/problems/embankment'),
      join(place.folder, 'mesh.msh'),
    ];
    output('gmsh', ['-2', `${problem}.geo`, '-o', mesh]);
    const steps = `time.steps=${method === 'mumps' ? 73 : 10}`;
    await assertSameAsDirect(
      place,
      method,
      `${problem}.json`,
      '--set',
      `mesh.path=${mesh}`,
      '--set',
      steps,
    );
  });

  for (const [name, scenario] of Object.entries(scenarios)) {
    test(`${method}: ${name}`, withPetsc, async (context) => {
      const place = workplace(context);
      await assertSameAsDirect(place, method, place.save(scenario));
    });
  }
}

const childrenOf = (pid) =>
  readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8')
      .split(' ')
      .filter(Boolean)
      .map(Number),
  );

async function longRun(context) {
  const place = workplace(context);
  const file = place.save(block([8, 8], { time: { step: 0.01, steps: 9999, growth: 1.001 } }));
  const started = place.run(file, '--petsc', 'mumps');
  context.after(() => started.child.kill());
  await until(() => existsSync(join(place.out, 'step-0003.vtu')));
  const ranks = childrenOf(started.child.pid).flatMap(childrenOf);
  assert.equal(ranks.length, 2);
  return { ...place, ...started, ranks };
}

const onLinux = { skip: withPetsc.skip || process.platform !== 'linux' };

test('a killed rank is reported, and the finished steps stay', onLinux, async (context) => {
  const { ranks, ended, out, scratch } = await longRun(context);
  process.kill(ranks[1], 'SIGKILL');
  const { status, stderr } = await ended;
  assert.equal(status, 2, stderr);
  assert.match(
    stderr,
    new RegExp(`a rank was killed.*up to step ${finishedSteps(out)} are kept`, 's'),
  );
  assert.deepEqual(readdirSync(scratch), []);
});

test('the ranks do not outlive Poroscope', onLinux, async (context) => {
  const { ranks, child } = await longRun(context);
  child.kill('SIGKILL');
  const hasEnded = (pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`).length === 0;
    } catch {
      return true;
    }
  };
  await until(() => ranks.every(hasEnded));
});

for (const [name, args, message, needs] of [
  [
    'launcher',
    ['--launcher', 'no-such-launcher --flag'],
    /Cannot start "no-such-launcher".*openmpi-bin/,
  ],
  [
    'PETSc',
    ['--launcher', 'sh -c "exec $2 -I -S $3 $4 $5 $6"'],
    /cannot load PETSc.*python3-petsc4py/,
    withPetsc,
  ],
]) {
  test(`a missing ${name} is reported before anything is written`, needs, async (context) => {
    const place = workplace(context);
    const { status, stderr } = await place.run(
      place.save(block([2, 2])),
      '--petsc',
      'mumps',
      ...args,
    ).ended;
    assert.equal(status, 2);
    assert.match(stderr, message);
    assert.ok(!existsSync(place.out));
  });
}
