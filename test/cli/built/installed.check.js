import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { readJson, root, toolPath } from '../../../scripts/project.js';
import { assertSameProbes } from '../cases.js';
import { output, scratchFolder } from './harness.js';

const casePath = join(root, 'test/cases/bracket-reduced.json');
const expected = readJson(root, 'test/cases/bracket-reduced.expected.json').probes;

const program = `import { setThreads, solve, type RunResult, type ScenarioInput } from 'poroscope';
const scenario: ScenarioInput = ${JSON.stringify(readJson(casePath))};
// @ts-expect-error The types must be real, not \`any\`.
const wrong: ScenarioInput = { material: { nu: 'high' } };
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
    const strict = ['--strict', '--module', 'nodenext', '--target', 'es2023'];
    output(process.execPath, [toolPath('typescript', 'tsc'), ...strict, 'use.ts'], { cwd });
    assertSameProbes(JSON.parse(output(process.execPath, ['use.js'], { cwd })), expected);

    await assertServesPage(command, context);
  });
}
