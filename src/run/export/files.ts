// An exported system as files. cli/output/own-files.ts knows each of them by how it begins.
import { writeColumns, writeMatrix, writeVector } from '../../io/matrix-market.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { ExportedSystem } from './system.ts';
import type { Operators } from './operators.ts';

type Files = Map<string, string | Iterable<string>>;

const WRITER = 'Poroscope';

const compactJson = (value: unknown) =>
  JSON.stringify(value, (_, each: unknown) => (each instanceof Int32Array ? [...each] : each));

/** One line for each item of a list. */
const listJson = (items: unknown[], indent = '') =>
  `[${items.map((item) => `\n${indent}  ${compactJson(item)}`).join(',')}\n${indent}]`;

function objectJson(object: object): string {
  const lines = Object.entries({ writer: WRITER, ...object })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]: [string, unknown]) => {
      const isList = Array.isArray(value) && value.length > 0;
      return `  "${key}": ${isList ? listJson(value, '  ') : compactJson(value)}`;
    });
  return `{\n${lines.join(',\n')}\n}\n`;
}

function addOperators(files: Files, operators: Operators): void {
  const add = (name: string, matrix: SparseMatrix, meaning: string) => {
    files.set(`${name}.mtx`, writeMatrix(matrix, `${WRITER}: ${meaning}`));
    return `${name}.mtx`;
  };
  const index = {
    ...operators,
    mass: operators.mass.map(({ field, matrix }, n) => ({
      field,
      file: add(`mass-${n}`, matrix, 'the mass matrix of a field'),
    })),
    blocks: operators.blocks.map(({ fields, sign, matrices, indices }, n) => ({
      fields,
      sign,
      files: matrices.map((matrix, k) =>
        add(`block-${n}-${k}`, matrix, "a preconditioner's block"),
      ),
      indices,
    })),
    prolongations: operators.prolongations.map(({ matrix, coarseFields }, n) => ({
      file: add(`prolongation-${n}`, matrix, `from level ${n + 1} to level ${n}`),
      coarseFields,
    })),
  };
  files.set('operators.json', objectJson(index));
}

/** By name, in the order of writing: an index follows the files that it lists. */
export function systemFiles(system: ExportedSystem): Files {
  const files: Files = new Map();
  files.set('matrix.mtx', writeMatrix(system.matrix));
  files.set('rhs.mtx', writeVector(system.rhs));
  files.set('coordinates.mtx', writeColumns(system.coordinates, `${WRITER}: each row's place`));
  files.set('numbering.json', objectJson(system.numbering));
  files.set('fields.json', `${listJson(system.fields)}\n`);
  if (system.operators) addOperators(files, system.operators);
  return files;
}
