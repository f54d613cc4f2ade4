// Prints a scenario's scheme, types it back, and compares what the two assemble.
import { printScheme } from '../../src/analysis/equations/print-scheme.ts';
import { assemble } from '../../src/fem/assemble.ts';
import { addLoad } from '../../src/fem/loads.ts';
import { numberUnknowns } from '../../src/fem/system.ts';
import { Arena } from '../../src/kernels/heap.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { prepare } from '../../src/run/prepare.ts';

function entriesOf(space, form, fixed, arena) {
  const { rowStart, columnIndex, values } = toSparse(assemble(space, form, fixed, arena)).matrix;
  const entries = new Map();
  for (let i = 0; i < space.size; i++)
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      entries.set(i * space.size + columnIndex[k], values[k]);
  return entries;
}

function assembled({ problem, discretisation }) {
  const arena = new Arena();
  const { space, fixed } = numberUnknowns(problem.mesh, discretisation);
  const [load, x, history] = [0, 1, 2].map(() => arena.f64(space.size));
  for (const each of discretisation.loads) addLoad(space, each, 0.5, load);
  x.forEach((_, i) => (x[i] = Math.sin(i + 1)));
  assemble(space, discretisation.history, new Int32Array(0), arena).addProduct(x, history, 1);
  const fieldOf = (dof) => space.fields.findIndex((field) => dof < space.range(field).end);
  const result = {
    fixed: fixed.join(),
    matrix: [
      entriesOf(space, discretisation.form, fixed, arena),
      (at) => `${fieldOf(Math.floor(at / space.size))} ${fieldOf(at % space.size)}`,
    ],
    load: [new Map(load.entries()), fieldOf],
    history: [new Map(history.entries()), fieldOf],
  };
  arena.dispose();
  return result;
}

/** The largest difference of an entry, over the largest entry of its block. */
function difference([a, blockOf], [b]) {
  const blocks = new Map();
  for (const at of new Set([...a.keys(), ...b.keys()])) {
    const [x, y] = [a.get(at) ?? 0, b.get(at) ?? 0];
    const [gap, size] = blocks.get(blockOf(at)) ?? [0, 0];
    blocks.set(blockOf(at), [Math.max(gap, Math.abs(x - y)), Math.max(size, Math.abs(x))]);
  }
  return Math.max(...[...blocks.values()].map(([gap, size]) => gap && gap / size));
}

/** `edit` changes the text before it is read. */
export async function compareTypedCopy(input, options, edit = (text) => text) {
  const original = await prepare(input, options);
  const form = edit(printScheme(original.scenario, original.problem.mesh.dimension));
  const [a, b] = [original, await prepare({ ...input, method: { form } }, options)].map(assembled);
  const [matrix, load, history] = ['matrix', 'load', 'history'].map((key) =>
    difference(a[key], b[key]),
  );
  return { matrix, load, history, fixesTheSame: a.fixed === b.fixed };
}
