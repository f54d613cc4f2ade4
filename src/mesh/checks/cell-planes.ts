import { CellGeometry } from '../geometry.ts';
import type { Mesh } from '../mesh.ts';

/** One cell at a time as an intersection of half-spaces. Plane i lies opposite corner i. */
export class CellPlanes {
  /** Unit normals that point inwards. */
  readonly normals: Float64Array;
  readonly heights: Float64Array;
  readonly corners: Float64Array;
  leastHeight = 0;
  /** How far rounding may move a point relative to a plane. */
  noise = 0;
  private readonly box: Float64Array;
  private readonly geometry: CellGeometry;
  private readonly dimension: number;

  constructor(mesh: Mesh) {
    const d = (this.dimension = mesh.dimension);
    this.geometry = new CellGeometry(mesh);
    this.corners = this.geometry.corners;
    this.normals = new Float64Array((d + 1) * d);
    this.heights = new Float64Array(d + 1);
    this.box = new Float64Array(2 * d);
  }

  moveTo(cell: number): this {
    const { dimension: d, normals, heights, corners, box } = this;
    const { gradients } = this.geometry.moveTo(cell);
    this.leastHeight = Infinity;
    for (let i = 0; i <= d; i++) {
      let square = 0;
      for (let a = 0; a < d; a++) square += gradients[i * d + a] ** 2;
      heights[i] = 1 / Math.sqrt(square);
      for (let a = 0; a < d; a++) normals[i * d + a] = gradients[i * d + a] * heights[i];
      this.leastHeight = Math.min(this.leastHeight, heights[i]);
    }
    let width = 0;
    let reach = 0;
    for (let a = 0; a < d; a++) {
      box[a] = box[d + a] = corners[a];
      for (let i = 1; i <= d; i++) {
        box[a] = Math.min(box[a], corners[i * d + a]);
        box[d + a] = Math.max(box[d + a], corners[i * d + a]);
      }
      width = Math.max(width, box[d + a] - box[a]);
      reach = Math.max(reach, -box[a], box[d + a]);
    }
    // The normals of a needle are uncertain in proportion to its aspect ratio.
    this.noise = 16 * Number.EPSILON * (reach + width ** 2 / this.leastHeight);
    return this;
  }

  /** The distance of a point from plane i, positive inside. */
  depth(i: number, point: number[]): number {
    const { dimension: d, normals, corners } = this;
    const onPlane = i === 0 ? d : 0;
    let sum = 0;
    for (let a = 0; a < d; a++) sum += normals[i * d + a] * (point[a] - corners[onPlane + a]);
    return sum;
  }

  contains(point: number[]): boolean {
    for (let i = 0; i <= this.dimension; i++) if (this.depth(i, point) < -this.noise) return false;
    return true;
  }

  /** The planes matter for a thin cell at a slant, whose own box is almost empty. */
  readonly mayMeet = (boxes: Float64Array, at: number): boolean => {
    const { dimension: d, normals, corners, box } = this;
    for (let a = 0; a < d; a++) {
      if (boxes[at + a] > box[d + a] || boxes[at + d + a] < box[a]) return false;
    }
    for (let i = 0; i <= d; i++) {
      let deepest = 0;
      for (let a = 0; a < d; a++) {
        const normal = normals[i * d + a];
        deepest +=
          normal * (boxes[normal > 0 ? at + d + a : at + a] - corners[i === 0 ? d + a : a]);
      }
      if (deepest < 0) return false;
    }
    return true;
  };
}
