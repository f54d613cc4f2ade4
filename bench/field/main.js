import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prepareSources } from '../../scripts/project.js';
import { findPetsc, nodeHost } from '../hosts.js';
import { table } from '../table.js';
import { openLab } from './lab.js';
import { PROBLEMS, problemsIn } from './problems.js';
import { faults, tables } from './tables.js';

const USAGE = `npm run bench -- field [TABLE…] [PROBLEM…] [options]
  TABLE            ${Object.keys(tables).join(', ')}
  PROBLEM          ${PROBLEMS.join(', ')}, or for the iterations a scenario's .json file
  --scale F        about F times as many unknowns, such as 0.1
  --meshes FOLDER  where the meshes are kept between runs
  --every-variant  race all of the peers' variants at every size`;

function readArguments(args) {
  const options = {
    scale: { type: 'string', default: '1' },
    meshes: { type: 'string', default: join(tmpdir(), 'poroscope-meshes') },
    'every-variant': { type: 'boolean' },
  };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const chosen = positionals.filter((word) => Object.hasOwn(tables, word));
  const files = positionals.filter((word) => word.endsWith('.json'));
  const names = positionals.filter((word) => PROBLEMS.includes(word));
  const unknown = positionals.find((word) => ![...chosen, ...files, ...names].includes(word));
  if (unknown) throw new Error(`"${unknown}" is no table or problem.`);
  if (!(Number(values.scale) > 0)) throw new Error('--scale takes a number above 0.');
  const asked = names.length + files.length > 0 ? [...names, ...files] : PROBLEMS;
  return { ...values, chosen: chosen.length > 0 ? chosen : Object.keys(tables), names: asked };
}

/** Prints each table as soon as it is complete, and progress on standard error. Returns the exit status. */
export async function fieldBenchmark(args) {
  let request;
  try {
    request = readArguments(args);
    if (spawnSync('gmsh', ['--version']).status !== 0)
      throw new Error('Install gmsh for the meshes.');
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return 2;
  }
  prepareSources();
  const folder = mkdtempSync(join(tmpdir(), 'poroscope-bench-'));
  try {
    const petsc = findPetsc();
    const problems = problemsIn(request.meshes, Number(request.scale));
    const node = await nodeHost(folder);
    const lab = openLab({ node, petsc, problems, folder, everyVariant: request['every-variant'] });
    const peer = petsc ? `PETSc ${petsc.version}` : 'no peers: install python3-petsc4py';
    console.log(`${cpus()[0].model}, one thread, Node ${process.version}, ${peer}`);
    for (const name of request.chosen) {
      const isOfFooting = name === 'growth' || name === 'memory';
      if (isOfFooting && !request.names.includes('footing')) continue;
      const { title, header, rows } = tables[name](lab, request.names);
      if (rows.length > 0) table(title, header, rows);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  for (const fault of faults) console.log(`\n${fault}`);
  return faults.length > 0 ? 1 : 0;
}
