import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { combineCorners } from './directions.ts';
import { meanWeights } from './measure.ts';
import type { Rule } from './quadrature.ts';

/** The most points in one call of `evaluate`. */
export const BATCH = 512;

/** A function of place and time, evaluated at many points at once. */
export interface PointFunction {
  components: number;
  /** It does not depend on time. */
  steady: boolean;
  /** Its components, if they are the same everywhere and always. */
  constant?: number[];
  /** Values by cell on which it depends. It takes them as coordinates after z, so only within cells. */
  cellFields?: Float64Array[];
  /** Takes the x, y and z of `count` points; returns an array per component, valid until any function's next call. */
  evaluate(coordinates: readonly Float64Array[], count: number, time: number): Float64Array[];
}

export function isZero(f: PointFunction): boolean {
  return f.constant?.every((component) => component === 0) ?? false;
}

export function constantFunction(constant: number[]): PointFunction {
  return {
    components: constant.length,
    steady: true,
    constant,
    evaluate: (_coordinates, count) => constant.map((value) => new Float64Array(count).fill(value)),
  };
}

/** The components of f at each point. A function of cell fields needs the `cell` that holds them all. */
export function evaluateAtPoints(
  f: PointFunction,
  points: readonly ArrayLike<number>[],
  time: number,
  cell?: number,
): number[][] {
  const { constant, cellFields = [] } = f;
  if (constant) return points.map(() => [...constant]);
  const coordinates = [0, 1, 2].map(() => new Float64Array(BATCH));
  const own = cellFields.map((values) => new Float64Array(BATCH).fill(values[cell!]));
  const results: number[][] = [];
  for (let first = 0; first < points.length; first += BATCH) {
    const batch = points.slice(first, first + BATCH);
    coordinates.forEach((axis, a) => batch.forEach((point, n) => (axis[n] = point[a] ?? 0)));
    const values = f.evaluate([...coordinates, ...own], batch.length, time);
    results.push(...batch.map((_, n) => values.map((component) => component[n])));
  }
  return results;
}

/** Of a scalar that depends on time only. */
export const valueAt = (f: PointFunction, time: number) =>
  evaluateAtPoints(f, [[0, 0, 0]], time)[0][0];

/**
 * Evaluates f at the same barycentric points of each cell (of all cells, if none are listed).
 * `visit` receives the cell and samples[q·components + c].
 */
export function forEachCellSample(
  mesh: Mesh,
  cells: Int32Array | undefined,
  points: readonly Float64Array[],
  f: PointFunction,
  time: number,
  visit: (cell: number, samples: Float64Array) => void,
): void {
  const total = cells ? cells.length : mesh.cellCount;
  const { components, constant, cellFields = [] } = f;
  const perCell = points.length;
  const samples = new Float64Array(perCell * components);
  if (constant) {
    samples.forEach((_, k) => (samples[k] = constant[k % components]));
    for (let n = 0; n < total; n++) visit(cells ? cells[n] : n, samples);
    return;
  }

  if (perCell > BATCH) {
    const geometry = new CellGeometry(mesh);
    for (let n = 0; n < total; n++) {
      const cell = cells ? cells[n] : n;
      geometry.moveTo(cell);
      const places = points.map((point) => combineCorners(geometry, point));
      samples.set(evaluateAtPoints(f, places, time, cell).flat());
      visit(cell, samples);
    }
    return;
  }

  const batch = new Int32Array(Math.floor(BATCH / perCell));
  const coordinates = [0, 1, 2, ...cellFields].map(() => new Float64Array(BATCH));
  const barycentric = Float64Array.from(points.flatMap((point) => [...point]));
  for (let first = 0; first < total; first += batch.length) {
    const count = Math.min(batch.length, total - first);
    for (let n = 0; n < count; n++) batch[n] = cells ? cells[first + n] : first + n;
    for (let axis = 0; axis < mesh.dimension; axis++) {
      placePoints(mesh, batch, count, barycentric, axis, coordinates[axis]);
    }
    cellFields.forEach((field, k) => {
      for (let at = 0; at < count * perCell; at++)
        coordinates[3 + k][at] = field[batch[Math.floor(at / perCell)]];
    });
    const values = f.evaluate(coordinates, count * perCell, time);
    for (let n = 0; n < count; n++) {
      for (let c = 0; c < components; c++) {
        const component = values[c];
        for (let q = 0; q < perCell; q++) samples[q * components + c] = component[n * perCell + q];
      }
      visit(batch[n], samples);
    }
  }
}

/** As `forEachCellSample`, but `visit` receives each component's mean by the rule. */
export function forEachMean(
  mesh: Mesh,
  cells: Int32Array | undefined,
  rule: Rule,
  f: PointFunction,
  time: number,
  visit: (cell: number, means: Float64Array) => void,
): void {
  const means = new Float64Array(f.components);
  const weightsIn = meanWeights(mesh, rule);
  forEachCellSample(mesh, cells, rule.points, f, time, (cell, samples) => {
    const weights = weightsIn(cell);
    means.fill(0);
    for (let q = 0, at = 0; q < weights.length; q++) {
      for (let c = 0; c < means.length; c++) means[c] += weights[q] * samples[at++];
    }
    visit(cell, means);
  });
}

function placePoints(
  { dimension: d, cells, coordinates }: Mesh,
  batch: Int32Array,
  count: number,
  barycentric: Float64Array,
  axis: number,
  out: Float64Array,
): void {
  const corners = d + 1;
  for (let n = 0, at = 0; n < count; n++) {
    const first = batch[n] * corners;
    const a = coordinates[cells[first] * d + axis];
    const b = coordinates[cells[first + 1] * d + axis];
    const c = d > 1 ? coordinates[cells[first + 2] * d + axis] : 0;
    const e = d > 2 ? coordinates[cells[first + 3] * d + axis] : 0;
    for (let k = 0; k < barycentric.length; k += corners) {
      let sum = barycentric[k] * a + barycentric[k + 1] * b;
      if (d > 1) sum += barycentric[k + 2] * c;
      if (d > 2) sum += barycentric[k + 3] * e;
      out[at++] = sum;
    }
  }
}
