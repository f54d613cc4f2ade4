// What `run --out` leaves when the process or its surroundings fail.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cli, finishedSteps, poroscope, scratchFolder, start, until } from './harness.js';

function column(context, probes = [[0.5, 0.5]]) {
  const folder = scratchFolder(context);
  const [file, out] = [join(folder, 'column.json'), join(folder, 'out')];
  const time = { step: 0.001, steps: 20_000 };
  writeFileSync(
    file,
    JSON.stringify({ preset: 'terzaghi', mesh: { cells: [4, 4] }, time, probes }),
  );
  const args = (steps) => ['run', file, '--out', out, '--set', `time.steps=${steps}`];
  return { out, args, has: (name) => existsSync(join(out, name)) };
}

const inShell = (script, args) =>
  spawnSync('bash', ['-c', script, 'bash', process.execPath, cli, ...args], { encoding: 'utf8' });

for (const signal of ['SIGINT', 'SIGTERM']) {
  test(`${signal} during a rerun leaves its finished steps and nothing else`, async (context) => {
    const { out, args, has } = column(context);
    poroscope(...args(3));
    const { child, ended } = start(args(20_000));
    await until(() => has('step-00020.vtu'));
    child.kill(signal);
    assert.equal((await ended).signal, signal);
    assert.ok(finishedSteps(out) >= 20);
    const others = readdirSync(out).filter(
      (name) => !/^(step-\d{5}\.vtu|checkpoint\.bin)$/.test(name),
    );
    assert.deepEqual(others, [
      'balance.csv',
      'flows.csv',
      'probes.csv',
      'reactions.csv',
      'regions.csv',
      'resolved-scenario.json',
      'solution.pvd',
    ]);
  });
}

test('a second run is refused until the first is killed', async (context) => {
  const { out, args, has } = column(context);
  const first = start(args(20_000));
  await until(() => has('step-00005.vtu'));
  first.child.kill('SIGSTOP');
  const second = await start(args(2)).ended;
  first.child.kill('SIGKILL');
  await first.ended;
  assert.equal(second.status, 2);
  assert.match(second.stderr, /Another run is writing/);
  poroscope(...args(2));
  assert.equal(finishedSteps(out), 2);
  assert.equal(readdirSync(out).length, 10);
});

test('a run that is killed and continued leaves the files of an unbroken one', async (context) => {
  const folder = scratchFolder(context);
  const [file, broken, whole] = ['pit.json', 'broken', 'whole'].map((name) => join(folder, name));
  const scenario = { preset: 'excavation', mesh: { cells: [12, 8] }, solver: { type: 'direct' } };
  writeFileSync(file, JSON.stringify(scenario));
  poroscope('run', file, '--out', whole);
  const args = ['run', file, '--out', broken, '--continue', '--save-every', '0'];
  for (const step of ['0007', '0031']) {
    const { child, ended } = start(args);
    await until(() => existsSync(join(broken, `step-${step}.vtu`)));
    child.kill('SIGKILL');
    assert.equal((await ended).signal, 'SIGKILL');
  }
  assert.match((await start(args).ended).stderr, /Going on after step \d\d/);
  assert.deepEqual(readdirSync(broken), readdirSync(whole));
  for (const name of ['probes.csv', 'flows.csv', 'regions.csv', 'solution.pvd']) {
    const [own, other] = [broken, whole].map((out) => readFileSync(join(out, name), 'utf8'));
    assert.equal(own, other, name);
  }
});

test('a closed pipe does not stop the run', (context) => {
  const { out, args, has } = column(context);
  assert.equal(inShell('set -o pipefail; "$@" 2>&1 | true', args(50)).status, 0);
  assert.equal(finishedSteps(out), 50);
  assert.ok(has('result.json'));
});

test('a write that fails halfway takes back its step only', (context) => {
  const probes = Array.from({ length: 20 }, (_, n) => [0.5, n / 20]);
  const { out, args, has } = column(context, probes);
  const { status, stderr } = inShell('ulimit -f 40; "$@"', args(500));
  assert.equal(status, 2, stderr);
  assert.match(stderr, new RegExp(`probes.csv.*\\n.* up to step ${finishedSteps(out)} are kept`));
  assert.ok(!has('result.json'));
});

test(
  'a result that cannot be printed is status 2',
  { skip: !existsSync('/dev/full') },
  (context) => {
    const { status, stderr } = inShell('"$@" > /dev/full', column(context).args(1));
    assert.equal(status, 2);
    assert.match(stderr, /the disk is full/);
  },
);
