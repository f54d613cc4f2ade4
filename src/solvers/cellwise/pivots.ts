// The diagonal blocks that the smoother divides by, as far as they do not depend on the step.
import type { Arena } from '../../kernels/heap.ts';
import { invertInPlace } from '../../linalg/dense.ts';
import type { MeshLevel } from './mesh-level.ts';

export interface Pivots {
  /** Of the level's `matrix`. */
  diagonal: Float64Array;
  /** The inverse of each vertex's d × d block, and of each bubble's diagonal entry. */
  vertexInverses: Float64Array;
  bubbleInverses: Float64Array;
  /** For each cell, d + 1 bubbles, and how far a unit of its total pressure moves each. */
  bubbles: Int32Array;
  responses: Float64Array;
  /** For each pressure on a facet, those of its two cells, and its entries in their columns. */
  traceCells: Int32Array;
  traceCouplings: Float64Array;
  /** For each cell, Σⱼ Bⱼ²/Aⱼⱼ over its bubbles, and over its vertices. */
  bubbleCompliance: Float64Array;
  vertexCompliance: Float64Array;
}

export function pivotsOf({ form, numbering, matrix }: MeshLevel, arena: Arena): Pivots {
  const { dimension: d, cellCount } = form.mesh;
  const { size, firstBubble, firstTrace, firstCell } = numbering;
  const { rowStart, columnIndex, values } = matrix;
  const diagonal = new Float64Array(size);
  const vertexInverses = arena.f64(firstBubble * d + 1);
  for (let row = 0; row < size; row++) {
    const first = row < firstBubble ? row - (row % d) : -d;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const column = columnIndex[k];
      if (column === row) diagonal[row] += values[k];
      if (column >= first && column < first + d)
        vertexInverses[row * d + column - first] += values[k];
    }
  }
  const work = new Float64Array(d);
  for (let first = 0; first < firstBubble; first += d) {
    invertInPlace(vertexInverses, first * d, d, work);
  }
  const bubbleInverses = arena.uninitialisedF64(firstTrace - firstBubble);
  for (let row = firstBubble; row < firstTrace; row++)
    bubbleInverses[row - firstBubble] = 1 / diagonal[row];

  const traceCells = arena.i32(2 * (firstCell - firstTrace));
  const traceCouplings = new Float64Array(traceCells.length);
  for (let row = firstTrace, at = 0; row < firstCell; row++) {
    for (let k = rowStart[row], end = at + 2; at < end; k++) {
      if (columnIndex[k] < firstCell) continue;
      traceCells[at] = columnIndex[k];
      traceCouplings[at++] = values[k];
    }
  }

  const bubbles = arena.i32(cellCount * (d + 1));
  const responses = arena.f64(bubbles.length);
  const bubbleCompliance = new Float64Array(cellCount);
  const vertexCompliance = new Float64Array(cellCount);
  for (let cell = 0, row = firstCell; cell < cellCount; cell++, row += 1 + form.flows.length) {
    let at = cell * (d + 1);
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const column = columnIndex[k];
      if (values[k] === 0) continue;
      const response = -values[k] / diagonal[column];
      if (column < firstBubble) {
        vertexCompliance[cell] -= values[k] * response;
        continue;
      }
      bubbleCompliance[cell] -= values[k] * response;
      bubbles[at] = column;
      responses[at++] = response;
    }
    // An absent bubble's place moves the cell's own pressure, by nothing.
    while (at < (cell + 1) * (d + 1)) bubbles[at++] = row;
  }
  return {
    diagonal,
    vertexInverses,
    bubbleInverses,
    bubbles,
    responses,
    traceCells,
    traceCouplings,
    bubbleCompliance,
    vertexCompliance,
  };
}
