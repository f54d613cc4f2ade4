// What the other scripts share. It imports no package, because none may be installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** Runs a program in the project's folder, and tells whether it succeeded. */
export function attempt(program, args, options) {
  return spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

export function node(...args) {
  if (!attempt(process.execPath, args)) process.exit(1);
}

/** The script behind a package's command. Node runs it on every system, without a shell. */
export function toolPath(packageName, command = packageName) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = readJson(folder, 'package.json');
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

function isInstalled([name, version]) {
  const manifest = join(root, 'node_modules', name, 'package.json');
  return existsSync(manifest) && readJson(manifest).version === version;
}

/** Reads ranges such as `^20.19.0 || >=22.12.0`. */
export function allows(range, version) {
  const [major, minor] = version.split('.').map(Number);
  return [...range.matchAll(/(\^|>=)(\d+)\.(\d+)/g)].some(([, kind, least, leastMinor]) =>
    major === Number(least) ? minor >= leastMinor : kind === '>=' && major > least,
  );
}

function checkNode() {
  const { engines } = readJson(root, 'package.json');
  if (allows(engines.node, process.versions.node)) return;
  console.error(
    `Poroscope needs Node ${engines.node}, and this is ${process.version}. Update Node.`,
  );
  process.exit(1);
}

/** Under a Node that is too old, npm leaves out the bundler's native part and does not say so. */
const bundlerLoads = () =>
  attempt(process.execPath, ['--input-type=module', '-e', 'import "rolldown"'], {
    stdio: 'ignore',
  });

/** Installs the pinned dependencies, unless they are all there. */
export function ensureDependencies() {
  checkNode();
  const { dependencies, devDependencies } = readJson(root, 'package.json');
  if (Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled) && bundlerLoads())
    return;
  console.error('Installing dependencies…');
  // The flags also undo what an enclosing npm command passes down through the environment.
  const install =
    'npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund ' +
    '--prefer-offline --global=false --dry-run=false';
  if (!attempt(install, [], { shell: true, stdio: ['ignore', 2, 2] })) process.exit(1);
}

/** All that the sources need before they can be run, checked or bundled. */
export function prepareSources() {
  ensureDependencies();
  node('scripts/compile-kernels.js');
}
