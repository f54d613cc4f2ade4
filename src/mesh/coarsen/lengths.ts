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

  /** The quality of a cell, as in `Cavity`, in the metric of the vertex `at`. A triangle has d < 0. */
  quality(a: number, b: number, c: number, d: number, at: number): number {
    const { points: p, factors } = this;
    const e = d < 0 ? a : d;
    let ux = p[3 * b] - p[3 * a], uy = p[3 * b + 1] - p[3 * a + 1], uz = p[3 * b + 2] - p[3 * a + 2]; // prettier-ignore
    let vx = p[3 * c] - p[3 * a], vy = p[3 * c + 1] - p[3 * a + 1], vz = p[3 * c + 2] - p[3 * a + 2]; // prettier-ignore
    let wx = p[3 * e] - p[3 * a], wy = p[3 * e + 1] - p[3 * a + 1], wz = p[3 * e + 2] - p[3 * a + 2]; // prettier-ignore
    if (factors) {
      const r = 6 * at;
      ux = factors[r] * ux + factors[r + 1] * uy + factors[r + 2] * uz;
      vx = factors[r] * vx + factors[r + 1] * vy + factors[r + 2] * vz;
      wx = factors[r] * wx + factors[r + 1] * wy + factors[r + 2] * wz;
      uy = factors[r + 3] * uy + factors[r + 4] * uz;
      vy = factors[r + 3] * vy + factors[r + 4] * vz;
      wy = factors[r + 3] * wy + factors[r + 4] * wz;
      uz *= factors[r + 5];
      vz *= factors[r + 5];
      wz *= factors[r + 5];
    }
    const squares =
      ux * ux + uy * uy + uz * uz + (vx * vx + vy * vy + vz * vz) + (wx * wx + wy * wy + wz * wz);
    const sum = (ux + vx + wx) ** 2 + (uy + vy + wy) ** 2 + (uz + vz + wz) ** 2;
    const area = ux * vy - uy * vx;
    if (d < 0) return (Math.sqrt(12) * area) / (3 * squares - sum);
    const volume = area * wz + (uy * vz - uz * vy) * wx + (uz * vx - ux * vz) * wy;
    const edges = 4 * squares - sum;
    return (Math.sqrt(432 / edges) * volume) / edges;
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
