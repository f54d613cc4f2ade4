// Abaqus and Exodus name sets of nodes, and conditions need sides. A set stands for the outer facets
// that it covers; then for the inner facets, edges and points that hold the nodes left over.
import { listAt, positionsByValue, type Lists } from '../../../linalg/lists.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { pointOf } from '../../../mesh/places.ts';
import { subsimplices } from '../../../mesh/simplex.ts';
import { excerpt } from '../../encoding.ts';
import { damaged } from '../limits.ts';
import type { RawMesh } from '../raw.ts';
import { cross, dot, normalised } from '../vectors.ts';
import type { GroupCollector } from './groups.ts';
import { findSide } from './sides.ts';
import type { Vertices } from './simplices.ts';
import type { SolidCutter } from './solids.ts';

/** Facets whose normals make a smaller cosine meet at a crease. */
const CREASE = 0.7;

class NodeSetPlacer {
  private readonly mesh: Mesh;
  /** The entities of each dimension around each vertex. */
  private readonly around: Lists[] = [];
  /** Of the triangles that are half of a quadrilateral face. */
  private readonly fourthCorner: Map<number, number>;

  constructor(mesh: Mesh, fourthCorner: Map<number, number>) {
    this.mesh = mesh;
    this.fourthCorner = fourthCorner;
  }

  private verticesOf(dimension: number, entity: number): Int32Array {
    const size = dimension + 1;
    return this.mesh.entities(dimension).vertices.subarray(entity * size, (entity + 1) * size);
  }

  /** The entities whose vertices are all in the set. */
  private within(dimension: number, set: Set<number>): number[] {
    const { mesh } = this;
    const lists = (this.around[dimension] ??= positionsByValue(
      mesh.entities(dimension).vertices,
      mesh.vertexCount,
    ));
    const found: number[] = [];
    for (const vertex of set) {
      for (const position of listAt(lists, vertex)) {
        const entity = position / (dimension + 1);
        if (
          !Number.isInteger(entity) ||
          !this.verticesOf(dimension, entity).every((v) => set.has(v))
        )
          continue;
        if (
          dimension !== 2 ||
          mesh.dimension !== 3 ||
          set.has(this.fourthCorner.get(entity) ?? vertex)
        )
          found.push(entity);
      }
    }
    return found;
  }

  private normalOf(facet: number): number[] {
    const [a, b, c] = Array.from(this.verticesOf(2, facet), (vertex) => pointOf(this.mesh, vertex));
    const [u, v] = [b, c].map((point) => point.map((x, k) => x - a[k]));
    return normalised(cross(u, v));
  }

  /**
   * Where two named walls meet a third, a triangle in the corner of the third has all its nodes in the
   * set. It shows by a crease to both its neighbours, and an open third edge.
   */
  private withoutCorners(facets: number[]): number[] {
    const edgesOf = (facet: number) => {
      const vertices = this.verticesOf(2, facet);
      return subsimplices(3, 2).map(([i, j]) => vertices[i] * 2 ** 26 + vertices[j]);
    };
    const facetsAt = new Map<number, number[]>();
    for (const facet of facets)
      for (const edge of edgesOf(facet)) facetsAt.set(edge, [...(facetsAt.get(edge) ?? []), facet]);
    return facets.filter((facet) => {
      const neighbours = edgesOf(facet).flatMap((edge) =>
        facetsAt.get(edge)!.filter((other) => other !== facet),
      );
      if (neighbours.length !== 2) return true;
      const normal = this.normalOf(facet);
      return neighbours.some((other) => Math.abs(dot(this.normalOf(other), normal)) > CREASE);
    });
  }

  /** By dimension, the entities that the vertices stand for. A set that fills cells is a region. */
  place(vertices: number[]): number[][] {
    const { dimension: d, facetSides } = this.mesh;
    const set = new Set(vertices);
    const placed = Array.from({ length: d + 1 }, (): number[] => []);
    let left = new Set(set);
    const cover = (dimension: number, entities: number[]) => {
      const needed = entities.filter((entity) =>
        this.verticesOf(dimension, entity).some((v) => left.has(v)),
      );
      for (const entity of needed)
        for (const vertex of this.verticesOf(dimension, entity)) left.delete(vertex);
      placed[dimension] = placed[dimension].concat(needed);
    };
    cover(d, this.within(d, set));
    if (left.size === 0) return placed;

    [placed[d], left] = [[], new Set(set)];
    const facets = this.within(d - 1, set);
    const outer = facets.filter((facet) => facetSides[2 * facet + 1] < 0);
    cover(d - 1, d === 3 ? this.withoutCorners(outer) : outer);
    cover(d - 1, facets);
    for (let dimension = d - 2; dimension >= 0 && left.size > 0; dimension--)
      cover(dimension, this.within(dimension, set));
    return placed;
  }
}

/** A set of nodes gives way to a group of the same name and dimension, which says more. */
export function addNodeSets(
  raw: RawMesh,
  mesh: Mesh,
  { vertexOf }: Vertices,
  solids: SolidCutter,
  groups: GroupCollector,
): void {
  if (raw.nodeSets.length === 0) return;
  const fourthCorner = new Map<number, number>();
  raw.shapes.forEach(({ faces }, element) => {
    for (const face of faces.filter(({ length }) => length === 4)) {
      const corners = face.map((k) => vertexOf[raw.cornersOf(element)[k]]);
      for (const facet of findSide(mesh, corners, solids)) {
        const own = mesh.facets.vertices.subarray(3 * facet, 3 * facet + 3);
        fourthCorner.set(facet, corners.find((vertex) => !own.includes(vertex)) ?? own[0]);
      }
    }
  });
  const placer = new NodeSetPlacer(mesh, fourthCorner);
  const isNamed = (name: string) =>
    [mesh.dimension, mesh.dimension - 1].some((d) => groups.has(d, name));
  for (const set of raw.nodeSets.filter(({ name, isUnnamed }) => isUnnamed || !isNamed(name))) {
    const nodes = set.members.map(
      (tag) =>
        raw.findNode(tag) ??
        damaged(`The set ${excerpt(set.name)} holds node ${tag}, which the file does not define`),
    );
    // Sets of nodes are numbered apart from those of sides.
    const own = set.isUnnamed ? { name: `nodes ${set.name}`, members: [] } : set;
    placer
      .place(nodes.map((node) => vertexOf[node]).filter((vertex) => vertex >= 0))
      .forEach((entities, dimension) => {
        const isFree = dimension < mesh.dimension && !groups.has(mesh.dimension - 1, set.name);
        if (entities.length > 0) groups.addEntities(dimension, isFree ? set : own, entities);
      });
  }
}
