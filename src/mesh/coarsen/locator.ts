import { positionsByValue, type Lists } from '../../linalg/lists.ts';
import type { Mesh } from '../mesh.ts';

/** A barycentric coordinate above this counts as inside. */
const INSIDE = -1e-9;
const MAX_STEPS = 30;

/** Finds the cell of a point by walking from a cell nearby, among the cells with that one's label. */
export class Locator {
  /** The cells around each vertex, as positions in `mesh.cells`. */
  readonly stars: Lists;
  /** Per cell its first corner, then the gradients of the other barycentric coordinates. */
  private readonly maps: Float64Array;
  /** Four places per cell: the cell of the same label opposite each corner, or −1. */
  private readonly neighbours: Int32Array;
  private readonly barycentric = new Float64Array(4);
  private readonly visits: Int32Array;
  private visit = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly labels: Int32Array,
    /** How far beyond a boundary or interface a point may be before other cells are searched. */
    private readonly slack = 0,
  ) {
    const { dimension: d, cellCount, facetSides } = mesh;
    this.stars = positionsByValue(mesh.cells, mesh.vertexCount);
    this.maps = barycentricMaps(mesh);
    this.visits = new Int32Array(cellCount);
    this.neighbours = new Int32Array(4 * cellCount).fill(-1);
    for (let at = 0; at < facetSides.length; at += 2) {
      if (facetSides[at + 1] < 0) continue;
      const a = (facetSides[at] / (d + 1)) | 0;
      const b = (facetSides[at + 1] / (d + 1)) | 0;
      if (labels[a] !== labels[b]) continue;
      this.neighbours[4 * a + d - (facetSides[at] - a * (d + 1))] = b;
      this.neighbours[4 * b + d - (facetSides[at + 1] - b * (d + 1))] = a;
    }
  }

  /** The barycentric coordinates of a point in a cell. The next call overwrites them. */
  weights(cell: number, x: number, y: number, z = 0): Float64Array {
    const { maps, barycentric } = this;
    const at = 12 * cell;
    x -= maps[at];
    y -= maps[at + 1];
    z -= maps[at + 2];
    const a = (barycentric[1] = maps[at + 3] * x + maps[at + 4] * y + maps[at + 5] * z);
    const b = (barycentric[2] = maps[at + 6] * x + maps[at + 7] * y + maps[at + 8] * z);
    const c = (barycentric[3] = maps[at + 9] * x + maps[at + 10] * y + maps[at + 11] * z);
    barycentric[0] = 1 - a - b - c;
    return barycentric;
  }

  /** The cell that holds the point, or else the one nearby from which it is least extrapolated. */
  find(start: number, x: number, y: number, z = 0): number {
    const { neighbours } = this;
    let cell = start;
    for (let step = 0; step < MAX_STEPS; step++) {
      const weights = this.weights(cell, x, y, z);
      let next = -1;
      let lowest = INSIDE;
      let beyond = 0;
      for (let k = 0; k < 4; k++) {
        if (weights[k] >= lowest) continue;
        if (neighbours[4 * cell + k] < 0) beyond = Math.max(beyond, -weights[k]);
        else {
          next = neighbours[4 * cell + k];
          lowest = weights[k];
        }
      }
      if (next < 0 && beyond <= this.slack) return cell;
      if (next < 0) break;
      cell = next;
    }
    return this.climb(cell, x, y, z);
  }

  /** Moves to the best cell that shares a vertex, for as long as there is a better one. */
  private climb(start: number, x: number, y: number, z: number): number {
    const { labels, visits, stars } = this;
    const { cells, dimension } = this.mesh;
    const corners = dimension + 1;
    const visit = ++this.visit;
    let best = start;
    let bestWeight = -Infinity;
    for (let centre = -1; centre !== best;) {
      centre = best;
      for (let at = centre * corners; at < (centre + 1) * corners; at++) {
        for (let k = stars.start[cells[at]]; k < stars.start[cells[at] + 1]; k++) {
          const cell = (stars.items[k] / corners) | 0;
          if (visits[cell] === visit || labels[cell] !== labels[start]) continue;
          visits[cell] = visit;
          const w = this.weights(cell, x, y, z);
          const weight = Math.min(w[0], w[1], w[2], w[3]);
          if (weight >= INSIDE) return cell;
          if (weight <= bestWeight) continue;
          bestWeight = weight;
          best = cell;
        }
      }
    }
    return best;
  }
}

function barycentricMaps({ dimension: d, cells, cellCount, coordinates }: Mesh): Float64Array {
  const maps = new Float64Array(12 * cellCount);
  // The edges from the first corner, by rows. A triangle gets a third one normal to its plane.
  const e = Float64Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1);
  for (let cell = 0, at = 0; cell < cellCount; cell++, at += 12) {
    for (let axis = 0; axis < d; axis++) {
      const origin = (maps[at + axis] = coordinates[cells[cell * (d + 1)] * d + axis]);
      for (let i = 0; i < d; i++) {
        e[3 * i + axis] = coordinates[cells[cell * (d + 1) + i + 1] * d + axis] - origin;
      }
    }
    for (let i = 0; i < d; i++) {
      const a = 3 * ((i + 1) % 3);
      const b = 3 * ((i + 2) % 3);
      const x = e[a + 1] * e[b + 2] - e[a + 2] * e[b + 1];
      const y = e[a + 2] * e[b] - e[a] * e[b + 2];
      const z = e[a] * e[b + 1] - e[a + 1] * e[b];
      const scale = 1 / (x * e[3 * i] + y * e[3 * i + 1] + z * e[3 * i + 2]);
      maps[at + 3 * i + 3] = x * scale;
      maps[at + 3 * i + 4] = y * scale;
      maps[at + 3 * i + 5] = z * scale;
    }
  }
  return maps;
}
