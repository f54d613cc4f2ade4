// The translations and rotations that the displacement conditions leave free.
import { p1 } from '../../fem/elements/p1.ts';
import { evaluateAtPoints, type PointFunction } from '../../fem/point-function.ts';
import { rigidMotionsOf } from '../../fem/rigid-motions.ts';
import { vertexConditions } from '../../fem/vertex-conditions.ts';
import { dot } from '../../linalg/plain-vectors.ts';
import { symmetricEigenvectors } from '../../linalg/symmetric-eigenvectors.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { pointAt } from '../../mesh/sites.ts';
import type { Problem } from './problem.ts';

const FEW = 100;

function combination(motions: PointFunction[], factors: number[]): PointFunction {
  const { components } = motions[0];
  return {
    components,
    steady: true,
    evaluate(x, count, time) {
      const sums = Array.from({ length: components }, () => new Float64Array(count));
      motions.forEach((motion, m) =>
        motion.evaluate(x, count, time).forEach((values, c) => {
          for (let n = 0; n < count; n++) sums[c][n] += factors[m] * values[n];
        }),
      );
      return sums;
    },
  };
}

/** The directions in which each vertex of the piece is held. */
function holds(mesh: Mesh, displacement: Problem['displacement'], piece: Piece) {
  const d = mesh.dimension;
  if (d === 1) {
    const ends = displacement.filter(({ component }) => component !== 'tangent');
    return ends.some(({ facets }) => facets.some(piece.hasFacet))
      ? [{ point: [0], direction: [1] }]
      : [];
  }
  const field = { name: 'u', element: p1(d, d) };
  const held = displacement.map((data) => ({
    ...data,
    field,
    facets: data.facets.filter(piece.hasFacet),
  }));
  return vertexConditions(mesh, held).flatMap(({ vertex, demands }) =>
    demands
      .filter(({ constraint }) => !constraint.sites || piece.hasVertex(vertex))
      .map(({ direction }) => ({ point: pointAt(mesh, vertex), direction })),
  );
}

export function freeMotions(
  mesh: Mesh,
  displacement: Problem['displacement'],
  piece: Piece,
): PointFunction[] {
  const held = holds(mesh, displacement, piece);
  // A few of many holds mostly settle it.
  const stride = Math.ceil(held.length / FEW);
  const motions = unstopped(
    rigidMotionsOf(mesh),
    held.filter((_, n) => n % stride < mesh.dimension),
  );
  return motions.length === 0 ? [] : unstopped(rigidMotionsOf(mesh), held);
}

function unstopped(motions: PointFunction[], held: ReturnType<typeof holds>): PointFunction[] {
  const points = held.map(({ point }) => point);
  const moves = motions.map((motion) =>
    evaluateAtPoints(motion, points, 0).map((move, n) => dot(move, held[n].direction)),
  );
  const gram = moves.map((a) => moves.map((b) => dot(a, b)));
  const least = 1e-14 * Math.max(0, ...gram.flat());
  const { values, vectors } = symmetricEigenvectors(gram);
  return values.flatMap((value, k) =>
    value > least
      ? []
      : combination(
          motions,
          vectors.map((row) => row[k]),
        ),
  );
}

/** One connected piece of the mesh. */
export interface Piece {
  hasCell(cell: number): boolean;
  hasFacet(facet: number): boolean;
  hasVertex(vertex: number): boolean;
}
