import type { Dense } from './dense-products.ts';

export interface Tridiagonal {
  diagonal: ArrayLike<number>;
  /** Entry i joins rows i and i + 1. */
  beside: ArrayLike<number>;
}

/** Householder's reduction of a symmetric n × n matrix, of which it overwrites the lower triangle. */
export function tridiagonalise(a: Float64Array, n: number): Tridiagonal {
  const beside = new Float64Array(n);
  const w = new Float64Array(n);
  for (let k = n - 1; k > 0; k--) {
    const v = a.subarray(k * n, k * n + k);
    const length = Math.sqrt(v.reduce((sum, entry) => sum + entry * entry, 0));
    if (length === 0) continue;
    beside[k - 1] = v[k - 1] > 0 ? -length : length;
    const half = length * (length + Math.abs(v[k - 1]));
    v[k - 1] -= beside[k - 1];

    // With H = I − v vᵀ/half, H A H = A − v wᵀ − w vᵀ.
    for (let i = 0; i < k; i++) {
      let sum = a[i * n + i] * v[i];
      for (let j = 0; j < i; j++) {
        sum += a[i * n + j] * v[j];
        w[j] += a[i * n + j] * v[i];
      }
      w[i] = sum;
    }
    const along = v.reduce((sum, entry, i) => sum + entry * w[i], 0) / (2 * half);
    for (let i = 0; i < k; i++) w[i] = (w[i] - along * v[i]) / half;
    for (let i = 0; i < k; i++) {
      for (let j = 0; j <= i; j++) a[i * n + j] -= v[i] * w[j] + w[i] * v[j];
    }
  }
  return { diagonal: beside.map((_, i) => a[i * n + i]), beside };
}

/** The eigenvalues, ascending, each with the last entry of its unit eigenvector. Implicit QL. */
export function tridiagonalEigenvalues(matrix: Tridiagonal): { value: number; last: number }[] {
  const d = Float64Array.from(matrix.diagonal);
  const n = d.length;
  const e = d.map((_, i) => (i < n - 1 ? matrix.beside[i] : 0));
  const last = d.map((_, i) => Number(i === n - 1));
  const isJoined = (i: number) =>
    Math.abs(e[i]) > Number.EPSILON * (Math.abs(d[i]) + Math.abs(d[i + 1]));

  for (let top = 0; top < n - 1; top++) {
    while (isJoined(top)) {
      let end = top + 1;
      while (end < n - 1 && isJoined(end)) end++;
      const gap = (d[top + 1] - d[top]) / (2 * e[top]);
      let g = d[end] - d[top] + e[top] / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, 1));
      let [sin, cos, moved] = [1, 1, 0];
      for (let i = end - 1; i >= top; i--) {
        const [bulge, b] = [sin * e[i], cos * e[i]];
        const r = (e[i + 1] = Math.sqrt(bulge * bulge + g * g));
        [sin, cos] = r > 0 ? [bulge / r, g / r] : [0, 1];
        const below = d[i + 1] - moved;
        const t = (d[i] - below) * sin + 2 * cos * b;
        moved = sin * t;
        d[i + 1] = below + moved;
        g = cos * t - b;
        [last[i], last[i + 1]] = [
          cos * last[i] - sin * last[i + 1],
          sin * last[i] + cos * last[i + 1],
        ];
      }
      d[top] -= moved;
      e[top] = g;
      e[end] = 0;
    }
  }
  return Array.from(d, (value, i) => ({ value, last: last[i] })).sort((a, b) => a.value - b.value);
}

/** Of a symmetric matrix, ascending. */
export function eigenvaluesOf(a: Dense): number[] {
  const flat = new Float64Array(a.length ** 2);
  a.forEach((row, i) => flat.set(row, i * a.length));
  return tridiagonalEigenvalues(tridiagonalise(flat, a.length)).map(({ value }) => value);
}
