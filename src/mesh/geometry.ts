import { entityKey, type Mesh } from './mesh.ts';
import { oppositeVertex } from './simplex.ts';

/** The affine map of one cell at a time; `moveTo` reuses the buffers. */
export class CellGeometry {
  readonly dimension: number;
  readonly axisymmetric: boolean;
  /** Coordinates of the corners. */
  readonly corners: Float64Array;
  /** ∇λᵢ of each barycentric coordinate. */
  readonly gradients: Float64Array;
  measure = 0;
  /** The sign of the map's determinant. */
  orientation = 1;
  private cell = 0;
  private readonly edges: Float64Array;
  private readonly mesh: Mesh;

  constructor(mesh: Mesh) {
    const d = mesh.dimension;
    this.mesh = mesh;
    this.dimension = d;
    this.axisymmetric = mesh.axisymmetric;
    this.corners = new Float64Array((d + 1) * d);
    this.gradients = new Float64Array((d + 1) * d);
    this.edges = new Float64Array(d * d);
  }

  moveTo(cell: number): this {
    const { dimension: d, corners, gradients: g, edges: e } = this;
    const { cells, coordinates } = this.mesh;
    this.cell = cell;
    for (let i = 0; i <= d; i++) {
      const vertex = cells[cell * (d + 1) + i];
      for (let a = 0; a < d; a++) corners[i * d + a] = coordinates[vertex * d + a];
    }
    for (let i = 0; i < d * d; i += d)
      for (let a = 0; a < d; a++) e[i + a] = corners[d + i + a] - corners[a];

    // Rows 1…d of the gradients are the cofactors of the edge vectors over the determinant.
    if (d === 1) g[1] = 1;
    else if (d === 2) {
      g[2] = e[3];
      g[3] = -e[2];
      g[4] = -e[1];
      g[5] = e[0];
    } else {
      for (let row = 3, p = 3, q = 6; row < 12; row += 3, p = q, q = row - 6) {
        g[row] = e[p + 1] * e[q + 2] - e[p + 2] * e[q + 1];
        g[row + 1] = e[p + 2] * e[q] - e[p] * e[q + 2];
        g[row + 2] = e[p] * e[q + 1] - e[p + 1] * e[q];
      }
    }
    let determinant = 0;
    for (let a = 0; a < d; a++) determinant += e[a] * g[d + a];
    for (let a = 0; a < d; a++) {
      g[a] = 0;
      for (let i = 1; i <= d; i++) g[a] -= g[i * d + a] /= determinant;
    }
    this.measure = Math.abs(determinant) / (d === 3 ? 6 : d);
    this.orientation = Math.sign(determinant);
    return this;
  }

  /** The axes, by rows, of a local corner, edge (dimension 1) or face (2) that has its own. */
  axesAt(local: number, dimension = 0): readonly number[] | undefined {
    const { vertexAxes } = this.mesh;
    if (vertexAxes.size === 0) return undefined;
    const { ofCell, perCell } = this.mesh.entities(dimension);
    return vertexAxes.get(entityKey(dimension, ofCell[this.cell * perCell + local]));
  }

  /** |∇λᵢ|, the reciprocal of the height of corner i. */
  private steepness(corner: number): number {
    const { dimension: d, gradients } = this;
    let sum = 0;
    for (let a = 0; a < d; a++) sum += gradients[corner * d + a] ** 2;
    return Math.sqrt(sum);
  }

  facetMeasure(facet: number): number {
    return this.dimension * this.measure * this.steepness(oppositeVertex(this.dimension, facet));
  }

  /** The x of a point with these barycentric coordinates. */
  radiusAt(point: ArrayLike<number>): number {
    const { dimension: d, corners } = this;
    let radius = 0;
    for (let i = 0; i <= d; i++) radius += point[i] * corners[i * d];
    return radius;
  }

  /** The length of the circle through the centroid of all corners but one, or 1 in the plane. */
  private circumference(without = -1): number {
    if (!this.axisymmetric) return 1;
    const { dimension: d, corners } = this;
    let sum = 0;
    for (let i = 0; i <= d; i++) if (i !== without) sum += corners[i * d];
    return (2 * Math.PI * sum) / (without < 0 ? d + 1 : d);
  }

  /** The measure; on an axisymmetric mesh, that of the ring which the cell sweeps out. */
  get volume(): number {
    return this.measure * this.circumference();
  }

  /** As `volume`, for a facet. */
  facetArea(facet: number): number {
    return this.facetMeasure(facet) * this.circumference(oppositeVertex(this.dimension, facet));
  }

  /** +1 where the facet's own normal, on which both neighbours agree, points out of this cell. */
  facetSign(facet: number): number {
    return oppositeVertex(this.dimension, facet) % 2 ? -this.orientation : this.orientation;
  }

  outwardNormal(facet: number): number[] {
    const d = this.dimension;
    const corner = oppositeVertex(d, facet);
    const length = this.steepness(corner);
    const normal: number[] = [];
    for (let a = 0; a < d; a++) normal.push(-this.gradients[corner * d + a] / length);
    return normal;
  }

  /** Writes the barycentric coordinates of a point; all are ≥ 0 inside the cell. */
  barycentric(point: ArrayLike<number>, out: Float64Array): Float64Array {
    const { dimension: d, gradients, corners } = this;
    for (let i = 0; i <= d; i++) {
      out[i] = i === 0 ? 1 : 0;
      for (let a = 0; a < d; a++) out[i] += gradients[i * d + a] * (point[a] - corners[a]);
    }
    return out;
  }
}

/** Length, area or volume. */
export function meshMeasure(mesh: Mesh): number {
  const geometry = new CellGeometry(mesh);
  let sum = 0;
  for (let cell = 0; cell < mesh.cellCount; cell++) sum += geometry.moveTo(cell).measure;
  return sum;
}

export function boundingBox({ dimension, coordinates }: Mesh): { min: number[]; max: number[] } {
  const min = new Array<number>(dimension).fill(Infinity);
  const max = new Array<number>(dimension).fill(-Infinity);
  for (let k = 0; k < coordinates.length; k++) {
    min[k % dimension] = Math.min(min[k % dimension], coordinates[k]);
    max[k % dimension] = Math.max(max[k % dimension], coordinates[k]);
  }
  return { min, max };
}

/** Of the bounding box. */
export function boxSides(mesh: Mesh): number[] {
  const { min, max } = boundingBox(mesh);
  return max.map((top, a) => top - min[a]);
}

export interface CellPoint {
  cell: number;
  barycentric: Float64Array;
}
