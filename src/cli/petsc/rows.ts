// A system as the ranks read it. scripts/petsc/solvers.py is the other side of this format.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dofCorners } from '../../fem/element.ts';
import type { Space } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { sortAlongCurve } from '../../io/meshes/build/numbering.ts';
import { fixedFlags } from '../../linalg/block-matrix.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { toSparse } from '../../linalg/to-sparse.ts';
import { indexRange } from '../../mesh/mesh.ts';
import { perMesh } from '../../mesh/per-mesh.ts';
import { isFacetDisplacement } from '../../solvers/system-size.ts';
import type { SolverInput } from '../../solvers/definition.ts';

/** The splits of the preconditioner: displacements at nodes and elsewhere, fluxes, pressures. */
const [NODAL, SOLID, FLUX, PRESSURE] = [0, 1, 2, 3];

/** The unknowns of one rank, split after split. */
export interface Share {
  dofs: Int32Array;
  /** How many are in each split. */
  counts: Int32Array;
}

/** Along a Z-order curve, so that a run of cells is a compact part of the domain. */
const cellsAlongCurve = perMesh(({ dimension: d, cells, cellCount, coordinates }) => {
  const centres = new Array<number>(3 * cellCount).fill(0);
  cells.forEach((vertex, at) => {
    const cell = Math.floor(at / (d + 1));
    for (let a = 0; a < d; a++) centres[3 * cell + a] += coordinates[vertex * d + a];
  });
  const order = indexRange(cellCount);
  sortAlongCurve(centres, order, Math.max(2, d));
  return order;
});

/** The split of each unknown of a cell. */
function localSplits({ fields }: Space): number[] {
  return fields.flatMap((field, n) =>
    dofCorners(field.element).map((corners) => {
      const isNodal =
        n === 0 && !field.element.virtual && field.element.nodes?.[corners.length - 1]?.length;
      const isSolid = n === 0 || isFacetDisplacement(field);
      return field.multiplier ? PRESSURE : isNodal ? NODAL : isSolid ? SOLID : FLUX;
    }),
  );
}

/** Fixed unknowns are left out, except at nodes: AMG wants all components of each. */
export function shareOut({ space, matrix }: System, ranks: number): Share[] {
  const { mesh, cellDofs, localSize } = space;
  const { cellCount } = mesh;
  const isFixed = fixedFlags(matrix.size, matrix.fixed);
  const isTaken = new Uint8Array(matrix.size);
  const splitOf = localSplits(space);
  return Array.from({ length: ranks }, (_, rank) => {
    const splits: number[][] = [[], [], [], []];
    const [first, end] = [rank, rank + 1].map((n) => Math.round((n * cellCount) / ranks));
    for (const cell of cellsAlongCurve(mesh).subarray(first, end)) {
      for (let local = 0; local < localSize; local++) {
        const split = splitOf[local];
        const dof = cellDofs[cell * localSize + local];
        if (isTaken[dof] || (isFixed[dof] && split !== NODAL)) continue;
        isTaken[dof] = 1;
        splits[split].push(dof);
      }
    }
    return {
      dofs: Int32Array.from(splits.flat()),
      counts: Int32Array.from(splits, ({ length }) => length),
    };
  });
}

export const partPath = (folder: string, rank: number, part: string) =>
  join(folder, `${rank}.${part}`);

/** The rows of one share, in compressed form. `rowOf` is −1 for a fixed unknown, whose row is the identity's. */
function rowsOf(matrix: SparseMatrix, rowOf: Int32Array, columnOf: Int32Array, first: number) {
  const { rowStart, columnIndex } = matrix;
  const starts = new Int32Array(rowOf.length + 1);
  rowOf.forEach((row, i) => {
    starts[i + 1] = starts[i] + (row < 0 ? 1 : rowStart[row + 1] - rowStart[row]);
  });
  const [columns, values] = [new Int32Array(starts.at(-1)!), new Float64Array(starts.at(-1)!)];
  rowOf.forEach((row, i) => {
    if (row < 0) return void ([columns[starts[i]], values[starts[i]]] = [first + i, 1]);
    for (let k = rowStart[row], at = starts[i]; k < rowStart[row + 1]; k++, at++) {
      columns[at] = columnOf[columnIndex[k]];
      values[at] = matrix.values[k];
    }
  });
  return { starts, columns, values };
}

/** Writes each rank's rows, and the `scales` that free the system of its units. */
export function writeShares(
  folder: string,
  { system, hints }: SolverInput,
  shares: Share[],
  scales: Float64Array,
) {
  const { matrix, free } = toSparse(system.matrix);
  const rowOf = new Int32Array(scales.length).fill(-1);
  free.forEach((dof, row) => (rowOf[dof] = row));
  const columnOf = new Int32Array(free.length);
  let next = 0;
  const firsts = shares.map(({ dofs }) => {
    dofs.forEach((dof, i) => rowOf[dof] >= 0 && (columnOf[rowOf[dof]] = next + i));
    return (next += dofs.length) - dofs.length;
  });
  const { components } = system.fields[0].element;
  const facts = Float64Array.of(
    system.space.mesh.dimension,
    components,
    hints.cellStiffnessRatio?.() ?? hints.stiffnessRatio,
  );
  shares.forEach(({ dofs, counts }, rank) => {
    const rows = dofs.map((dof) => rowOf[dof]);
    const parts = {
      ...rowsOf(matrix, rows, columnOf, firsts[rank]),
      scales: Float64Array.from(dofs, (dof, i) => (rows[i] >= 0 && scales[dof]) || 1),
      counts,
      facts,
    };
    for (const [part, array] of Object.entries(parts))
      writeFileSync(partPath(folder, rank, part), array);
  });
}
