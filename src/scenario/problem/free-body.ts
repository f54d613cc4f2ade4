// A body in equilibrium that its conditions do not hold in place.
import { constantFunction, evaluateAtPoints } from '../../fem/point-function.ts';
import { restrain, type FreeMotion } from '../../fem/rigid-motions.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { pointAt, sitesOf } from '../../mesh/sites.ts';
import { freeMotions } from '../../physics/poroelasticity/free-motions.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import { piecesOf } from '../../physics/poroelasticity/well-posed.ts';
import { refuse } from '../../refusals/errors.ts';

/** One held component for each motion, at vertices that lie far apart. */
function pinsFor(mesh: Mesh, motions: FreeMotion[]): Problem['displacement'] {
  const { dimension: d, cells } = mesh;
  const corners = new Set<number>();
  for (const cell of motions[0].cells)
    for (let i = 0; i <= d; i++) corners.add(cells[cell * (d + 1) + i]);
  // Around an axis, the widest ring is the firmest hold.
  const vertices = [...corners].sort((a, b) => mesh.coordinates[b * d] - mesh.coordinates[a * d]);
  const points = vertices.map((vertex) => pointAt(mesh, vertex));
  const moves = motions.map(({ f }) => Float64Array.from(evaluateAtPoints(f, points, 0).flat()));
  return restrain(moves, indexRange(d * vertices.length)).pivots.map((pivot) => ({
    facets: new Int32Array(),
    sites: sitesOf(mesh, [vertices[Math.floor(pivot / d)]]),
    component: pivot % d,
    f: constantFunction([0]),
  }));
}

/** Undefined if the conditions hold every piece of the mesh. `root` is the mesh before refinement. */
export function freeBodyOf(
  { mesh, displacement, plates }: Problem,
  root: Mesh,
): Problem['freeBody'] {
  const plated = [
    ...displacement,
    ...plates.map((plate) => ({ ...plate, component: 'normal' as const })),
  ];
  const byPiece = piecesOf(mesh, root).flatMap((piece) => {
    const free = freeMotions(mesh, displacement, piece);
    if (free.length === 0) return [];
    if (freeMotions(mesh, plated, piece).length < free.length) {
      refuse(
        'freeBody',
        'A rigid plate would move along with the free body. Hold the side opposite the plate by a normal displacement of 0.',
      );
    }
    const cells = indexRange(mesh.cellCount).filter(piece.hasCell);
    return [free.map((f) => ({ f, cells }))];
  });
  if (byPiece.length === 0) return undefined;
  return { motions: byPiece.flat(), pins: byPiece.flatMap((motions) => pinsFor(mesh, motions)) };
}
