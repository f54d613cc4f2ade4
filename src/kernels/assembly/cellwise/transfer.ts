// Prolongation by point values, which needs no nested meshes: the linear displacement at vertices,
// the bubbles' fluxes and the traces at the midpoints of facets, and the pressures at centroids.
import { scratch } from '../team';
import { Coefficients, Ints, Reals } from './arrays';
import { Grid } from './grid';
import { SEALED, turn, Unknowns } from './unknowns';

/** A weight below this is the rounding error of a zero. */
const NEGLIGIBLE = 1e-9;

/** As in sparse.ts. `rows` counts those that are finished. */
@unmanaged
export class Matrix {
  rows: i32;
  rowStart: Ints;
  columns: Ints;
  values: Reals;

  add(column: i32, value: f64): void {
    if (abs(value) < NEGLIGIBLE) return;
    const end = this.rowStart[this.rows + 1];
    this.columns[end] = column;
    this.values[end] = value;
    this.rowStart[this.rows + 1] = end + 1;
  }

  endRow(): void {
    this.rows++;
    this.rowStart[this.rows + 1] = this.rowStart[this.rows];
  }
}

/** The barycentric coordinate that belongs to a side's corner. */
function weightAt(grid: Grid, side: i32, point: Reals): f64 {
  const g = grid.gradient(side);
  const corner = grid.point(side);
  return (
    1 +
    g[0] * (point[0] - corner[0]) +
    g[1] * (point[1] - corner[1]) +
    g[2] * (point[2] - corner[2])
  );
}

function findMidpoint(grid: Grid, side: i32, point: Reals): void {
  for (let a = 0; a < 3; a++) {
    let sum = 0.0;
    for (let corner = side & ~3; corner <= (side & ~3) + grid.dimension; corner++) {
      if (corner != side) sum += grid.point(corner)[a];
    }
    point[a] = sum / grid.dimension;
  }
}

/**
 * Where materials meet, a vertex must follow the stiffest, even if the coarse interface has moved
 * past it. Of the parents of its stiffest cells, this returns the one it lies least outside of.
 */
function parentOfVertex(
  fine: Grid,
  coarse: Grid,
  v: i32,
  located: i32,
  ofCell: Ints,
  moduli: Coefficients,
): i32 {
  let least = Infinity;
  let most = 0.0;
  for (let k = fine.starStart[v]; k < fine.starStart[v + 1]; k++) {
    const modulus = moduli.of(0, fine.cellOrder[fine.stars[k] >> 2]);
    if (modulus < least) least = modulus;
    if (modulus > most) most = modulus;
  }
  let best = coarse.cellRank[located];
  let bestWeight = -Infinity;
  for (let k = fine.starStart[v]; 2 * least < most && k < fine.starStart[v + 1]; k++) {
    const cell = fine.cellOrder[fine.stars[k] >> 2];
    if (2 * moduli.of(0, cell) < most) continue;
    const parent = coarse.cellRank[ofCell[cell]];
    let weight = 1.0;
    for (let side = 4 * parent; side <= 4 * parent + fine.dimension; side++)
      weight = min(weight, weightAt(coarse, side, fine.points.from(3 * v)));
    if (weight > bestWeight) best = parent;
    bestWeight = max(bestWeight, weight);
  }
  return best;
}

function vertexRows(fine: Unknowns, coarse: Unknowns, v: i32, parent: i32, matrix: Matrix): void {
  const d = fine.grid.dimension;
  const vector = changetype<Reals>(scratch);
  for (let a = 0; a < d; a++) {
    for (let side = 4 * parent; side <= 4 * parent + d; side++) {
      const weight = weightAt(coarse.grid, side, fine.grid.points.from(3 * v));
      const corner = coarse.grid.corners[side];
      for (let b = 0; b < d; b++)
        vector[b] = fine.frameOf[v] < 0 ? f64(a == b) : fine.frames[fine.frameOf[v] + 3 * a + b];
      if (coarse.frameOf[corner] >= 0) turn(coarse, corner, vector, 1);
      for (let b = 0; b < d; b++) matrix.add(d * corner + b, weight * vector[b]);
    }
    matrix.endRow();
  }
}

