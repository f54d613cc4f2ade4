import { heapUsage, MEMORY_LIMIT, type Arena } from '../kernels/heap.ts';
import { backSubstitute } from '../linalg/dense.ts';
import type { LinearOperator } from '../linalg/sparse-operator.ts';
import { combine, copy, dots, multiplyEntries, norm, scale } from '../linalg/vectors.ts';
import { unweigh, type Accelerator, type ResidualNorm } from './iterate.ts';
import type { Preconditioner } from './solver.ts';

/** Once this share of the memory is in use, a basis that has its shortest length stops growing. */
const CROWDED = 0.8;
const SHORTEST_RESTART = 10;

/** The restart length: 60, or what fits in 0.9 GB. */
export function restartLength(size: number): number {
  return Math.max(SHORTEST_RESTART, Math.min(60, Math.floor(0.9e9 / (16 * size))));
}

/** Cancellation multiplies the loss of orthogonality; beyond this factor, orthogonalise twice. */
const SAFE_CANCELLATION = 1e6;

/**
 * Returns a function that orthonormalises w against a growing basis by classical Gram–Schmidt,
 * which reads the basis only twice, and returns the coefficients of w, its new length last.
 */
function gramSchmidt() {
  let cancellation = 1;
  return (basis: Float64Array[], w: Float64Array): number[] => {
    const column = basis.map(() => 0);
    for (let pass = 0; ; pass++) {
      const products = dots([...basis, w], w);
      const before = products.pop()!;
      const after = products.reduce((rest, h) => rest - h * h, before);
      products.forEach((h, i) => (column[i] += h));
      cancellation *= after > 0 ? before / after : Infinity;
      const isLast = pass > 0 || cancellation < SAFE_CANCELLATION;
      if (isLast && !(after > 0)) return [...column, Math.sqrt(Math.max(0, after))];
      const length = isLast ? Math.sqrt(after) : 1;
      const factors = products.map((h) => -h / length);
      combine(factors, basis, 1 / length, w);
      if (isLast) return [...column, length];
    }
  };
}

/** The same in the product uᵀM v, for a positive definite M. `images` holds M times the basis. */
function gramSchmidtIn(metric: Preconditioner, images: Float64Array[], arena: Arena) {
  return (basis: Float64Array[], w: Float64Array): number[] => {
    const column = basis.map(() => 0);
    for (let pass = 0; pass < 2 && basis.length > 0; pass++) {
      const factors = dots(images.slice(0, basis.length), w).map((h) => -h);
      factors.forEach((h, i) => (column[i] -= h));
      combine(factors, basis, 1, w);
    }
    const image = (images[basis.length] ??= arena.f64(w.length));
    metric.apply(w, image);
    const length = Math.sqrt(Math.abs(dots([image], w)[0]));
    if (length > 0) for (const vector of [w, image]) scale(1 / length, vector);
    return [...column, length];
  };
}

/**
 * One cycle of flexible GMRES (Saad, Iterative Methods for Sparse Linear Systems, §9.4.1),
 * minimising the residual in the given norm. Vectors are allocated as they are needed.
 */
export function fgmres(
  matrix: LinearOperator,
  preconditioner: Preconditioner,
  residualNorm: ResidualNorm,
  arena: Arena,
): Accelerator {
  const { size } = matrix;
  const { metric } = residualNorm;
  const scaling = metric ? undefined : residualNorm.scaling;
  const arnoldi: Float64Array[] = [];
  const directions: Float64Array[] = [];
  const images: Float64Array[] = [];

  return function* (x, r, target, limit) {
    const orthonormalise = metric ? gramSchmidtIn(metric, images, arena) : gramSchmidt();
    const g = metric ? orthonormalise([], unweigh(residualNorm, r)) : [norm(r)];
    if (!metric) scale(1 / g[0], r);
    const basis = [r];
    const columns: number[][] = [];
    const rotations: [cos: number, sin: number][] = [];
    try {
      for (let j = 0; j < Math.min(limit, restartLength(size)); j++) {
        const grows = j >= SHORTEST_RESTART && j === directions.length;
        if (grows && heapUsage().inUse > CROWDED * MEMORY_LIMIT) break;
        const z = (directions[j] ??= arena.uninitialisedF64(size));
        const w = (arnoldi[j] ??= arena.uninitialisedF64(size));
        if (scaling) multiplyEntries(scaling.scales, basis[j], w);
        else copy(basis[j], w);
        preconditioner.apply(w, z);
        // A z is close to the newest basis vector, so their difference cancels far less.
        matrix.addProduct(z, w, -1);
        if (scaling) multiplyEntries(scaling.weights, w, w);
        const h = orthonormalise(basis, w).map((c, i) => Number(i === j) - c);
        basis.push(w);

        rotations.forEach(([cos, sin], i) => {
          [h[i], h[i + 1]] = [cos * h[i] + sin * h[i + 1], cos * h[i + 1] - sin * h[i]];
        });
        const radius = Math.hypot(h[j], h[j + 1]);
        const [cos, sin] = [h[j] / radius, h[j + 1] / radius];
        rotations.push([cos, sin]);
        [h[j], g[j], g[j + 1]] = [radius, cos * g[j], -sin * g[j]];
        if (radius > 0) columns.push(h);

        yield Math.abs(g[j + 1]);
        if (Math.abs(g[j + 1]) <= target) break;
      }
    } finally {
      // Also when the caller stops early.
      const y = backSubstitute(columns, g);
      if (y.length > 0) combine(y, directions.slice(0, y.length), 1, x);
    }
  };
}
