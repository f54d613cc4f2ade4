import type { Mesh } from '../mesh.ts';
import { pointsInSpace } from './points.ts';

/** Lengths in the Euclidean metric, or in a symmetric positive definite one given per cell. */
export class Lengths {
  readonly points: Float64Array;
  /** Per vertex the rows of the upper triangular R, where RᵀR is the mean metric around it. */
  readonly factors?: Float64Array;

  constructor(mesh: Mesh, metric?: Float64Array) {
    this.points = pointsInSpace(mesh);
    this.factors = metric && factorsAtVertices(mesh, metric);
  }

  /** The squared length of the edge, in the metric of its first vertex. */
  squared(from: number, to: number): number {
    const { points, factors } = this;
    let x = points[3 * to] - points[3 * from];
    let y = points[3 * to + 1] - points[3 * from + 1];
    let z = points[3 * to + 2] - points[3 * from + 2];
    if (factors) {
      const at = 6 * from;
      x = factors[at] * x + factors[at + 1] * y + factors[at + 2] * z;
      y = factors[at + 3] * y + factors[at + 4] * z;
      z *= factors[at + 5];
    }
    return x * x + y * y + z * z;
  }
}

/** Only a metric's shape matters, so each is scaled to a largest diagonal entry of one. */
function factorsAtVertices(mesh: Mesh, metric: Float64Array): Float64Array {
  const { dimension: d, cells, cellCount, vertexCount } = mesh;
  const sums = new Float64Array(6 * vertexCount);
  const rowStart = [0, 2, 3];
  for (let cell = 0; cell < cellCount; cell++) {
    let largest = 0;
    for (let i = 0; i < d; i++) largest = Math.max(largest, metric[(cell * d + i) * d + i]);
    const usable = largest > 0 && largest < Infinity;
    for (let i = 0; i < d; i++) {
      for (let j = i; j < d; j++) {
        const entry = usable ? metric[(cell * d + i) * d + j] / largest : Number(i === j);
        for (let k = 0; k <= d; k++) sums[6 * cells[cell * (d + 1) + k] + rowStart[i] + j] += entry;
      }
    }
  }
  for (let at = 0; at < sums.length; at += 6) {
    const scale = 1 / Math.max(sums[at], sums[at + 3], sums[at + 5]);
    const root = (value: number) => Math.sqrt(Math.max(value, Number.EPSILON));
    const xx = (sums[at] = root(sums[at] * scale));
    const xy = (sums[at + 1] *= scale / xx);
    const xz = (sums[at + 2] *= scale / xx);
    const yy = (sums[at + 3] = root(sums[at + 3] * scale - xy * xy));
    const yz = (sums[at + 4] = (sums[at + 4] * scale - xy * xz) / yy);
    sums[at + 5] = root(sums[at + 5] * scale - xz * xz - yz * yz);
  }
  return sums;
}
