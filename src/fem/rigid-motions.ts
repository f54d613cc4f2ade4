// The motions that strain nothing, and the unknowns that stop them.
import { interpolate } from './functionals.ts';
import { constantFunction, type PointFunction } from './point-function.ts';
import { unitVectors } from '../linalg/plain-vectors.ts';
import type { Field, Space } from './space.ts';
import { boundingBox } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { subsimplices } from '../mesh/simplex.ts';

/** Motions have entries of order one, so anything below this is rounding. */
const NEGLIGIBLE = 1e-9;

/** Every translation and rotation, of size one. A body of revolution can only move along its axis. */
export function rigidMotionsOf(mesh: Mesh): PointFunction[] {
  const d = mesh.dimension;
  const translations = unitVectors(d).map((unit) => constantFunction([...unit]));
  if (mesh.axisymmetric) return translations.slice(1);
  const { min, max } = boundingBox(mesh);
  const extent = Math.max(...max.map((top, a) => top - min[a]));
  const rotations = subsimplices(d, 2).map(([a, b]): PointFunction => {
    const arm = (x: readonly Float64Array[], axis: number, sign: number) =>
      x[axis].map((position) => (sign * (position - min[axis])) / extent);
    return {
      components: d,
      steady: true,
      evaluate: (x, count) =>
        min.map((_, c) =>
          c === a ? arm(x, b, -1) : c === b ? arm(x, a, 1) : new Float64Array(count),
        ),
    };
  });
  return [...translations, ...rotations];
}

/** The unknowns of each of those. */
export function rigidMotions(space: Space, field: Field): Float64Array[] {
  return rigidMotionsOf(space.mesh).map((f) => {
    const motion = new Float64Array(space.size);
    interpolate(space, field, f, 0, motion);
    return motion;
  });
}

/** A rigid motion of one connected piece of the mesh. */
export interface FreeMotion {
  f: PointFunction;
  cells: Int32Array;
}

/** Its unknowns in these fields. */
export function motionIn(
  space: Space,
  fields: readonly Field[],
  { f, cells }: FreeMotion,
): Float64Array {
  const { cellDofs, localSize, size } = space;
  const [everywhere, motion] = [new Float64Array(size), new Float64Array(size)];
  for (const field of fields) interpolate(space, field, f, 0, everywhere);
  for (const cell of cells) {
    for (let at = cell * localSize; at < (cell + 1) * localSize; at++)
      motion[cellDofs[at]] = everywhere[cellDofs[at]];
  }
  return motion;
}

/**
 * Gaussian elimination with full pivoting on some unknowns. Holding the `pivots` stops every motion
 * that moves any of them; `unmoved` spans the motions that move none.
 */
export function restrain(motions: Float64Array[], dofs: Iterable<number>) {
  const pivots: number[] = [];
  for (let unmoved = motions; ;) {
    let best: { motion: Float64Array; dof: number } | undefined;
    let largest = NEGLIGIBLE;
    for (const motion of unmoved) {
      for (const dof of dofs) {
        if (Math.abs(motion[dof]) <= largest) continue;
        largest = Math.abs(motion[dof]);
        best = { motion, dof };
      }
    }
    if (!best) return { pivots, unmoved };
    const { motion, dof } = best;
    pivots.push(dof);
    unmoved = unmoved
      .filter((other) => other !== motion)
      .map((other) => other.map((entry, i) => entry - (other[dof] / motion[dof]) * motion[i]));
  }
}
