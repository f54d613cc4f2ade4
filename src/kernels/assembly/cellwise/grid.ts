// A mesh renumbered for locality. Vertices are sorted into compact chunks, and facets and cells
// follow their first vertex. A side is 4·cell + corner, and means the facet opposite that corner.
import { accumulate, Ints, Reals, rewind } from './arrays';

/** See solvers/cellwise/grid.ts. */
@unmanaged
export class Grid {
  dimension: i32;
  vertexCount: i32;
  facetCount: i32;
  cellCount: i32;
  chunkSize: i32;
  /** x is the radius of a body of revolution. */
  isAxisymmetric: i32;
  /** The mesh's number of each of the grid's entities, and the reverse. */
  vertexOrder: Ints;
  facetOrder: Ints;
  cellOrder: Ints;
  vertexRank: Ints;
  facetRank: Ints;
  cellRank: Ints;
  /** For each vertex, the first facet and cell that follow it. */
  facetStart: Ints;
  cellStart: Ints;
  points: Reals;
  /** By side. */
  corners: Ints;
  facets: Ints;
  gradients: Reals;
  /** Two for each facet; the second is −1 on the boundary. */
  sides: Ints;
  /** Negative for cells whose corners turn the other way. */
  volumes: Reals;
  /** The sides at whose corner each vertex is. */
  starStart: Ints;
  stars: Ints;

  @inline point(side: i32): Reals {
    return this.points.from(3 * this.corners[side]);
  }

  /** ∇λ of the side's corner. */
  @inline gradient(side: i32): Reals {
    return this.gradients.from(3 * side);
  }

  /** The sum of the radii of a cell's corners. */
  @inline radii(cell: i32): f64 {
    return this.point(4 * cell)[0] + this.point(4 * cell + 1)[0] + this.point(4 * cell + 2)[0];
  }

  /** Around an axis, that of the whole ring. */
  @inline volume(cell: i32): f64 {
    return (
      abs(this.volumes[cell]) * (this.isAxisymmetric ? (2 * Math.PI * this.radii(cell)) / 3 : 1)
    );
  }

  /** Around an axis, the circle through the middle of the side's facet. Otherwise 1. */
  @inline circle(side: i32): f64 {
    return this.isAxisymmetric ? Math.PI * (this.radii(side >> 2) - this.point(side)[0]) : 1;
  }

  /** +1 if the facet's own normal points out of the cell. */
  @inline sign(side: i32): f64 {
    return this.volumes[side >> 2] > 0 == !(side & 1) ? 1 : -1;
  }
}

/** Moves the vertices with the lowest coordinates in front of `middle`. */
function select(coordinates: Reals, d: i32, order: Ints, count: i32, middle: i32): void {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = coordinates[d * order[(low + high) >> 1]];
    let i = low;
    let j = high;
    while (i <= j) {
      while (coordinates[d * order[i]] < pivot) i++;
      while (coordinates[d * order[j]] > pivot) j--;
      if (i > j) break;
      const vertex = order[i];
      order[i++] = order[j];
      order[j--] = vertex;
    }
    if (middle <= j) high = j;
    else if (middle >= i) low = i;
    else break;
  }
}

/** Recursive coordinate bisection. */
function bisect(coordinates: Reals, d: i32, order: Ints, count: i32, chunk: i32): void {
  if (count <= chunk) return;
  let widest = 0;
  let width = 0.0;
  for (let axis = 0; axis < d; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let k = 0; k < count; k++) {
      const x = coordinates[d * order[k] + axis];
      if (x < low) low = x;
      if (x > high) high = x;
    }
    if (high - low > width) widest = axis;
    width = max(width, high - low);
  }
  const middle = chunk * ((count + 2 * chunk - 1) / (2 * chunk));
  select(coordinates.from(widest), d, order, count, middle);
  bisect(coordinates, d, order, middle, chunk);
  bisect(coordinates, d, order.from(middle), count - middle, chunk);
}

function sortByFirstVertex(
  grid: Grid,
  tuples: Ints,
  size: i32,
  count: i32,
  start: Ints,
  order: Ints,
  rank: Ints,
): void {
  for (let n = 0; n < count; n++) {
    let first = grid.vertexCount;
    for (let k = 0; k < size; k++) first = min(first, grid.vertexRank[tuples[n * size + k]]);
    rank[n] = first;
    start[first + 1] += 1;
  }
  accumulate(start, grid.vertexCount);
  for (let n = 0; n < count; n++) {
    const place = start[rank[n]];
    start[rank[n]] = place + 1;
    rank[n] = place;
    order[place] = n;
  }
  rewind(start, grid.vertexCount);
}

