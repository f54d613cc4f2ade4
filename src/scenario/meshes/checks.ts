// What the schema cannot say about a generated mesh.
import { estimateTriangles, frameOf, polygonFlaw, ringsOf } from '../../mesh/polygon/outline.ts';
import { MAX_TRIANGLES } from '../../mesh/polygon/triangulate.ts';
import { refuse } from '../../refusals/errors.ts';
import { MAX_POLYGON_POINTS, type MeshOfType } from './schema.ts';

const WIDEST_SECTOR = 120;

export function checkRadii(radii: number[]): void {
  const ratio = radii[1] / radii[0];
  if (ratio < 1.0001 || ratio > 1e8) {
    refuse('mesh.radii', 'Give [inner, outer], with the outer 1.0001 to 1e8 times the inner.');
  }
}

export function checkAnnulus({ radii, cells, angle }: MeshOfType<'annulus'>): void {
  checkRadii(radii);
  const fewest = Math.ceil(angle / WIDEST_SECTOR);
  if (cells[1] < fewest) refuse('mesh.cells', `Use at least ${fewest} cells around.`);
}

const MAX_TILES = 2 ** 16;

export function checkTiles({ cells, tiles, seed, lloyd, without }: MeshOfType<'rectangle'>): void {
  if (without !== undefined && tiles && tiles !== 'triangles' && tiles !== 'criss-cross')
    refuse('mesh.without', 'Only "triangles" and "criss-cross" tiles can be left out.');
  if (lloyd !== undefined && tiles !== 'voronoi')
    refuse('mesh.lloyd', 'Only "voronoi" tiles take this. Remove it.');
  if (seed !== undefined && tiles !== 'voronoi' && tiles !== 'distorted')
    refuse('mesh.seed', 'Only "voronoi" and "distorted" tiles are random. Remove this.');
  if (
    tiles &&
    tiles !== 'triangles' &&
    tiles !== 'quadrilaterals' &&
    tiles !== 'criss-cross' &&
    cells[0] * cells[1] > MAX_TILES
  )
    refuse('mesh.cells', `Use at most ${MAX_TILES.toLocaleString('en')} of these tiles.`);
}

export function checkPolygon(polygon: MeshOfType<'polygon'>): void {
  const rings = ringsOf(polygon);
  if (rings.flat().length > MAX_POLYGON_POINTS) {
    refuse('mesh.holes', `Use at most ${MAX_POLYGON_POINTS} points in all, or mesh with Gmsh.`);
  }
  const { extent } = frameOf(rings[0]);
  if (extent > 0 && extent < 1e-50) {
    refuse('mesh.points', 'The outline is smaller than 1e-50. Change units.');
  }
  const flaw = polygonFlaw(polygon);
  if (flaw) refuse(`mesh.${flaw.field}`, flaw.message);
  const triangles = estimateTriangles(polygon, polygon.cellSize);
  if (triangles > MAX_TRIANGLES) {
    const [needed, limit] = [triangles, MAX_TRIANGLES].map((count) =>
      Number(count.toPrecision(2)).toLocaleString('en'),
    );
    refuse(
      'mesh.cellSize',
      `That makes about ${needed} triangles, and the limit is ${limit}. Use larger cells, and refine the mesh to divide them.`,
    );
  }
}
