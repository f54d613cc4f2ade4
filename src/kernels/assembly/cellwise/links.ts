// Finds the strong links of stretched cells, from which lines are joined, and lists lines' unknowns.
import { scratch } from '../team';
import { Coefficients, Ints, invert, Reals } from './arrays';
import { cornerProducts, readResistivity } from './fluxes';
import { Grid } from './grid';
import { Level } from './level';
import { isHeld, Unknowns } from './unknowns';

/**
 * For each side, the square of the cell's height over it, as a share of the longest edge. Lengths
 * are in the metric of k⁻¹, if `count` entries of that are given. Returns the least.
 */
export function measureFlatness(grid: Grid, given: Coefficients, count: i32, flatness: Reals): f64 {
  const d = grid.dimension;
  const metric = changetype<Reals>(scratch);
  const gram = metric.from(12);
  let least = Infinity;
  for (let cell = 0; cell < grid.cellCount; cell++) {
    let longest = 0.0;
    if (count > 0) {
      readResistivity(grid, given, count, cell, metric);
      cornerProducts(grid, cell, grid.point(4 * cell), metric, gram);
      invert(metric, 3, gram.from(32));
    }
    for (let i = 1; i <= d; i++) {
      for (let k = 0; k < i; k++) {
        const square =
          count > 0
            ? gram[5 * i] + gram[5 * k] - 2 * gram[4 * i + k]
            : squaredDistance(grid.point(4 * cell + i), grid.point(4 * cell + k));
        if (square > longest) longest = square;
      }
    }
    for (let side = 4 * cell; side <= 4 * cell + d; side++) {
      const g = grid.gradient(side);
      const steepness =
        count == 0
          ? g.dot(g)
          : g[0] * g.dot(metric) + g[1] * g.dot(metric.from(3)) + g[2] * g.dot(metric.from(6));
      flatness[side] = 1 / (steepness * longest);
      if (flatness[side] < least) least = flatness[side];
    }
  }
  return least;
}

function squaredDistance(a: Reals, b: Reals): f64 {
  const x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2]; // prettier-ignore
  return x * x + y * y + z * z;
}

/** Lists the pairs of cells that are both flatter than `limit` over their facet. Returns their number. */
export function linkCells(
  grid: Grid,
  flatness: Reals,
  limit: f64,
  ends: Ints,
  squares: Reals,
): i32 {
  let count = 0;
  for (let k = 0; k < 2 * grid.facetCount; k += 2) {
    const a = grid.sides[k];
    const b = grid.sides[k + 1];
    if (b < 0 || flatness[a] >= limit || flatness[b] >= limit) continue;
    ends[2 * count] = a >> 2;
    ends[2 * count + 1] = b >> 2;
    squares[count++] = max(flatness[a], flatness[b]);
  }
  return count;
}

/** The same for the edges whose square is under `limit` of that of the longest at either end. */
export function linkVertices(
  grid: Grid,
  level: Level,
  longest: Reals,
  limit: f64,
  ends: Ints,
  squares: Reals,
): i32 {
  let count = 0;
  for (let v = 0; v < grid.vertexCount; v++) {
    longest[v] = 0;
    for (let pass = 0; pass < 2; pass++) {
      for (let k = level.neighbourStart[v] + 1; k < level.neighbourStart[v + 1]; k++) {
        const other = level.neighbours[k] / grid.dimension;
        const square = squaredDistance(grid.points.from(3 * v), grid.points.from(3 * other));
        if (square > longest[v]) longest[v] = square;
        if (
          pass == 0 ||
          other > v ||
          square >= limit * longest[v] ||
          square >= limit * longest[other]
        )
          continue;
        ends[2 * count] = v;
        ends[2 * count + 1] = other;
        squares[count++] = square / min(longest[v], longest[other]);
      }
    }
  }
  return count;
}

/** Appends each flat cell that is in no chain as a chain of its own. Returns the number of chains. */
export function addSlivers(
  grid: Grid,
  flatness: Reals,
  limit: f64,
  start: Ints,
  cells: Ints,
  count: i32,
): i32 {
  for (let k = 0; k < start[count]; k++) {
    for (let side = 4 * cells[k]; side < 4 * cells[k] + 4; side++) flatness[side] = limit;
  }
  for (let cell = 0; cell < grid.cellCount; cell++) {
    let isFlat = false;
    for (let i = 0; i <= grid.dimension; i++) if (flatness[4 * cell + i] < limit) isFlat = true;
    if (!isFlat) continue;
    cells[start[count]] = cell;
    start[count + 1] = start[count] + 1;
    count++;
  }
  return count;
}

/** Lists a cell's unknowns from `items[count]` on, but for those of facets that have the mark. */
function listCell(
  unknowns: Unknowns,
  cell: i32,
  marks: Ints,
  mark: i32,
  items: Ints,
  count: i32,
): i32 {
  const grid = unknowns.grid;
  const facets = grid.facets.from(4 * cell);
  for (let network = -1; network < unknowns.networks; network++) {
    for (let i = 0; i <= grid.dimension; i++) {
      const row = network < 0 ? unknowns.bubbles[facets[i]] : unknowns.trace(facets[i], network);
      if (row >= 0 && marks[facets[i]] != mark) items[count++] = row;
    }
  }
  for (let i = 0; i <= grid.dimension; i++) marks[facets[i]] = mark;
  const last = unknowns.isPorous(cell) ? unknowns.networks : 0;
  for (let i = 0; i <= last; i++) items[count++] = unknowns.totalPressure(cell) + i;
  return count;
}

/**
 * Writes the unknowns of chains of vertices or cells, in an order that keeps their matrices narrow.
 * A chain of over `longest` is cut. Returns the number of lines. `marks` is a zero for each facet.
 */
export function listLines(
  unknowns: Unknowns,
  isOfCells: bool,
  chainStart: Ints,
  entities: Ints,
  chains: i32,
  longest: i32,
  marks: Ints,
  start: Ints,
  items: Ints,
): i32 {
  const d = unknowns.grid.dimension;
  let lines = 0;
  for (let chain = 0, count = 0; chain < chains; chain++) {
    for (let k = chainStart[chain]; k < chainStart[chain + 1]; k++) {
      if ((k - chainStart[chain]) % longest == 0) lines++;
      const entity = entities[k];
      if (isOfCells) count = listCell(unknowns, entity, marks, lines, items, count);
      else
        for (let a = 0; a < d; a++)
          if (!isHeld(unknowns, entity, a)) items[count++] = d * entity + a;
      start[lines] = count;
    }
  }
  return lines;
}
