import { invertInPlace } from '../../linalg/dense.ts';
import type { Space } from '../../fem/space.ts';
import type { Arena } from '../../kernels/heap.ts';
import { kernels } from '../../kernels/runtime.ts';
import { SparseOperator } from '../../linalg/sparse-operator.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { Smoother } from '../solver.ts';

/** Unknowns that belong together, such as those of one vertex: node n has start[n] … start[n + 1]. */
export type NodeStarts = Int32Array;

interface RelaxationKernels {
  relaxNodes(matrix: number, inverses: number, b: number, x: number, step: 1 | -1): void;
}

/** A pivot this much smaller than its diagonal entry is rounding, and marks a null vector. */
const NULL_PIVOT = 1e-14;

/** Consecutive unknowns with equal labels form a node. */
export function nodesByLabel(labels: Int32Array): NodeStarts {
  const starts: number[] = [];
  labels.forEach((label, i) => label !== labels[i - 1] && starts.push(i));
  starts.push(labels.length);
  return Int32Array.from(starts);
}

export function nodeOfUnknowns(nodes: NodeStarts): Int32Array {
  const nodeOf = new Int32Array(nodes[nodes.length - 1]);
  for (let n = 0; n + 1 < nodes.length; n++) {
    for (let i = nodes[n]; i < nodes[n + 1]; i++) nodeOf[i] = n;
  }
  return nodeOf;
}

/** For each unknown of a space, its vertex, edge, face or cell, numbered in that order. */
export function entityOfUnknowns({ mesh, fields, size }: Space): Int32Array {
  const countOf = (dimension: number) =>
    fields.some(({ element }) => element.dofsPerEntity[dimension] > 0)
      ? mesh.entities(dimension).count
      : 0;
  const entityOf = new Int32Array(size);
  let next = 0;
  for (const { element } of fields) {
    let first = 0;
    element.dofsPerEntity.forEach((each, dimension) => {
      const count = countOf(dimension);
      for (let k = 0; k < each * count; k++) entityOf[next++] = first + Math.floor(k / each);
      first += count;
    });
  }
  return entityOf;
}

/** D⁻¹, where D holds the diagonal blocks of the nodes. */
export function nodeInverses(matrix: SparseMatrix, nodes: NodeStarts): SparseMatrix {
  const { rows } = matrix;
  const nodeOf = nodeOfUnknowns(nodes);
  const rowStart = new Int32Array(rows + 1);
  for (let i = 0; i < rows; i++) {
    rowStart[i + 1] = rowStart[i] + nodes[nodeOf[i] + 1] - nodes[nodeOf[i]];
  }
  const columnIndex = new Int32Array(rowStart[rows]);
  const values = new Float64Array(rowStart[rows]);
  for (let i = 0; i < rows; i++) {
    const first = nodes[nodeOf[i]];
    const end = nodes[nodeOf[i] + 1];
    const shift = rowStart[i] - first;
    for (let j = first; j < end; j++) columnIndex[shift + j] = j;
    for (let k = matrix.rowStart[i]; k < matrix.rowStart[i + 1]; k++) {
      const j = matrix.columnIndex[k];
      if (j >= first && j < end) values[shift + j] = matrix.values[k];
    }
    if (i === end - 1) invertInPlace(values, rowStart[first], end - first, NULL_PIVOT);
  }
  return { rows, columns: rows, rowStart, columnIndex, values };
}

/** Gauss–Seidel over the nodes. A sweep goes forwards and back, which makes it symmetric. */
export function gaussSeidel(
  matrix: SparseOperator,
  inverses: SparseMatrix,
  arena: Arena,
): Smoother {
  const { address } = new SparseOperator(inverses, arena);
  const { relaxNodes } = kernels<RelaxationKernels>();
  return {
    smooth(b, x, sweeps) {
      for (let n = 0; n < sweeps; n++) {
        relaxNodes(matrix.address, address, b.byteOffset, x.byteOffset, 1);
        relaxNodes(matrix.address, address, b.byteOffset, x.byteOffset, -1);
      }
    },
  };
}
