import type { Complex } from './complex.ts';
import type { Lengths } from './lengths.ts';

/** The other corners of a positively oriented cell, such that corner k, then they, is positive. */
const OTHERS_2D = Int32Array.of(1, 2, 0, 0, 2, 0, 0, 0, 0, 1, 0, 0);
const OTHERS_3D = Int32Array.of(1, 2, 3, 0, 0, 3, 2, 0, 0, 1, 3, 0, 0, 2, 1, 0);
const STRIDE = 8;

/**
 * The cells around one vertex, ready to say how good they would be with that vertex elsewhere.
 * A cell's quality is |T| / (Σ edge²)^(d/2), scaled to 1 for a regular one, and negative if inverted.
 */
export class Cavity {
  /** The vertices joined to the centre. */
  neighbours = new Int32Array(64);
  neighbourCount = 0;
  /** Of each neighbour, relative to the centre and in its metric. */
  offsets = new Float64Array(3 * 64);
  private facetCount = 0;
  /** Per outer facet: n and c with d! |T| = c − n·x, then s and e with Σ edge² = e + d |x|² − 2 s·x. */
  private facets = new Float64Array(STRIDE * 64);
  /** Per outer facet, its vertices as indices into `neighbours`. */
  private members = new Int32Array(3 * 64);
  private readonly indexOf: Int32Array;

  constructor(
    private readonly cells: Complex,
    private readonly lengths: Lengths,
  ) {
    this.indexOf = new Int32Array(lengths.points.length / 3);
  }

  load(centre: number): void {
    const count = (this.facetCount = this.cells.gather(centre));
    if (3 * count > this.neighbours.length) this.makeRoom(6 * count);
    const { star, vertices, corners } = this.cells;
    const { neighbours, members, indexOf } = this;
    const others = corners === 3 ? OTHERS_2D : OTHERS_3D;
    let found = 0;
    for (let f = 0; f < count; f++) {
      const base = star[f] & ~3;
      const row = (star[f] & 3) << 2;
      for (let k = 0; k < corners - 1; k++) {
        const vertex = vertices[base + others[row + k]];
        let index = indexOf[vertex];
        if (index >= found || neighbours[index] !== vertex) {
          neighbours[(index = indexOf[vertex] = found++)] = vertex;
        }
        members[3 * f + k] = index;
      }
    }
    this.neighbourCount = found;
    this.loadOffsets(centre);
    if (corners === 3) this.loadSegments();
    else this.loadTriangles();
  }

  private makeRoom(size: number): void {
    this.neighbours = new Int32Array(size);
    this.offsets = new Float64Array(3 * size);
    this.facets = new Float64Array(STRIDE * size);
    this.members = new Int32Array(3 * size);
  }

  private loadOffsets(centre: number): void {
    const { neighbours, offsets, neighbourCount } = this;
    const { points, factors } = this.lengths;
    for (let i = 0; i < neighbourCount; i++) {
      const at = 3 * neighbours[i];
      offsets[3 * i] = points[at] - points[3 * centre];
      offsets[3 * i + 1] = points[at + 1] - points[3 * centre + 1];
      offsets[3 * i + 2] = points[at + 2] - points[3 * centre + 2];
    }
    if (!factors) return;
    for (let at = 0, r = 6 * centre; at < 3 * neighbourCount; at += 3) {
      const [y, z] = [offsets[at + 1], offsets[at + 2]];
      offsets[at] = factors[r] * offsets[at] + factors[r + 1] * y + factors[r + 2] * z;
      offsets[at + 1] = factors[r + 3] * y + factors[r + 4] * z;
      offsets[at + 2] = factors[r + 5] * z;
    }
  }

  private loadSegments(): void {
    const { facets, members, offsets, facetCount } = this;
    for (let f = 0, at = 0; f < facetCount; f++, at += STRIDE) {
      const ax = offsets[3 * members[3 * f]];
      const ay = offsets[3 * members[3 * f] + 1];
      const bx = offsets[3 * members[3 * f + 1]];
      const by = offsets[3 * members[3 * f + 1] + 1];
      members[3 * f + 2] = -2;
      facets[at] = by - ay;
      facets[at + 1] = ax - bx;
      facets[at + 3] = ax * by - ay * bx;
      facets[at + 4] = ax + bx;
      facets[at + 5] = ay + by;
      facets[at + 7] = 2 * (ax * ax + ay * ay + bx * bx + by * by - ax * bx - ay * by);
    }
  }

  private loadTriangles(): void {
    const { facets, members, offsets: o, facetCount } = this;
    for (let f = 0, at = 0; f < facetCount; f++, at += STRIDE) {
      const a = 3 * members[3 * f];
      const b = 3 * members[3 * f + 1];
      const c = 3 * members[3 * f + 2];
      const ax = o[a], ay = o[a + 1], az = o[a + 2]; // prettier-ignore
      const bx = o[b], by = o[b + 1], bz = o[b + 2]; // prettier-ignore
      const cx = o[c], cy = o[c + 1], cz = o[c + 2]; // prettier-ignore
      const nx = (facets[at] = (by - ay) * (cz - az) - (bz - az) * (cy - ay));
      const ny = (facets[at + 1] = (bz - az) * (cx - ax) - (bx - ax) * (cz - az));
      const nz = (facets[at + 2] = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
      facets[at + 3] = nx * ax + ny * ay + nz * az;
      const sx = (facets[at + 4] = ax + bx + cx);
      const sy = (facets[at + 5] = ay + by + cy);
      const sz = (facets[at + 6] = az + bz + cz);
      const squares =
        ax * ax + ay * ay + az * az + (bx * bx + by * by + bz * bz) + (cx * cx + cy * cy + cz * cz);
      facets[at + 7] = 4 * squares - (sx * sx + sy * sy + sz * sz);
    }
  }

  /** The worst quality after a collapse onto this neighbour, or 0 once it is below `floor`. */
  qualityAt(index: number, floor: number): number {
    const { offsets } = this;
    return this.quality(
      offsets[3 * index],
      offsets[3 * index + 1],
      offsets[3 * index + 2],
      floor,
      index,
    );
  }

  /** The worst quality with the centre at this offset, or 0 once it is below `floor`. */
  quality(x: number, y: number, z: number, floor: number, skipped = -1): number {
    const { facets, members, facetCount } = this;
    const solid = this.cells.corners === 4;
    const regular = solid ? 432 : 12;
    const own = (solid ? 3 : 2) * (x * x + y * y + z * z);
    const least = (floor * floor) / regular;
    let worst = Infinity;
    for (let f = 0, at = 0; f < 3 * facetCount; f += 3, at += STRIDE) {
      if (members[f] === skipped || members[f + 1] === skipped || members[f + 2] === skipped)
        continue;
      const volume = facets[at + 3] - (facets[at] * x + facets[at + 1] * y + facets[at + 2] * z);
      const edges =
        facets[at + 7] + own - 2 * (facets[at + 4] * x + facets[at + 5] * y + facets[at + 6] * z);
      const squared = (volume * Math.abs(volume)) / (edges * edges * (solid ? edges : 1));
      if (!(squared > least)) return 0;
      worst = Math.min(worst, squared);
    }
    return worst === Infinity ? 0 : Math.sqrt(worst * regular);
  }
}
