// Splits a network's mass matrix M into small independent groups of fluxes, and inverts them. BDM1
// under the vertex rule falls apart by vertex. RT0 is hybridised: each cell gets fluxes of its own,
// and a trace on each inner facet makes them agree. Around an axis, a group's fluxes are those of the
// full circle.
import { scratch } from '../team';
import { accumulate, Coefficients, Ints, invert, Reals } from './arrays';
import { Grid } from './grid';
import { Unknowns } from './unknowns';

/** In each group, M w = share·f/τ + p(upstream) − p(downstream). See solvers/cellwise/fluxes.ts. */
@unmanaged
export class Fluxes {
  groupCount: i32;
  /** Where each group's fluxes start, and its M⁻¹. */
  start: Ints;
  inverseStart: Ints;
  inverses: Reals;
  /** For each flux, which unknown of its field it is, and how much of that unknown it stands for. */
  dofs: Ints;
  shares: Reals;
  /** For each flux, the pressures upstream and downstream; −1 outside the body. */
  ends: Ints;
}

/** Writes k⁻¹ as a 3 × 3 matrix. It is given as one coefficient, or as d × d. */
export function readResistivity(
  grid: Grid,
  given: Coefficients,
  count: i32,
  cell: i32,
  out: Reals,
): void {
  const d = grid.dimension;
  for (let k = 0; k < 9; k++) out[k] = 0;
  for (let a = 0; a < d; a++) {
    if (count == 1) out[4 * a] = given.of(0, grid.cellOrder[cell]);
    else for (let b = 0; b < d; b++) out[3 * a + b] = given.of(d * a + b, grid.cellOrder[cell]);
  }
}

/** gram[4i + k] = (xᵢ − origin)ᵀ R (xₖ − origin), over a cell's corners. */
export function cornerProducts(
  grid: Grid,
  cell: i32,
  origin: Reals,
  metric: Reals,
  gram: Reals,
): void {
  const offsets = gram.from(16);
  for (let i = 0; i <= grid.dimension; i++) {
    const offset = offsets.from(3 * i);
    const point = grid.point(4 * cell + i);
    offset[0] = point[0] - origin[0];
    offset[1] = point[1] - origin[1];
    offset[2] = point[2] - origin[2];
    const x = offset.dot(metric);
    const y = offset.dot(metric.from(3));
    const z = offset.dot(metric.from(6));
    for (let k = 0; k <= i; k++)
      gram[4 * k + i] = gram[4 * i + k] =
        x * offsets[3 * k] + y * offsets[3 * k + 1] + z * offsets[3 * k + 2];
  }
}

/**
 * The number that the system gives the side's facet. `cuts` is by the mesh's facets: zero, or at a drain
 * the number for the later of two porous cells.
 */
function facetNumber(unknowns: Unknowns, cuts: Ints, side: i32): i32 {
  const grid = unknowns.grid;
  const facet = grid.facetOrder[grid.facets[side]];
  if (cuts[facet] == 0) return facet;
  const other =
    (grid.sides[2 * grid.facets[side]] + grid.sides[2 * grid.facets[side] + 1] - side) >> 2;
  return unknowns.isPorous(other) && grid.cellOrder[other] < grid.cellOrder[side >> 2]
    ? cuts[facet]
    : facet;
}

export function countFluxes(
  unknowns: Unknowns,
  network: i32,
  cuts: Ints,
  start: Ints,
  inverseStart: Ints,
): void {
  const grid = unknowns.grid;
  for (let facet = 0; facet < grid.facetCount; facet++) {
    const isParted = unknowns.isHybrid || cuts[grid.facetOrder[facet]] != 0;
    for (let s = 0; s <= i32(isParted); s++) {
      const side = grid.sides[2 * facet + s];
      if (side < 0 || unknowns.isClosed(side, network)) continue;
      if (unknowns.isHybrid) start[(side >> 2) + 1] += 1;
      for (
        let corner = side & ~3;
        !unknowns.isHybrid && corner <= (side & ~3) + grid.dimension;
        corner++
      ) {
        if (corner != side) start[grid.corners[corner] + 1] += 1;
      }
    }
  }
  const groups = unknowns.isHybrid ? grid.cellCount : grid.vertexCount;
  for (let group = 1; group <= groups; group++) inverseStart[group] = start[group] * start[group];
  accumulate(start, groups);
  accumulate(inverseStart, groups);
}

