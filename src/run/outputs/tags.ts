// Groups as numbers, which is how VTK's files can hold them.
import { findEntity } from '../../mesh/entities.ts';
import { indexRange } from '../../mesh/mesh.ts';
import { subsimplices } from '../../mesh/simplex.ts';
import type { Annotations, NamedArray } from '../../io/vtu/file.ts';
import type { Grid } from '../../io/vtu/grid.ts';
import type { MeshView } from '../events.ts';

/** Groups that are all named by numbers keep those. Otherwise they count from 1, and 0 is none. */
function tagsOf(names: string[]): number[] {
  const areNumbers = names.every((name) => /^[1-9]\d{0,8}$/.test(name));
  return names.map((name, n) => (areNumbers ? Number(name) : n + 1));
}

/** Where groups overlap, the smallest shows. */
function paint(
  target: Int32Array,
  lists: Int32Array[],
  tags: number[],
  at = (member: number) => member,
) {
  for (const n of indexRange(lists.length).sort((a, b) => lists[b].length - lists[a].length)) {
    for (const member of lists[n]) target[at(member)] = tags[n];
  }
  return target;
}

/** The region of each cell and the boundary of each vertex, with the names of the tags. */
export function groupTags(mesh: MeshView, grid: Grid) {
  const { dimension, regions, boundaries, members, polygons } = mesh;
  const arrays: NamedArray[] = [];
  const groups: Annotations['groups'] = [];
  if (!members) return { arrays, groups, ofFacets: new Int32Array() };
  const [regionTags, boundaryTags] = [regions, boundaries].map(tagsOf);
  if (regions.length > 0) {
    const values = new Int32Array(grid.types.length);
    paint(values, members.regions, regionTags, polygons && ((cell) => polygons.ofCell[cell]));
    arrays.push({ name: 'region', location: 'cell', components: 1, values });
  }
  if (boundaries.length > 0) {
    const values = new Int32Array(grid.points.length / 3);
    paint(
      values,
      members.boundaries.map((facets) => facetNodes(mesh, grid, facets)),
      boundaryTags,
    );
    arrays.push({ name: 'boundary', location: 'vertex', components: 1, values });
  }
  const taken = new Set(regions);
  regions.forEach((name, n) => groups.push([name, regionTags[n], dimension]));
  boundaries.forEach((name, n) =>
    groups.push([taken.has(name) ? `${name} (boundary)` : name, boundaryTags[n], dimension - 1]),
  );
  const ofFacets = Int32Array.from(
    members.boundaries.flatMap(({ length }, n) =>
      new Array<number>(length / dimension).fill(boundaryTags[n]),
    ),
  );
  return { arrays, groups, ofFacets };
}

/** The vertices of facets and, at second order, the middles of their edges. */
function facetNodes(
  { dimension: d, coordinates }: MeshView,
  { edges }: Grid,
  facets: Int32Array,
): Int32Array {
  if (!edges) return facets;
  const [nodes, pairs] = [[...facets], subsimplices(d, 2)];
  const list = { count: edges.length / 2, vertices: edges };
  for (let at = 0; at < facets.length; at += d) {
    for (const [i, j] of pairs)
      nodes.push(coordinates.length / d + findEntity(list, [facets[at + i], facets[at + j]]));
  }
  return Int32Array.from(nodes);
}
