import type { Mesh } from '../mesh.ts';

/** Three coordinates per vertex in any dimension. */
export function pointsInSpace({ dimension, coordinates, vertexCount }: Mesh): Float64Array {
  if (dimension === 3) return coordinates;
  const points = new Float64Array(3 * vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    points[3 * v] = coordinates[2 * v];
    points[3 * v + 1] = coordinates[2 * v + 1];
  }
  return points;
}

/** The unit tangent of the segment ab if c < 0, and otherwise the unit normal of abc. */
export function direction(
  points: Float64Array,
  a: number,
  b: number,
  c: number,
  out: Float64Array,
): void {
  let x = points[3 * b] - points[3 * a];
  let y = points[3 * b + 1] - points[3 * a + 1];
  let z = points[3 * b + 2] - points[3 * a + 2];
  if (c >= 0) {
    const u = points[3 * c] - points[3 * a];
    const v = points[3 * c + 1] - points[3 * a + 1];
    const w = points[3 * c + 2] - points[3 * a + 2];
    const normalX = y * w - z * v;
    const normalY = z * u - x * w;
    z = x * v - y * u;
    x = normalX;
    y = normalY;
  }
  const scale = 1 / Math.sqrt(x * x + y * y + z * z);
  out[0] = x * scale;
  out[1] = y * scale;
  out[2] = z * scale;
}

export function dot(a: Float64Array, b: Float64Array): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
