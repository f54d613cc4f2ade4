import type { MeshView } from '../../../run/events.ts';
import { toneOf } from '../colourMaps.ts';
import type { Curved } from '../curved.ts';
import type { Extent } from '../locate.ts';
import type { SolidPane } from '../paneStore.ts';
import { drawnMesh, type MeshPicture } from '../picture.ts';
import { scalarsOf } from '../values.ts';
import { diagonalOf, sceneUnits } from './orbit.ts';
import { CUT, type Surface } from './surface.ts';

/**
 * Red, green and blue from 0 to 255 for a face, or nothing to leave it as it is. `facet` holds the
 * vertices, rising, of a face on the boundary; a face that cuts through its cell has none.
 */
export type FaceColour = (cell: number, facet?: number[]) => ArrayLike<number> | undefined;

/** Its sign is arbitrary. */
function unitNormal(positions: Float32Array, at: number): number[] {
  const side = (corner: number, a: number) => positions[at + 3 * corner + a] - positions[at + a];
  const part = (a: number, b: number) => side(1, a) * side(2, b) - side(1, b) * side(2, a);
  const [x, y, z] = [part(1, 2), part(2, 0), part(0, 1)];
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}

function shortestEdge({ cells, coordinates }: MeshView, cell: number): number {
  let least = Infinity;
  for (let from = 4 * cell; from < 4 * cell + 3; from++) {
    for (let to = from + 1; to < 4 * cell + 4; to++) {
      let sum = 0;
      for (let a = 0; a < 3; a++) {
        sum += (coordinates[3 * cells[to] + a] - coordinates[3 * cells[from] + a]) ** 2;
      }
      least = Math.min(least, sum);
    }
  }
  return Math.sqrt(least);
}

function tonesOf(surface: Surface, { field, scale }: MeshPicture, curved?: Curved): Float32Array {
  const perTriangle = 3 * (curved?.parts ?? 1);
  const tones = new Float32Array(perTriangle * surface.cells.length);
  if (!field || !scale) return tones.fill(toneOf(NaN, { min: 0, max: 1 }));
  const scalars = scalarsOf(field);
  const atCorners =
    curved?.scalars ?? (field.location === 'vertex' ? surface.interpolate(scalars, 1) : undefined);
  return tones.map((_, corner) => {
    const cell = surface.cells[Math.floor(corner / perTriangle)];
    return toneOf(field.absent?.cell[cell] ? NaN : (atCorners?.[corner] ?? scalars[cell]), scale);
  });
}

/** Triangles share no corners, so that a cellwise field keeps its jumps. Cuts stay unshaded. */
export function cornersOf(
  surface: Surface,
  picture: MeshPicture,
  extent: Extent,
  colourOf?: FaceColour,
  curved?: Curved,
): SolidPane['corners'] {
  const toScene = sceneUnits(extent);
  const diagonal = diagonalOf(extent);
  const parts = curved?.parts ?? 1;
  const points = curved?.positions ?? surface.interpolate(drawnMesh(picture).coordinates, 3);
  const positions = new Float32Array(points.length).map((_, at) => toScene(points[at], at % 3));
  const perCorner = (size: number) => ({
    size,
    values: new Float32Array((size * points.length) / 3),
  });
  const [facing, finish, paint] = [3, 3, 4].map(perCorner);
  surface.cells.forEach((cell, triangle) => {
    let normal: number[] = [];
    const size = shortestEdge(surface.mesh, cell) / diagonal;
    const colour = colourOf?.(cell, surface.facetOf(triangle));
    for (let corner = 3 * parts * triangle; corner < 3 * parts * (triangle + 1); corner++) {
      if (corner % 3 === 0) normal = unitNormal(positions, 3 * corner);
      for (let a = 0; a < 3; a++) facing.values[3 * corner + a] = normal[a];
      finish.values[3 * corner] = Number(surface.hasSeam[triangle]);
      finish.values[3 * corner + 1] = Number(surface.sides[triangle] !== CUT);
      finish.values[3 * corner + 2] = size;
      if (!colour) continue;
      paint.values.set([colour[0] / 255, colour[1] / 255, colour[2] / 255, 1], 4 * corner);
    }
  });
  return {
    position: { size: 3, values: positions },
    tone: { size: 1, values: tonesOf(surface, picture, curved) },
    ...(curved && { inWhole: { size: 3, values: curved.inWhole } }),
    facing,
    finish,
    paint,
  };
}
