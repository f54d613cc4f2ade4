import type { Complex } from './complex.ts';
import { direction, dot } from './points.ts';
import type { Strata } from './strata.ts';

/** Judges the collapses of vertices on boundaries and interfaces, and carries them out there. */
export class Outline {
  readonly depth: Uint8Array;
  readonly complexes: Complex[];
  private readonly before = new Float64Array(3);
  private readonly after = new Float64Array(3);

  constructor(
    { depth, complexes }: Strata,
    private readonly points: Float64Array,
  ) {
    this.depth = depth;
    this.complexes = complexes;
  }

  /** Whether the edge lies within all the surfaces and curves that `from` is on. */
  allows(from: number, to: number): boolean {
    const { depth, complexes } = this;
    const own = depth[from];
    if (own === 0) return true;
    return own <= depth[to] && own <= complexes.length && complexes[own - 1].joins(from, to);
  }

  /** 1 − cos of the largest angle by which the collapse turns a facet, or of a curve's bend. */
  turn(from: number, to: number): number {
    const { points, before, after } = this;
    let cosine = 1;
    for (let level = 0; level < this.depth[from]; level++) {
      const complex = this.complexes[level];
      const count = complex.gather(from);
      const { star, vertices, corners } = complex;
      for (let i = 0; i < count; i++) {
        if (complex.has(star[i], to)) continue;
        const base = star[i] & ~3;
        const a = vertices[base + (((star[i] & 3) + 1) % corners)];
        if (corners === 2) {
          direction(points, a, from, -1, before);
          direction(points, from, to, -1, after);
        } else {
          const b = vertices[base + (((star[i] & 3) + 2) % corners)];
          direction(points, a, b, from, before);
          direction(points, a, b, to, after);
        }
        cosine = Math.min(cosine, dot(before, after));
      }
    }
    return Number.isNaN(cosine) ? 2 : 1 - cosine;
  }

  /** 1 − cos of about the largest angle between the facets or segments at a vertex. */
  bend(vertex: number): number {
    const { points, before, after } = this;
    const complex = this.complexes[this.depth[vertex] - 1];
    const count = complex.gather(vertex);
    const { star, vertices } = complex;
    let cosine = 1;
    for (let i = 0; i < count; i++) {
      const at = star[i] & ~3;
      direction(points, vertices[at], vertices[at + 1], vertices[at + 2], i === 0 ? before : after);
      if (i > 0) cosine = Math.min(cosine, Math.abs(dot(before, after)));
    }
    return 1 - cosine;
  }

  /** The number of complexes that have this edge: 0 inside a region, 1 on a surface, 2 on a curve. */
  edgeDepth(a: number, b: number): number {
    const most = Math.min(this.depth[a], this.depth[b], this.complexes.length);
    let level = 0;
    while (level < most && this.complexes[level].joins(a, b)) level++;
    return level;
  }

  /** 1 − cos of the largest angle by which flipping the surface's edge ab towards c turns a facet. */
  flipTurn(a: number, b: number, c: number): number {
    const { points, before, after } = this;
    const [surface] = this.complexes;
    if (!surface.joins(a, b, c) || !surface.mayFlip(a, b, c)) return 2;
    const count = surface.gather(a);
    const { star, vertices } = surface;
    let opposite = -1;
    for (let i = 0; i < count; i++) {
      const at = star[i] & ~3;
      if (!surface.has(at, b) || surface.has(at, c)) continue;
      opposite = vertices[at] + vertices[at + 1] + vertices[at + 2] - a - b;
    }
    direction(points, a, b, c, before);
    direction(points, b, a, opposite, after);
    const old = dot(before, after);
    direction(points, a, opposite, c, before);
    direction(points, b, c, opposite, after);
    return 1 - Math.min(old, dot(before, after));
  }

  keepsTopology(from: number, to: number): boolean {
    for (let level = 0; level < this.depth[from]; level++) {
      if (!this.complexes[level].keepsTopology(from, to)) return false;
    }
    return true;
  }

  collapse(from: number, to: number): void {
    for (let level = 0; level < this.depth[from]; level++) this.complexes[level].collapse(from, to);
  }
}
