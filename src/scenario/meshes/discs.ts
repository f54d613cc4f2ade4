import type { Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../refusals/errors.ts';
import type { Scenario } from '../schema.ts';

type Discs = NonNullable<Scenario['regions'][string]['discs']>;

function cellsInDiscs({ dimension: d, cells, cellCount, coordinates }: Mesh, discs: Discs) {
  const centroid = new Float64Array(d);
  const covers = ({ centre, radius }: Discs[number]) =>
    centre.reduce((sum, x, a) => sum + (x - centroid[a]) ** 2, 0) <= radius ** 2;
  const inside: number[] = [];
  for (let cell = 0; cell < cellCount; cell++) {
    centroid.fill(0);
    for (let at = cell * (d + 1); at < (cell + 1) * (d + 1); at++) {
      for (let a = 0; a < d; a++) centroid[a] += coordinates[cells[at] * d + a] / (d + 1);
    }
    if (discs.some(covers)) inside.push(cell);
  }
  return inside;
}

/**
 * Adds to the finest mesh the regions that are given as discs, or balls in 3D: the cells whose
 * centroids they cover, and those of the mesh's own region of that name.
 */
export function withDiscRegions(meshes: Mesh[], regions: Scenario['regions']) {
  const notices: string[] = [];
  if (Object.values(regions).every(({ discs }) => !discs)) return { meshes, notices };
  const mesh = meshes[meshes.length - 1].withOwnGroups();
  for (const [name, { discs }] of Object.entries(regions)) {
    if (!discs) continue;
    const misfit = discs.findIndex(({ centre }) => centre.length !== mesh.dimension);
    if (misfit >= 0)
      refuse(`regions.${name}.discs.${misfit}.centre`, `Give ${mesh.dimension} coordinates.`);
    const covered = cellsInDiscs(mesh, discs);
    if (discs.length > 0 && covered.length === 0)
      notices.push(`The discs of "${name}" cover the centre of no cell. Move or widen them.`);
    const members = new Set([...(mesh.regions.get(name) ?? []), ...covered]);
    mesh.regions.set(name, Int32Array.from(members).sort());
  }
  return { meshes: meshes.with(-1, mesh), notices };
}
