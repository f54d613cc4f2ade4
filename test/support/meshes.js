import { facetVertices, irregularBox } from '../../src/conformance/cube.ts';
import { Mesh } from '../../src/mesh/mesh.ts';

export { facetVertices, irregularBox };

/** The same cells and groups with every point moved by `map`. */
export function mapped(mesh, map) {
  const { dimension: d, coordinates, cells, vertexCount } = mesh;
  const points = Array.from({ length: vertexCount }, (_, v) =>
    map([...coordinates.subarray(v * d, v * d + d)]),
  );
  const boundaries = [...mesh.boundaries].map(([name, facets]) => [
    name,
    [...facets].flatMap((facet) => facetVertices(mesh, facet)),
  ]);
  return new Mesh({
    dimension: d,
    coordinates: Float64Array.from(points.flat()),
    cells,
    boundaries,
  });
}

/** Options for `run` that supply the mesh as a Gmsh 2.2 file; `regionOf` names a centroid's region. */
export function asFile(mesh, regionOf = () => 'body') {
  const { dimension: d, coordinates, cells } = mesh;
  const point = (vertex) => [0, 1, 2].map((a) => (a < d ? coordinates[vertex * d + a] : 0));
  const elements = [...mesh.boundaries].flatMap(([name, facets]) =>
    [...facets].map((facet) => ({ name, vertices: facetVertices(mesh, facet) })),
  );
  for (let at = 0; at < cells.length; at += d + 1) {
    const vertices = [...cells.subarray(at, at + d + 1)];
    const centroid = [0, 1, 2].map((a) => vertices.reduce((s, v) => s + point(v)[a], 0) / (d + 1));
    elements.push({ name: regionOf(...centroid), vertices });
  }
  const groups = [...new Map(elements.map(({ name, vertices }) => [name, vertices.length - 1]))];
  const tagOf = (name) => groups.findIndex(([other]) => other === name) + 1;
  const section = (title, lines) => [`$${title}`, lines.length, ...lines, `$End${title}`];
  const text = [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
    ...section(
      'PhysicalNames',
      groups.map(([name, dimension]) => `${dimension} ${tagOf(name)} "${name}"`),
    ),
    ...section(
      'Nodes',
      Array.from({ length: mesh.vertexCount }, (_, v) => `${v + 1} ${point(v).join(' ')}`),
    ),
    ...section(
      'Elements',
      elements.map(({ name, vertices }, n) => {
        const type = { 2: 1, 3: 2, 4: 4 }[vertices.length];
        return [n + 1, type, 2, tagOf(name), tagOf(name), ...vertices.map((v) => v + 1)].join(' ');
      }),
    ),
  ].join('\n');
  const bytes = new TextEncoder().encode(`${text}\n`);
  return { readFile: () => bytes };
}

export const meshFile = (refine = 0) => ({ type: 'file', path: 'mesh.msh', refine });
