// The checks in this folder try the built package from outside. `.ci/run` runs them after a build.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from '../../../scripts/project.js';

export const cli = join(root, 'dist/lib/cli.js');

/** Returns standard output, and fails with all output unless the status is 0. */
export function output(program, args, options) {
  const ended = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  assert.equal(
    ended.status,
    0,
    `${program} ${args[0]}: ${ended.error ?? ended.stderr + ended.stdout}`,
  );
  return ended.stdout;
}

export function poroscope(...args) {
  return JSON.parse(output(process.execPath, [cli, ...args, '--json']));
}

/** Debian installs its Python packages for this one. */
export const PYTHON = '/usr/bin/python3';

/** Options that skip a test unless the command succeeds. */
export function ifRuns(program, ...args) {
  const { status } = spawnSync(program, args);
  return { skip: status !== 0 && `${[program, ...args].join(' ')} fails` };
}

export function scratchFolder(context) {
  const folder = mkdtempSync(join(tmpdir(), 'poroscope-'));
  context.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Starts the command. `ended` resolves to its status, its signal and all of standard error. */
export function start(args, options) {
  const child = spawn(process.execPath, [cli, ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
    ...options,
  });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
  return { child, ended };
}

export async function until(condition) {
  for (const end = Date.now() + 60_000; !condition(); await setTimeout(10)) {
    assert.ok(Date.now() < end, `Still not ${condition}`);
  }
}

/** Asserts that files, index and tables hold the same whole steps, and returns their number. */
export function finishedSteps(folder) {
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const steps = readdirSync(folder).filter((name) => name.endsWith('.vtu') && name !== 'start.vtu');
  for (const name of [...steps, 'solution.pvd']) assert.match(read(name), /<\/VTKFile>\n$/, name);
  assert.deepEqual(read('solution.pvd').match(/step-\d+\.vtu/g) ?? [], steps.sort());
  for (const table of ['balance.csv', 'probes.csv']) {
    assert.match(read(table), new RegExp(`\\n${steps.length},.*\\n$`), table);
  }
  return steps.length;
}