/** The resistance of a leaking facet to a unit of flux. */
function leakageAt(grid: Grid, leakage: Coefficients, side: i32): f64 {
  const resistance = leakage.of(0, grid.facetOrder[grid.facets[side]]);
  if (resistance == 0) return 0;
  const g = grid.gradient(side);
  return resistance / (grid.dimension * abs(grid.volumes[side >> 2]) * sqrt(g.dot(g)));
}

/** Around an axis: the mean of 2πr (x − xᵢ)ᵀR (x − xₖ), where `gram` is about the centroid. */
function ringProduct(grid: Grid, cell: i32, gram: Reals, spread: f64, i: i32, k: i32): f64 {
  const centre = grid.radii(cell) / 3;
  let mean = centre * (gram[4 * i + k] + spread);
  for (let j = 0; j < 3; j++) {
    const offset = grid.point(4 * cell + j)[0] - centre;
    mean += offset * (gram[5 * j] / 30 - (gram[4 * j + i] + gram[4 * j + k]) / 12);
  }
  return 2 * Math.PI * mean;
}

/** The outward fluxes of a cell, (x − xᵢ)/(d|T|). `totals` sums their diagonal entries by facet. */
function cellGroup(
  unknowns: Unknowns,
  fluxes: Fluxes,
  network: i32,
  cell: i32,
  metric: Reals,
  leakage: Coefficients,
  totals: Reals,
): void {
  const grid = unknowns.grid;
  const d = grid.dimension;
  const centre = metric.from(9);
  const gram = metric.from(12);
  for (let a = 0; a < 3; a++) {
    let sum = 0.0;
    for (let i = 0; i <= d; i++) sum += grid.point(4 * cell + i)[a];
    centre[a] = sum / (d + 1);
  }
  cornerProducts(grid, cell, centre, metric, gram);
  let spread = 0.0;
  for (let i = 0; i <= d; i++) spread += gram[5 * i];
  spread /= (d + 1) * (d + 2);
  const scale = 1 / (d * d * abs(grid.volumes[cell]));
  const first = fluxes.start[cell];
  let entry = fluxes.inverses.from(fluxes.inverseStart[cell]);
  for (let i = 0, flux = first; i <= d; i++) {
    const facet = grid.facets[4 * cell + i];
    if (unknowns.isClosed(4 * cell + i, network)) continue;
    const circle = grid.circle(4 * cell + i);
    const row = entry;
    for (let k = 0; k <= d; k++) {
      if (unknowns.isClosed(4 * cell + k, network)) continue;
      entry[0] =
        scale *
        (grid.isAxisymmetric
          ? ringProduct(grid, cell, gram, spread, i, k) / (circle * grid.circle(4 * cell + k))
          : gram[4 * i + k] + spread);
      entry = entry.from(1);
    }
    if (unknowns.trace(facet, network) < 0)
      row[flux - first] += leakageAt(grid, leakage, 4 * cell + i) / circle;
    totals[facet] += row[flux - first];
    fluxes.shares[flux] = grid.sign(4 * cell + i) * row[flux - first];
    fluxes.dofs[flux] = 4 * cell + i;
    fluxes.ends[2 * flux] = unknowns.totalPressure(cell) + 1 + network;
    fluxes.ends[2 * flux + 1] = unknowns.trace(facet, network);
    flux++;
  }
}

