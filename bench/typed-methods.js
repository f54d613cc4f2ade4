// npm run bench:typed [-- SECTION…]; docs/language.md says what each figure includes.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepareSources, root } from '../scripts/project.js';
import { bundle, chromiumHost } from './hosts.js';
import { table } from './table.js';
import { editorLink, typeInEditor } from './typed/keystrokes.js';

const run = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit', cwd: root });

const sections = {
  copies: () => run('--import', 'tsx', 'bench/typed/copies.js'),
  fuzzing: () => run('--import', 'tsx', 'bench/typed/fuzzing.js'),
  async speed(folder) {
    await bundle('typed/speed.js', folder, { ssr: true });
    run(join(folder, 'speed.mjs'));
  },
  async keystrokes(folder) {
    const chromium = await chromiumHost(folder);
    try {
      const { rows, version } = await chromium.withPage(editorLink, typeInEditor);
      const header = ['Edit', 'Median (ms)', 'Slowest (ms)', 'Processor time, median (ms)'];
      table(`From keystroke to picture at h = 1/32, Chromium ${version}`, header, rows);
    } finally {
      await chromium.close();
    }
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown)
  throw new Error(
    `There is no section "${unknown}". Choose from ${Object.keys(sections).join(', ')}.`,
  );
await prepareSources();
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
const folder = mkdtempSync(join(tmpdir(), 'poroscope-typed-'));
try {
  for (const name of chosen) await sections[name](folder);
} finally {
  rmSync(folder, { recursive: true });
}
