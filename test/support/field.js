// The field problems of the benchmark, with the meshes that their reference values were computed on.
import { readFileSync } from 'node:fs';

const read = (path) => readFileSync(new URL(path, import.meta.url));

export const fieldMesh = (name) => read(`../field/${name}`);

export const fieldText = (name) =>
  read(
    name.endsWith('at-rest') ? `../field/${name}.json` : `../../bench/field/problems/${name}.json`,
  );
