// With G the differences of pressure along the fluxes, eliminating those leaves the rows −τ GᵀM⁻¹G.
import { scratch } from '../team';
import { accumulate, Ints, Reals } from './arrays';
import { Fluxes } from './fluxes';
import { Level } from './level';
import { Unknowns } from './unknowns';

/** The cells of a trace have d + 1 fluxes each, and a cell's row is padded to a multiple of four. */
export function countFlowRows(unknowns: Unknowns, flowStart: Ints, marks: Ints): void {
  const grid = unknowns.grid;
  const d = grid.dimension;
  let row = 0;
  while (row < unknowns.firstCell - unknowns.firstTrace) flowStart[++row] = 2 * d + 2;
  for (let cell = 0; cell < grid.cellCount; cell++) {
    let count = unknowns.isHybrid ? d + 1 : -1;
    for (let side = 4 * cell; !unknowns.isHybrid && side <= 4 * cell + d; side++) {
      const v = grid.corners[side];
      for (let k = grid.starStart[v]; k < grid.starStart[v + 1]; k++) {
        count += i32(marks[grid.stars[k] >> 2] != ~cell);
        marks[grid.stars[k] >> 2] = ~cell;
      }
    }
    for (let i = 0; i < unknowns.networks; i++)
      flowStart[++row] = unknowns.isPorous(cell) ? (count + 3) & ~3 : 0;
  }
  accumulate(flowStart, row);
}

function padRow(level: Level, flow: i32, from: i32, row: i32): void {
  for (let k = from; k < level.flowStart[flow + 1]; k++) level.flowColumns[k] = row;
}

/** A trace's row lists its two cells' pressures, and then their other traces. */
function addCellGroup(level: Level, fluxes: Fluxes, cell: i32, network: i32): void {
  const first = fluxes.start[cell];
  const n = fluxes.start[cell + 1] - first;
  const ends = fluxes.ends.from(2 * first);
  const inverse = fluxes.inverses.from(fluxes.inverseStart[cell]);
  const own = level.flowRow(cell, network);
  const pressure = level.firstCell + cell * (level.networks + 1) + 1 + network;
  let next = level.flowStart[own];
  for (let i = 0; i < n; i++) {
    let sum = 0.0;
    for (let k = 0; k < n; k++) sum += inverse[i * n + k];
    level.flowDiagonal[own] -= sum;
    const trace = ends[2 * i + 1];
    if (trace < 0) {
      level.flowSums[own] -= sum;
      continue;
    }
    level.flowColumns[next] = trace;
    level.flowValues[next++] = sum;

    const flow = trace - level.firstTrace;
    const start = level.flowStart[flow];
    const isSecond = i32(level.flowDiagonal[flow] != 0);
    if (!isSecond) padRow(level, flow, start, trace);
    level.flowDiagonal[flow] -= inverse[i * n + i];
    level.flowColumns[start + isSecond] = pressure;
    level.flowValues[start + isSecond] = sum;
    for (let k = 0, at = start + 2 + isSecond * level.dimension; k < n; k++) {
      if (ends[2 * k + 1] < 0) level.flowSums[flow] += inverse[i * n + k];
      if (k == i || ends[2 * k + 1] < 0) continue;
      level.flowColumns[at] = ends[2 * k + 1];
      level.flowValues[at++] = -inverse[i * n + k];
    }
  }
  padRow(level, own, next, pressure);
}

