// Vectors outside the kernels' memory: points, directions, and the rows of small matrices.

/** Over the entries of `a`, or the first `length`. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>, length = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

export const cross = (a: readonly number[], b: readonly number[]) =>
  a.map((_, k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);

export const unitVectors = (d: number) =>
  Array.from({ length: d }, (_, a) => new Array<number>(d).fill(0).with(a, 1));

export function normalised(vector: number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((value) => value / length);
}

export function withoutParts(vector: number[], axes: number[][]): number[] {
  return axes.reduce((rest, axis) => {
    const part = dot(rest, axis);
    return rest.map((v, k) => v - part * axis[k]);
  }, vector);
}

/** a − factor·b */
export const lessMultiple = (a: readonly number[], factor: number, b: readonly number[]) =>
  a.map((entry, k) => entry - factor * b[k]);
