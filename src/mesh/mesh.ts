import { enumerateEntities, findEntity, type Entities } from './entities.ts';
import { sortTuples } from './simplex.ts';

export interface MeshData {
  dimension: number;
  /** `dimension` numbers per vertex. */
  coordinates: Float64Array;
  /** `dimension + 1` vertices per cell, in any order. The mesh takes the array over. */
  cells: Int32Array;
  /** Named groups of facets, as `dimension` vertices per facet. */
  boundaries?: Iterable<readonly [string, ArrayLike<number>]>;
  /** Named groups of cells. A cell may be in several. */
  regions?: Iterable<readonly [string, Int32Array]>;
  /** In 3D, named groups of edges, as two vertices per edge. */
  lines?: Iterable<readonly [string, ArrayLike<number>]>;
  /** Named groups of vertices. */
  points?: Iterable<readonly [string, Int32Array]>;
  cellFields?: Iterable<readonly [string, Float64Array]>;
  /** In 2D, the polygon that each triangle is a part of; see polygons.ts. */
  polygonOf?: Int32Array;
}

export class MeshError extends Error {
  override name = 'MeshError';
}

/** One number for an entity of any dimension. A vertex keeps its index. */
export function entityKey(dimension: number, index: number): number {
  return dimension * 2 ** 32 + index;
}

export function indexRange(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/**
 * A conforming mesh of intervals, triangles or tetrahedra. Each cell lists its vertices in
 * ascending order, so neighbours agree on the orientation of all that they share.
 */
export class Mesh {
  readonly dimension: number;
  readonly vertexCount: number;
  readonly cellCount: number;
  readonly coordinates: Float64Array;
  readonly cells: Int32Array;
  /** Facet indices by name. A group may lie inside the domain. */
  readonly boundaries = new Map<string, Int32Array>();
  /** Cell indices by name. */
  readonly regions: Map<string, Int32Array>;
  /** Indices into `entities(1)` by name, in 3D only: in 2D a line is a boundary. */
  readonly lines = new Map<string, Int32Array>();
  /** Vertex indices by name, in 2D and 3D: in 1D a point is a boundary. */
  readonly points: Map<string, Int32Array>;
  /** One value per cell by name, from the mesh file. It is NaN where the file gives none. */
  readonly cellFields: Map<string, Float64Array>;
  readonly polygonOf?: Int32Array;
  /** It is the section of a body of revolution, in which x is the radius; see axisymmetric.ts. */
  readonly axisymmetric: boolean = false;
  /** Orthonormal axes, by rows and by `entityKey`, where vectors do not use the coordinate axes. */
  readonly vertexAxes: ReadonlyMap<number, readonly number[]> = new Map();
  private readonly entitiesByDimension: Entities[] = [];
  private sides?: Int32Array;

  constructor(data: MeshData) {
    const { dimension, coordinates, cells, boundaries = [], lines = [] } = data;
    this.polygonOf = data.polygonOf;
    this.dimension = dimension;
    this.vertexCount = coordinates.length / dimension;
    this.cellCount = cells.length / (dimension + 1);
    this.coordinates = coordinates;
    this.cells = sortTuples(cells, dimension + 1);
    this.regions = new Map(data.regions);
    this.points = new Map(data.points);
    this.cellFields = new Map(data.cellFields);
    for (const [name, tuples] of boundaries) {
      this.boundaries.set(name, this.findAll(name, tuples, dimension));
    }
    for (const [name, tuples] of lines) this.lines.set(name, this.findAll(name, tuples, 2));
  }

  /** The entities with these vertices, `size` for each. */
  private findAll(name: string, tuples: ArrayLike<number>, size: number): Int32Array {
    const sorted = sortTuples(Int32Array.from(tuples), size);
    const found = new Set<number>();
    for (let at = 0; at < sorted.length; at += size) {
      const entity = findEntity(this.entities(size - 1), sorted.subarray(at, at + size));
      if (entity < 0) {
        throw new MeshError(`The group "${name}" holds an element that is no side of any cell.`);
      }
      found.add(entity);
    }
    return Int32Array.from(found);
  }

  /** The same cells, with these axes at some vertices. */
  withVertexAxes(vertexAxes: Mesh['vertexAxes']): Mesh {
    if (vertexAxes.size === 0 && this.vertexAxes.size === 0) return this;
    return Object.assign(Object.create(Mesh.prototype), this, { vertexAxes });
  }

  /** The same triangles, grouped into these polygons or into none. */
  withPolygons(polygonOf: Int32Array | undefined): Mesh {
    return Object.assign(Object.create(Mesh.prototype), this, { polygonOf });
  }

  /** The same cells, with groups that can be added to without changing this mesh's. */
  withOwnGroups(): Mesh {
    const groups = {
      boundaries: new Map(this.boundaries),
      regions: new Map(this.regions),
      lines: new Map(this.lines),
      points: new Map(this.points),
    };
    return Object.assign(Object.create(Mesh.prototype), this, groups);
  }

  /** Vertices (0), edges (1), faces (2) or cells (`dimension`), numbered on first use. */
  entities(dimension: number): Entities {
    return (this.entitiesByDimension[dimension] ??= this.enumerate(dimension));
  }

  private enumerate(dimension: number): Entities {
    const { cells, cellCount, vertexCount } = this;
    const corners = this.dimension + 1;
    if (dimension === 0) {
      const vertices = indexRange(vertexCount);
      return { count: vertexCount, vertices, ofCell: cells, perCell: corners };
    }
    if (dimension === this.dimension) {
      return { count: cellCount, vertices: cells, ofCell: indexRange(cellCount), perCell: 1 };
    }
    return enumerateEntities(cells, corners, vertexCount, dimension === 1 ? 2 : 3);
  }

  get facets(): Entities {
    return this.entities(this.dimension - 1);
  }

  /** Two entries per facet, each `cell × (dimension + 1) + local facet`; the second is −1 outside. */
  get facetSides(): Int32Array {
    if (this.sides) return this.sides;
    const { count, ofCell } = this.facets;
    const sides = new Int32Array(2 * count).fill(-1);
    for (let side = 0; side < ofCell.length; side++) {
      const at = 2 * ofCell[side];
      if (sides[at + 1] >= 0) {
        throw new MeshError('Three cells share one side. Remove overlapping or repeated cells.');
      }
      sides[sides[at] < 0 ? at : at + 1] = side;
    }
    return (this.sides = sides);
  }

  /** The facets that have one cell only. */
  exteriorFacets(): Int32Array {
    const sides = this.facetSides;
    const exterior: number[] = [];
    for (let at = 0; at < sides.length; at += 2) if (sides[at + 1] < 0) exterior.push(at / 2);
    return Int32Array.from(exterior);
  }
}