/** A cell's row, from the groups at its corners. `places` is where each column was last stored. */
function multipointRow(
  unknowns: Unknowns,
  level: Level,
  fluxes: Fluxes,
  cell: i32,
  network: i32,
  places: Ints,
): void {
  const own = level.flowRow(cell, network);
  const row = unknowns.totalPressure(cell) + 1 + network;
  const start = level.flowStart[own];
  const sums = changetype<Reals>(scratch);
  let next = start;
  for (let side = 4 * cell; unknowns.isPorous(cell) && side <= 4 * cell + level.dimension; side++) {
    const group = unknowns.grid.corners[side];
    const n = fluxes.start[group + 1] - fluxes.start[group];
    const ends = fluxes.ends.from(2 * fluxes.start[group]);
    for (let j = 0; j < n; j++) sums[j] = 0;
    let hasFlux = false;
    for (let k = 0; k < 2 * n; k++) {
      if (ends[k] != row) continue;
      hasFlux = true;
      const inverse = fluxes.inverses.from(fluxes.inverseStart[group] + (k >> 1) * n);
      const sign = f64x2.splat(k & 1 ? 1 : -1);
      for (let j = 0; j < n; j += 2)
        sums.setPair(j, f64x2.add(sums.pair(j), f64x2.mul(sign, inverse.pair(j))));
    }
    // Where a sealed boundary pinches, a cell may share a corner with others but no flux.
    for (let k = 0; hasFlux && k < 2 * n; k++) {
      const column = ends[k];
      const entry = (1 - 2 * (k & 1)) * sums[k >> 1];
      if (column == row) level.flowDiagonal[own] += entry;
      if (column < 0) level.flowSums[own] -= entry;
      if (column == row || column < 0) continue;
      if (places[column] <= start) {
        level.flowColumns[next++] = column;
        places[column] = next;
      }
      level.flowValues[places[column] - 1] += entry;
    }
  }
  padRow(level, own, next, row);
}

/** `places` starts as zeros. */
export function assembleFlow(
  unknowns: Unknowns,
  level: Level,
  fluxes: Fluxes,
  network: i32,
  places: Ints,
): void {
  for (let cell = 0; cell < unknowns.grid.cellCount; cell++) {
    if (unknowns.isHybrid) addCellGroup(level, fluxes, cell, network);
    else multipointRow(unknowns, level, fluxes, cell, network, places);
  }
}

/** load += GᵀM⁻¹ share·f, for the load f of the fluxes. */
export function addFluxLoad(fluxes: Fluxes, f: Reals, load: Reals): void {
  for (let group = 0; group < fluxes.groupCount; group++) {
    const first = fluxes.start[group];
    const n = fluxes.start[group + 1] - first;
    const ends = fluxes.ends.from(2 * first);
    for (let j = 0; j < n; j++) {
      const drive = fluxes.shares[first + j] * f[fluxes.dofs[first + j]];
      const inverse = fluxes.inverses.from(fluxes.inverseStart[group] + j * n);
      for (let i = 0; drive != 0 && i < n; i++) {
        if (ends[2 * i] >= 0) load[ends[2 * i]] += inverse[i] * drive;
        if (ends[2 * i + 1] >= 0) load[ends[2 * i + 1]] -= inverse[i] * drive;
      }
    }
  }
}

/** w += share·M⁻¹ (share·f/τ + G p) */
export function addFluxes(fluxes: Fluxes, f: Reals, tau: f64, p: Reals, w: Reals): void {
  const drives = changetype<Reals>(scratch);
  for (let group = 0; group < fluxes.groupCount; group++) {
    const first = fluxes.start[group];
    const n = fluxes.start[group + 1] - first;
    const ends = fluxes.ends.from(2 * first);
    for (let j = 0; j < n; j++) {
      const upstream = ends[2 * j] >= 0 ? p[ends[2 * j]] : 0;
      const downstream = ends[2 * j + 1] >= 0 ? p[ends[2 * j + 1]] : 0;
      drives[j] =
        upstream - downstream + (fluxes.shares[first + j] * f[fluxes.dofs[first + j]]) / tau;
    }
    for (let i = 0; i < n; i++) {
      const inverse = fluxes.inverses.from(fluxes.inverseStart[group] + i * n);
      let flow = 0.0;
      for (let j = 0; j < n; j++) flow += inverse[j] * drives[j];
      w[fluxes.dofs[first + i]] += fluxes.shares[first + i] * flow;
    }
  }
}