/** A coarse bubble stands for the RT0 field of its flux, which has the same divergence. */
function bubbleRow(fine: Grid, coarse: Unknowns, own: i32, parent: i32, matrix: Matrix): void {
  const grid = coarse.grid;
  const g = fine.gradient(own);
  const point = changetype<Reals>(scratch);
  findMidpoint(fine, own, point);
  const scale = -fine.sign(own) * abs(fine.volumes[own >> 2] / grid.volumes[parent]);
  for (let side = 4 * parent; side <= 4 * parent + grid.dimension; side++) {
    const corner = grid.point(side);
    const along =
      g[0] * (point[0] - corner[0]) + g[1] * (point[1] - corner[1]) + g[2] * (point[2] - corner[2]);
    const bubble = coarse.bubbles[grid.facets[side]];
    if (bubble >= 0) matrix.add(bubble, scale * grid.sign(side) * along);
  }
  matrix.endRow();
}

/** The traces of a coarse cell span a linear function. A sealed facet has the cell's own pressure. */
function addTraces(
  coarse: Unknowns,
  parent: i32,
  network: i32,
  point: Reals,
  share: f64,
  matrix: Matrix,
): void {
  const grid = coarse.grid;
  for (let side = 4 * parent; side <= 4 * parent + grid.dimension; side++) {
    const weight = share * (1 - grid.dimension * weightAt(grid, side, point));
    const trace = coarse.trace(grid.facets[side], network);
    if (trace >= 0) matrix.add(trace, weight);
    else if (trace == SEALED) matrix.add(coarse.totalPressure(parent) + 1 + network, weight);
  }
}

/** `ofVertex` and `ofCell` locate the fine mesh in the coarse one. All three are in the meshes' order. */
export function fillProlongation(
  fine: Unknowns,
  coarse: Unknowns,
  ofVertex: Ints,
  ofCell: Ints,
  moduli: Coefficients,
  mobilities: Coefficients,
  matrix: Matrix,
): void {
  const grid = fine.grid;
  const rank = coarse.grid.cellRank;
  const point = changetype<Reals>(scratch);
  for (let v = 0; v < grid.vertexCount; v++) {
    const located = ofVertex[grid.vertexOrder[v]];
    vertexRows(
      fine,
      coarse,
      v,
      parentOfVertex(grid, coarse.grid, v, located, ofCell, moduli),
      matrix,
    );
  }
  for (let facet = 0; facet < grid.facetCount; facet++) {
    const first = grid.sides[2 * facet];
    const second = max(first, grid.sides[2 * facet + 1]);
    const isStiffer =
      moduli.of(0, grid.cellOrder[second >> 2]) > moduli.of(0, grid.cellOrder[first >> 2]);
    const side = isStiffer ? second : first;
    if (fine.bubbles[facet] >= 0)
      bubbleRow(grid, coarse, side, rank[ofCell[grid.cellOrder[side >> 2]]], matrix);
  }
  // An error in a trace costs most on the more permeable side, so that side counts most.
  for (let facet = 0; fine.isHybrid && facet < grid.facetCount; facet++) {
    if (grid.sides[2 * facet + 1] < 0) continue;
    findMidpoint(grid, grid.sides[2 * facet], point);
    const a = grid.cellOrder[grid.sides[2 * facet] >> 2];
    const b = grid.cellOrder[grid.sides[2 * facet + 1] >> 2];
    for (let i = 0; i < fine.networks; i++) {
      if (fine.trace(facet, i) < 0) continue;
      const share =
        ofCell[a] == ofCell[b]
          ? 1
          : mobilities.of(i, a) / (mobilities.of(i, a) + mobilities.of(i, b));
      addTraces(coarse, rank[ofCell[a]], i, point, share, matrix);
      if (share < 1) addTraces(coarse, rank[ofCell[b]], i, point, 1 - share, matrix);
      matrix.endRow();
    }
  }
  for (let cell = 0; cell < grid.cellCount; cell++) {
    const first = coarse.totalPressure(rank[ofCell[grid.cellOrder[cell]]]);
    for (let i = 0; i <= fine.networks; i++) {
      if (i == 0 || fine.isPorous(cell)) matrix.add(first + i, 1);
      matrix.endRow();
    }
  }
}

/** y += Pᵀ x. It is too small a part of a cycle to be worth a second matrix for the threads. */
export function addRestriction(matrix: Matrix, x: Reals, y: Reals): void {
  const rowStart = matrix.rowStart;
  const columns = matrix.columns;
  const values = matrix.values;
  for (let row = 0, k = 0, rows = matrix.rows; row < rows; row++) {
    const entry = x[row];
    for (const end = rowStart[row + 1]; k < end; k++) y[columns[k]] += values[k] * entry;
  }
}
