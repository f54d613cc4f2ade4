// A section may lie in any plane, and a column along any line. They get coordinates of their own.
import { dot, normalised } from '../vectors.ts';
import { extentOf } from './numbering.ts';

/** The share of a mesh's size by which its nodes may miss the plane. Text often has six digits. */
const FLATNESS = 1e-5;
const UNIT = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** What is left of a vector without its parts along orthonormal axes. */
function without(vector: number[], axes: number[][]): number[] {
  return axes.reduce((rest, axis) => rest.map((x, a) => x - dot(rest, axis) * axis[a]), vector);
}

/** Orthonormal axes of the line or plane through the nodes, if they lie in one. */
function span(points: number[], nodes: Int32Array, dimension: number, tolerance: number) {
  const axes: number[][] = [];
  for (;;) {
    let [farthest, distance] = [UNIT[0], 0];
    for (const node of nodes) {
      const offset = UNIT.map((_, a) => points[3 * node + a] - points[3 * nodes[0] + a]);
      const rest = without(offset, axes);
      if (Math.hypot(...rest) > distance) [farthest, distance] = [rest, Math.hypot(...rest)];
    }
    if (axes.length === dimension) return distance <= tolerance ? axes : undefined;
    // Cells without area or length are refused later, by their tags.
    if (distance === 0) return UNIT.slice(0, dimension);
    axes.push(normalised(farthest));
  }
}

/**
 * The directions in the file of the mesh's axes, or undefined if the nodes lie in no line or plane.
 * Each follows a coordinate axis as closely as it can, so that in an upright section y points up.
 */
export function frameOf(points: number[], nodes: Int32Array, dimension: number) {
  if (dimension === 3) return UNIT;
  const { min, size } = extentOf(points, nodes);
  const nearest = (weights: number[]) =>
    [0, 1, 2]
      .sort((a, b) => weights[b] - weights[a])
      .slice(0, dimension)
      .sort();
  const widest = nearest(size);
  const tolerance = FLATNESS * Math.max(...size);
  const isFlat = (width: number, a: number) => width <= tolerance + 1e-14 * Math.abs(min[a]);
  if (size.every((width, a) => widest.includes(a) || isFlat(width, a))) {
    return widest.map((a) => UNIT[a]);
  }

  const spanning = span(points, nodes, dimension, tolerance);
  if (!spanning) return undefined;
  const shadows = UNIT.map((unit) => without(unit, spanning).map((x, a) => unit[a] - x));
  // Rounded, so that a section at 45° does not depend on the last digits of its nodes.
  const chosen = nearest(shadows.map((shadow) => Math.round(1e4 * Math.hypot(...shadow))));
  const axes: number[][] = [];
  for (const a of chosen.reverse()) axes.unshift(normalised(without(shadows[a], axes)));
  return axes;
}

export function describeFrame(axes: number[][]): string | undefined {
  if (axes.every((axis, a) => axis === UNIT[a])) return undefined;
  const [x, y] = axes.map((axis) =>
    UNIT.includes(axis)
      ? `the file's ${'xyz'[UNIT.indexOf(axis)]}`
      : `the distance along (${axis.map((c) => Number(c.toFixed(4))).join(', ')})`,
  );
  return y
    ? `The mesh is a section outside the x–y plane. Here x is ${x}, and y is ${y}.`
    : `The mesh is a line off the x axis. Here x is ${x}.`;
}

/** The coordinates of a node along the axes. */
export function project(points: number[], node: number, axes: number[][]): number[] {
  const point = points.slice(3 * node, 3 * node + 3);
  return axes.map((axis) => dot(axis, point));
}
