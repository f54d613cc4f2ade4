// Compiles the AssemblyScript kernels and embeds them in a module, so that the page, the command
// and the library all load them without fetching a file.
import { renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const folder = fileURLToPath(new URL('../src/kernels/', import.meta.url));
const flags =
  '-O3 --noAssert --runtime stub --use abort= --enable simd,threads ' +
  '--importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536';

let binary;
const { error, stderr } = await asc.main(
  ['assembly/index.ts', '--baseDir', folder, '--outFile', 'kernels.wasm', ...flags.split(' ')],
  { writeFile: (_name, contents) => void (binary = contents) },
);
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}

const target = `${folder}binary.generated.ts`;
const draft = `${target}.${process.pid}`;
writeFileSync(
  draft,
  `export const base64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
renameSync(draft, target);
