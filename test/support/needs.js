// Small problems that users pose, with the meshes beside them.
import { readFileSync } from 'node:fs';
import { solve } from '../../src/index.ts';

const readFile = async (name) => readFileSync(new URL(`../needs/${name}`, import.meta.url));

export const solveNeed = async (name, changes = {}) =>
  solve({ ...JSON.parse(await readFile(`${name}.json`)), ...changes }, { readFile });
