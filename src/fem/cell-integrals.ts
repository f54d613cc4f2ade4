import { withArena } from '../kernels/heap.ts';
import { LANES } from '../linalg/lane-program.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { CellProgram } from './cell-program.ts';
import { valueIn } from './cell-values.ts';
import { elementSize } from './element.ts';
import type { Term } from './forms.ts';
import { expandTerm, type ExpandedTerm } from './operand-map.ts';
import { termIntegrator } from './term-integrals.ts';

/** Cells that are integrated together, and kept until another group is asked for. */
const GROUP = 512;

function byProgram(mesh: Mesh, term: ExpandedTerm, table: Float64Array) {
  const program = new CellProgram(mesh);
  for (const product of program.integrals(term).flat()) program.emit([product]);
  const { length } = table;
  const results = new Float64Array(length * Math.min(GROUP, mesh.cellCount + LANES));
  let first = -GROUP;
  const integrate = () =>
    withArena((arena) => {
      const { moveTo, run } = program.start(arena);
      const out = arena.uninitialisedF64(LANES * length);
      for (let cell = first; cell < Math.min(first + GROUP, mesh.cellCount); cell += LANES) {
        moveTo(cell / LANES);
        run(0, program.position, out.byteOffset);
        for (let k = 0, at = (cell - first) * length; k < out.length; k++) results[at + k] = out[k];
      }
    });
  return (cell: number) => {
    if (cell < first || cell >= first + GROUP) {
      first = cell - (cell % GROUP);
      integrate();
    }
    const lane = cell % LANES;
    for (let k = 0, at = (cell - first - lane) * length + lane; k < length; k++, at += LANES)
      table[k] = results[at];
    return table;
  };
}

/**
 * Returns a function giving a cell's table[j·rows + i] = ∫ c testᵢ·trialⱼ, valid until its next call. It
 * is fastest for cells in order, and ignores the fields' supports and `mirrored`.
 */
export function cellIntegrals(mesh: Mesh, term: Term): (cell: number) => Float64Array {
  const table = new Float64Array(
    elementSize(term.test.field.element) * elementSize(term.trial.field.element),
  );
  const expanded = expandTerm(term);
  if (expanded) return byProgram(mesh, expanded, table);
  const [geometry, integrate] = [new CellGeometry(mesh), termIntegrator(term, mesh.axisymmetric)];
  return (cell) => {
    integrate(geometry.moveTo(cell), table);
    for (let k = 0; k < table.length; k++) table[k] *= valueIn(term.coefficient, cell);
    return table;
  };
}