/** A triangle is taken as the base of a tetrahedron of height one. */
function measure(grid: Grid, cell: i32): void {
  const isSolid = grid.dimension == 3;
  const o = grid.point(4 * cell);
  const a = grid.point(4 * cell + 1);
  const b = grid.point(4 * cell + 2);
  const c = isSolid ? grid.point(4 * cell + 3) : o;
  const ax = a[0] - o[0], ay = a[1] - o[1], az = a[2] - o[2]; // prettier-ignore
  const bx = b[0] - o[0], by = b[1] - o[1], bz = b[2] - o[2]; // prettier-ignore
  const cx = c[0] - o[0], cy = c[1] - o[1], cz = isSolid ? c[2] - o[2] : 1; // prettier-ignore
  const determinant =
    ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const scale = 1 / determinant;
  const g = grid.gradient(4 * cell);
  g[3] = scale * (by * cz - bz * cy);
  g[4] = scale * (bz * cx - bx * cz);
  g[5] = scale * (bx * cy - by * cx);
  g[6] = scale * (cy * az - cz * ay);
  g[7] = scale * (cz * ax - cx * az);
  g[8] = scale * (cx * ay - cy * ax);
  g[9] = scale * (ay * bz - az * by);
  g[10] = scale * (az * bx - ax * bz);
  g[11] = isSolid ? scale * (ax * by - ay * bx) : 0;
  for (let k = 0; k < 3; k++) g[k] = -(g[3 + k] + g[6 + k] + g[9 + k]);
  grid.volumes[cell] = determinant / (isSolid ? 6 : 2);
}

/** Fills a grid from a mesh's arrays, and writes the volumes in the mesh's order. */
export function fillGrid(
  grid: Grid,
  coordinates: Reals,
  cells: Ints,
  facets: Ints,
  facetsOfCells: Ints,
  volumes: Reals,
): void {
  const d = grid.dimension;
  const vertexCount = grid.vertexCount;
  for (let v = 0; v < vertexCount; v++) grid.vertexOrder[v] = v;
  bisect(coordinates, d, grid.vertexOrder, vertexCount, grid.chunkSize);
  for (let v = 0; v < vertexCount; v++) {
    grid.vertexRank[grid.vertexOrder[v]] = v;
    for (let a = 0; a < d; a++) grid.points[3 * v + a] = coordinates[d * grid.vertexOrder[v] + a];
  }
  sortByFirstVertex(
    grid,
    facets,
    d,
    grid.facetCount,
    grid.facetStart,
    grid.facetOrder,
    grid.facetRank,
  );
  sortByFirstVertex(
    grid,
    cells,
    d + 1,
    grid.cellCount,
    grid.cellStart,
    grid.cellOrder,
    grid.cellRank,
  );

  const sides = grid.sides;
  const starStart = grid.starStart;
  for (let k = 0; k < 2 * grid.facetCount; k++) sides[k] = -1;
  for (let cell = 0; cell < grid.cellCount; cell++) {
    const from = grid.cellOrder[cell] * (d + 1);
    for (let i = 0; i <= d; i++) {
      const vertex = grid.vertexRank[cells[from + i]];
      const facet = grid.facetRank[facetsOfCells[from + d - i]];
      grid.corners[4 * cell + i] = vertex;
      grid.facets[4 * cell + i] = facet;
      sides[2 * facet + i32(sides[2 * facet] >= 0)] = 4 * cell + i;
      starStart[vertex + 1] += 1;
    }
    measure(grid, cell);
    volumes[grid.cellOrder[cell]] = abs(grid.volumes[cell]);
  }
  accumulate(starStart, vertexCount);
  for (let cell = 0; cell < grid.cellCount; cell++) {
    for (let side = 4 * cell; side <= 4 * cell + d; side++) {
      const vertex = grid.corners[side];
      grid.stars[starStart[vertex]] = side;
      starStart[vertex] += 1;
    }
  }
  rewind(starStart, vertexCount);
}