/** The fluxes at a vertex v, ±(x_v − xᵢ)/|T| there. `places` is one more than each facet's last flux. */
function vertexGroup(
  unknowns: Unknowns,
  fluxes: Fluxes,
  network: i32,
  cuts: Ints,
  v: i32,
  given: Coefficients,
  count: i32,
  leakage: Coefficients,
  places: Ints,
): void {
  const grid = unknowns.grid;
  const d = grid.dimension;
  const metric = changetype<Reals>(scratch);
  const gram = metric.from(12);
  const first = fluxes.start[v];
  const n = fluxes.start[v + 1] - first;
  const mass = fluxes.inverses.from(fluxes.inverseStart[v]);
  for (let k = grid.starStart[v], next = first; k < grid.starStart[v + 1]; k++) {
    const corner = grid.stars[k];
    const cell = corner >> 2;
    readResistivity(grid, given, count, cell, metric);
    cornerProducts(grid, cell, grid.point(corner), metric, gram);
    const radius = grid.point(corner)[0];
    const swept = grid.isAxisymmetric ? (Math.PI * (radius + grid.radii(cell))) / 2 : 1;
    const scale = swept / ((d + 1) * abs(grid.volumes[cell]));
    for (let side = 4 * cell; side <= 4 * cell + d; side++) {
      const facet = grid.facets[side];
      if (side == corner || unknowns.isClosed(side, network)) continue;
      if (places[facet] <= first || cuts[grid.facetOrder[facet]] != 0) {
        fluxes.dofs[next] =
          d * facetNumber(unknowns, cuts, side) + (corner & 3) - i32(corner > side);
        fluxes.shares[next] = grid.isAxisymmetric
          ? 1.5 / (grid.circle(side) + Math.PI * radius)
          : 1;
        fluxes.ends[2 * next] = fluxes.ends[2 * next + 1] = -1;
        mass[(next - first) * (n + 1)] = d * leakageAt(grid, leakage, side) * fluxes.shares[next];
        places[facet] = ++next;
      }
      const i = places[facet] - 1 - first;
      fluxes.ends[2 * (first + i) + i32(grid.sign(side) < 0)] =
        unknowns.totalPressure(cell) + 1 + network;
      for (let other = 4 * cell; other <= side; other++) {
        if (other == corner || unknowns.isClosed(other, network)) continue;
        const j = places[grid.facets[other]] - 1 - first;
        const signs =
          grid.sign(side) * grid.sign(other) * fluxes.shares[first + i] * fluxes.shares[first + j];
        mass[max(i, j) * n + min(i, j)] += signs * scale * gram[4 * (side & 3) + (other & 3)];
      }
    }
  }
}

/** `work` is a zero for each facet. */
export function groupFluxes(
  unknowns: Unknowns,
  fluxes: Fluxes,
  network: i32,
  cuts: Ints,
  given: Coefficients,
  count: i32,
  leakage: Coefficients,
  work: Reals,
): void {
  const grid = unknowns.grid;
  const metric = changetype<Reals>(scratch);
  for (let group = 0; group < fluxes.groupCount; group++) {
    const n = fluxes.start[group + 1] - fluxes.start[group];
    if (n == 0) continue;
    if (unknowns.isHybrid) {
      readResistivity(grid, given, count, group, metric);
      cellGroup(unknowns, fluxes, network, group, metric, leakage, work);
    } else
      vertexGroup(
        unknowns,
        fluxes,
        network,
        cuts,
        group,
        given,
        count,
        leakage,
        changetype<Ints>(work),
      );
    invert(fluxes.inverses.from(fluxes.inverseStart[group]), n, metric);
  }
  // Of two cells' fluxes through a facet, the one that meets more resistance is the more accurate.
  for (let flux = 0; unknowns.isHybrid && flux < fluxes.start[fluxes.groupCount]; flux++) {
    const side = fluxes.dofs[flux];
    const facet = grid.facets[side];
    const share =
      cuts[grid.facetOrder[facet]] != 0 ? grid.sign(side) : fluxes.shares[flux] / work[facet];
    fluxes.shares[flux] = share / grid.circle(side);
    fluxes.dofs[flux] = facetNumber(unknowns, cuts, side);
  }
}
