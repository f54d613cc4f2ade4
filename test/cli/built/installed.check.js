import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { readJson, root, toolPath } from '../../../scripts/project.js';
import { assertSameProbes } from '../cases.js';
import { output, scratchFolder } from './harness.js';

const casePath = join(root, 'test/cases/bracket-reduced.json');
const expected = readJson(root, 'test/cases/bracket-reduced.expected.json').probes;

const STRICT = ['--strict', '--module', 'nodenext', '--target', 'es2023'];

const program = `import { setThreads, solve, type RunResult, type ScenarioInput } from 'poroscope';
const scenario: ScenarioInput = ${JSON.stringify(readJson(casePath))};
// @ts-expect-error The types must be real, not \`any\`.
const wrong: ScenarioInput = { material: { nu: true } };
await setThreads(2);
const result: RunResult = await solve(scenario);
console.log(JSON.stringify(result.probes));
`;

async function assertServesPage(command, context) {
  const server = spawn(command, ['--port', '0'], { stdio: ['ignore', 'pipe', 'ignore'] });
  context.after(() => server.kill());
  const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  const [url] = /http:\S+/.exec(greeting);
  const page = await fetch(url);
  assert.equal(page.headers.get('Cross-Origin-Embedder-Policy'), 'require-corp');
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await page.text());
  const { headers } = await fetch(new URL(script, url), { method: 'HEAD' });
  assert.match(headers.get('Content-Type'), /javascript/);
}

/** The examples are checked as a strict project would check them, declarations and all. */
function assertExamplesWork(cwd, command) {
  const inFolder = { cwd: join(cwd, 'examples') };
  // They find the package that is installed here.
  const filter = (path) => !path.endsWith('node_modules');
  cpSync(join(root, 'examples'), inFolder.cwd, { recursive: true, filter });
  const typed = readdirSync(inFolder.cwd).filter((name) => /^\w+\.js$/.test(name));
  const entries = Object.keys(readJson(root, 'package.json').exports).filter(
    (path) => !path.endsWith('.json'),
  );
  const imports = entries.map(
    (path, n) => `export * as entry${n} from 'poroscope${path.slice(1)}';\n`,
  );
  writeFileSync(join(inFolder.cwd, 'entries.ts'), imports.join(''));
  const checked = ['--noEmit', '--allowJs', '--checkJs', 'entries.ts', ...typed];
  output(process.execPath, [toolPath('typescript', 'tsc'), ...STRICT, ...checked], inFolder);

  assert.match(output(process.execPath, ['poisson.js'], inFolder), /error 8\.6\de-6/);
  assert.match(
    output('npm', ['test'], { ...inFolder, env: { ...process.env, NODE_TEST_CONTEXT: undefined } }),
    /pass [1-9]\d\d\n/,
  );

  // A plugin that lies outside the project finds the running copy, in each thread of a sweep too.
  const plugin = ['--plugin', join(root, 'examples/plugin.js')];
  const varied = ['--vary', 'method.scheme=equal-order,p2-bubble', '--jobs', '2', '--json'];
  const rows = JSON.parse(
    output(command, ['sweep', '-', ...plugin, ...varied], {
      input: '{"preset": "curl", "mesh": {"cells": [8, 8]}}',
    }),
  );
  assert.deepEqual(
    rows.map(({ scheme, status }) => [scheme, status]),
    [
      ['equal-order', 'converged'],
      ['p2-bubble', 'converged'],
    ],
  );
}

const sources = {
  'a tarball': (folder) => {
    const [{ filename }] = JSON.parse(
      output('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', folder], {
        cwd: root,
      }),
    );
    return join(folder, filename);
  },
  'a git URL': () => `git+${pathToFileURL(root)}`.replace(/\/$/, ''),
};

for (const [name, locate] of Object.entries(sources)) {
  test(`installed from ${name}, it runs, imports with types and serves`, async (context) => {
    const cwd = scratchFolder(context);
    writeFileSync(join(cwd, 'package.json'), '{"type": "module"}');
    const flags = ['--allow-git=all', '--prefer-offline', '--no-audit', '--no-fund'];
    output('npm', ['install', ...flags, locate(cwd)], { cwd });
    const command = join(cwd, 'node_modules/.bin/poroscope');

    assertSameProbes(JSON.parse(output(command, ['run', casePath, '--json'])).probes, expected);

    writeFileSync(join(cwd, 'use.ts'), program);
    output(process.execPath, [toolPath('typescript', 'tsc'), ...STRICT, 'use.ts'], { cwd });
    assertSameProbes(JSON.parse(output(process.execPath, ['use.js'], { cwd })), expected);

    await assertServesPage(command, context);
    if (name === 'a tarball') assertExamplesWork(cwd, command);
  });
}

test('the reference is that of the built declarations', () => {
  output(process.execPath, [join(root, 'scripts/reference.js'), '--check']);
});
