import type { CellPoint } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Operand } from './forms.ts';
import { dataDegree } from './functionals.ts';
import { meanWeights } from './measure.ts';
import { forEachCellSample, type PointFunction } from './point-function.ts';
import { cornerPoints, simplexRule, type Rule } from './quadrature.ts';
import type { Space } from './space.ts';
import { supportedCells } from './support.ts';
import { tableLength, tablesByShape, tabulator } from './tabulate.ts';
import { polygonSampler } from './virtual/functions.ts';

/** Returns a function giving values[q·size + k] of a discrete function in a cell, in one buffer. */
export function cellSampler(space: Space, operand: Operand, points: readonly Float64Array[]) {
  return (operand.field.element.virtual ? polygonSampler : traceSampler)(space, operand, points);
}

/** Of a virtual function, this gives the true values on the edges of polygons, and no others. */
export function traceSampler(space: Space, operand: Operand, points: readonly Float64Array[]) {
  const { mesh, cellDofs, localSize: dofsPerCell } = space;
  const { localStart, localSize } = space.range(operand.field);
  const tableOf = tablesByShape(mesh, tableLength(operand, points), tabulator(operand, points));
  const width = points.length * operand.size;
  const values = new Float64Array(width);
  const local = new Float64Array(localSize);
  return (x: Float64Array, cell: number): Float64Array => {
    const table = tableOf(cell);
    for (let i = 0; i < localSize; i++) local[i] = x[cellDofs[cell * dofsPerCell + localStart + i]];
    let k = 0;
    // Four sums at once, so that none waits for its own last addition.
    for (; k + 4 <= width; k += 4) {
      let a = 0, b = 0, c = 0, d = 0; // prettier-ignore
      for (let i = 0, at = k; i < localSize; i++, at += width) {
        const unknown = local[i];
        a += unknown * table[at];
        b += unknown * table[at + 1];
        c += unknown * table[at + 2];
        d += unknown * table[at + 3];
      }
      values[k] = a;
      values[k + 1] = b;
      values[k + 2] = c;
      values[k + 3] = d;
    }
    for (; k < width; k++) {
      let sum = 0;
      for (let i = 0; i < localSize; i++) sum += local[i] * table[i * width + k];
      values[k] = sum;
    }
    return values;
  };
}

export function evaluateAt(
  space: Space,
  operand: Operand,
  x: Float64Array,
  at: CellPoint,
): number[] {
  return [...cellSampler(space, operand, [at.barycentric])(x, at.cell)];
}

/** Means by a rule over each cell, or over the same facet of each, cell after cell. */
export function sampleMeans(
  space: Space,
  operand: Operand,
  x: Float64Array,
  rule: Rule,
  sampler = cellSampler,
): Float64Array {
  const { cellCount } = space.mesh;
  const { size } = operand;
  const sample = sampler(space, operand, rule.points);
  const weightsIn = meanWeights(space.mesh, rule);
  const means = new Float64Array(cellCount * size);
  for (let cell = 0; cell < cellCount; cell++) {
    const values = sample(x, cell);
    const weights = weightsIn(cell);
    for (let q = 0, at = 0; q < weights.length; q++) {
      for (let k = 0; k < size; k++) means[cell * size + k] += weights[q] * values[at++];
    }
  }
  return means;
}

/** Values at the centroids, cell after cell. */
export function sampleCells(space: Space, operand: Operand, x: Float64Array): Float64Array {
  return sampleMeans(space, operand, x, simplexRule(space.mesh.dimension, 0));
}

/** Values of a continuous function, vertex after vertex. */
export function sampleVertices(space: Space, operand: Operand, x: Float64Array): Float64Array {
  const { dimension, cells, vertexCount } = space.mesh;
  const { size } = operand;
  const samplers = cornerPoints(dimension).map((corner) => traceSampler(space, operand, [corner]));
  const values = new Float64Array(vertexCount * size);
  const done = new Uint8Array(vertexCount);
  for (let at = 0; at < cells.length; at++) {
    if (done[cells[at]]) continue;
    done[cells[at]] = 1;
    const corner = samplers[at % (dimension + 1)](x, Math.floor(at / (dimension + 1)));
    for (let k = 0; k < size; k++) values[cells[at] * size + k] = corner[k];
  }
  return values;
}

/** Returns a function giving the weights of the integral over a cell, each repeated `size` times. */
export function integralWeights(mesh: Mesh, { points, weights }: Rule, size = 1) {
  return tablesByShape(mesh, points.length * size, (cell, table) =>
    points.forEach((point, q) => {
      const swept = cell.axisymmetric ? 2 * Math.PI * cell.radiusAt(point) : 1;
      table.fill(cell.measure * weights[q] * swept, q * size, (q + 1) * size);
    }),
  );
}

/** ∫ |operand of x − f|² and ∫ |f|². */
export function squaredError(
  space: Space,
  operand: Operand,
  x: Float64Array,
  f: PointFunction,
  time: number,
): { error: number; exact: number } {
  const { mesh } = space;
  const { size } = operand;
  const rule = simplexRule(mesh.dimension, dataDegree(operand.field));
  const { points } = rule;
  const sample = cellSampler(space, operand, points);
  const weightsOf = integralWeights(mesh, rule, size);
  const sums = new Float64Array(2);
  forEachCellSample(mesh, supportedCells(mesh, operand.field), points, f, time, (cell, exact) => {
    const discrete = sample(x, cell);
    const weight = weightsOf(cell);
    let error = 0;
    let whole = 0;
    for (let k = 0; k < exact.length; k++) {
      const difference = discrete[k] - exact[k];
      error += weight[k] * difference * difference;
      whole += weight[k] * exact[k] * exact[k];
    }
    sums[0] += error;
    sums[1] += whole;
  });
  return { error: sums[0], exact: sums[1] };
}
