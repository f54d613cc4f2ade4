import { findEntity } from '../../mesh/entities.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { formatPlace } from '../../mesh/places.ts';
import type { GmshFile } from './file.ts';
import { GroupCollector } from './groups.ts';
import { cornerPositions } from './simplices.ts';

/** The elements of a group that are no facet, and the nodes of the first. */
interface Loose {
  count: number;
  nodes: number[];
}

function describeLoose(file: GmshFile, mesh: Mesh, name: string, { count, nodes }: Loose): string {
  const d = mesh.dimension;
  const place = formatPlace(nodes.map((node) => file.points.slice(3 * node, 3 * node + d)));
  const [element, entity] = d === 2 ? ['line', 'curve'] : ['face', 'surface'];
  const what =
    count === 1
      ? `one ${element}, at ${place}, is no side of a cell`
      : `${count} ${element}s, the first at ${place}, are no sides of cells`;
  const finding =
    mesh.boundaries.get(name)!.length === 0
      ? `The group "${name}" is empty: its ${what}.`
      : `Left out ${count} boundary element(s) of "${name}": ${what}.`;
  return `${finding} Embed the ${entity} in the domain, or fragment the two, and mesh again.`;
}

/** Fills `mesh.boundaries`. Returns the keys of groups without a name, and of those that lost elements. */
export function readBoundaries(file: GmshFile, mesh: Mesh, vertexOf: Int32Array) {
  const size = mesh.dimension;
  const boundaries = new GroupCollector(file.names[size - 1]);
  const loose = new Map<string, Loose>();
  const tuple = new Int32Array(size);
  for (const block of file.blocks) {
    if (block.type.dimension !== size - 1 || block.groups.length === 0) continue;
    const corners = cornerPositions(file, block);
    const facets: number[] = [];
    for (let at = 0; at < corners.length; at += block.type.corners) {
      for (let k = 0; k < size; k++) tuple[k] = vertexOf[corners[at + k]];
      const facet = block.type.corners === size ? findEntity(mesh.facets, tuple.sort()) : -1;
      if (facet >= 0) {
        facets.push(facet);
        continue;
      }
      for (const name of block.groups.map((tag) => boundaries.keyOf(tag))) {
        const known = loose.get(name);
        if (known) known.count++;
        else loose.set(name, { count: 1, nodes: corners.slice(at, at + block.type.corners) });
      }
    }
    boundaries.add(block.groups, facets);
  }
  const unnamed = boundaries.moveInto(mesh.boundaries);
  for (const [name, lost] of loose) file.notices.push(describeLoose(file, mesh, name, lost));
  return { unnamed, loose: [...loose.keys()] };
}
