// The rows of a level, stored by kind. Rows of fixed length have zeros for absent unknowns.
import { Ints, Reals } from './arrays';
import { Rows } from './rows';

/** All that does not depend on the step. See solvers/cellwise/mesh-level.ts. */
@unmanaged
export class Level {
  dimension: i32;
  networks: i32;
  firstBubble: i32;
  firstTrace: i32;
  firstCell: i32;
  size: i32;
  /** A vertex has a d × d block for itself and each neighbour, by columns. */
  neighbourStart: Ints;
  neighbours: Ints;
  blocks: Reals;
  vertexInverses: Reals;
  /** For each bubble and total pressure around it, the address of its d entries in the row of that. */
  couplingStart: Ints;
  couplingColumns: Ints;
  couplings: Ints;
  /** A bubble has d + 2 vertices, 2d bubbles, 2 total pressures, and last 1/diagonal. */
  bubbleColumns: Ints;
  bubbleValues: Reals;
  /** A total pressure has d + 1 vertices and bubbles, and then how far a unit of it moves each bubble. */
  dilationColumns: Ints;
  dilationValues: Reals;
  /** For each cell |T|, |T|/λ₁, and Σⱼ Bⱼ²/Aⱼⱼ over its bubbles and over its vertices. */
  compliances: Reals;
  /** For τ = 1, the rows of the traces and then of the networks' pressures, without the diagonal. */
  flowStart: Ints;
  flowColumns: Ints;
  flowValues: Reals;
  flowDiagonal: Reals;
  /** Their sums, which only drains make. Products use these and differences, so as to lose no fluid. */
  flowSums: Reals;

  @inline get cellCount(): i32 {
    return (this.size - this.firstCell) / (this.networks + 1);
  }

  @inline coupling(index: i32): Reals {
    return changetype<Reals>(this.couplings[index]);
  }

  @inline flowRow(cell: i32, network: i32): i32 {
    return this.firstCell - this.firstTrace + cell * this.networks + network;
  }
}

/** Where callers keep the values of an expanded row in `scratch`, after its columns. */
export const ROW_VALUES = 1 << 17;

/** Lists a row's entries for τ = 1 and without the cell's own block, and returns their number. */
export function expandRow(level: Level, row: i32, columns: Ints, values: Reals): i32 {
  const d = level.dimension;
  let count = 0;
  if (row < level.firstBubble) {
    const vertex = row / d;
    for (let k = d * level.neighbourStart[vertex]; k < d * level.neighbourStart[vertex + 1]; k++) {
      columns[count] = level.neighbours[k / d] + (k % d);
      values[count++] = level.blocks[d * k + (row % d)];
    }
    for (let k = level.couplingStart[vertex]; k < level.couplingStart[vertex + 1]; k++) {
      columns[count] = level.couplingColumns[k];
      values[count++] = level.coupling(k)[row % d];
    }
    return count;
  }
  const cell = (row - level.firstCell) / (level.networks + 1);
  const network = row - level.firstCell - cell * (level.networks + 1) - 1;
  const isBubble = row < level.firstTrace;
  if (isBubble || (row >= level.firstCell && network < 0)) {
    const n = row - level.firstBubble;
    const own = isBubble
      ? level.bubbleColumns.from(n * Rows.bubbleWidth(d))
      : level.dilationColumns.from(cell * (2 * d + 2));
    const entries = isBubble
      ? level.bubbleValues.from(n * Rows.bubbleLength(d))
      : level.dilationValues.from(cell * Rows.dilationLength(d));
    const width = isBubble ? Rows.bubbleWidth(d) : 2 * d + 2;
    for (let k = 0; k < width; k++) {
      const components = k <= d + i32(isBubble) ? d : 1;
      for (let a = 0; a < components; a++, count++) {
        columns[count] = own[k] + a;
        values[count] = entries[count];
      }
    }
    columns[count] = row;
    values[count] = isBubble ? 1 / entries[count] : 0;
    return count + 1;
  }
  const flow = row < level.firstCell ? row - level.firstTrace : level.flowRow(cell, network);
  for (let k = level.flowStart[flow]; k < level.flowStart[flow + 1]; k++) {
    columns[count] = level.flowColumns[k];
    values[count++] = level.flowValues[k];
  }
  columns[count] = row;
  values[count] = level.flowDiagonal[flow];
  return count + 1;
}
