// Builds the page (dist/page), the command and library (dist/lib) and their types (dist/types).
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { node, prepareSources, root, toolPath } from './project.js';

const flag = { type: 'boolean' };
const { values } = parseArgs({ options: { 'if-missing': flag, 'skip-types': flag } });
const command = join(root, 'dist/lib/cli.js');

// An install from git builds through `prepare`, but npm also runs that for each `npx poroscope`.
if (values['if-missing'] && existsSync(command)) process.exit(0);

prepareSources();
const { build } = await import('vite');
await build({ root, logLevel: 'warn' });
await build({
  root,
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'es2023',
    outDir: 'dist/lib',
    rolldownOptions: {
      input: {
        index: 'src/index.ts',
        fem: 'src/library/fem.ts',
        solvers: 'src/library/solvers.ts',
        conformance: 'src/library/conformance.ts',
        cli: 'src/cli/main.ts',
        'sweep-worker': 'src/cli/sweep/worker.ts',
        'petsc-worker': 'src/cli/petsc/worker.ts',
        'reproduce-worker': 'src/cli/reproduce/worker.ts',
      },
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
});
chmodSync(command, 0o755);

if (!values['skip-types']) {
  rmSync(join(root, 'dist/types'), { recursive: true, force: true });
  node(toolPath('typescript', 'tsc'), '--project', 'scripts/tsconfig.types.json');
}
