// Hexahedra, prisms and pyramids as tetrahedra. All vertices are put in one order. Every face is cut
// from its first vertex, so neighbours cut it alike, and a solid is the cone from its first vertex over
// the faces that do not touch it: a pulling triangulation.
import { MeshError } from '../../../mesh/mesh.ts';
import type { Shape } from '../shapes.ts';
import { cross, dot } from '../vectors.ts';

/** The cone from a corner must have no tetrahedron below this share of the mean volume. */
const SLIVER = 0.05;
/** Weights without a simple ratio, so that no two vertices of a grid are level. */
const UNEVEN = [1, 0.7548776662, 0.569840291];

/** Drops the repeats of a corner. Converters write a triangle as such a quadrilateral. */
export const withoutRepeats = (ring: number[]) =>
  ring.filter((vertex, k) => vertex !== ring[(k + 1) % ring.length]);

/** The triangles from one corner of a ring to its sides. */
export const fan = (ring: number[], from: number) =>
  ring.slice(2).map((_, k) => [0, k + 1, k + 2].map((n) => ring[(from + n) % ring.length]));

export class SolidCutter {
  private readonly coordinates: number[];
  /** Vertices are ordered along this. */
  private direction = UNEVEN;
  /** The vertices added inside solids, by the corners, since a file may repeat an element. */
  private readonly centres = new Map<string, number>();

  /** Any new vertex is appended to `coordinates`. */
  constructor(coordinates: number[]) {
    this.coordinates = coordinates;
  }

  /**
   * Takes the order from the edges at one solid's first corner. It then turns with the mesh, all bricks
   * of a grid are cut alike, and so are the top and bottom of a thin, warped cell.
   */
  alignWith({ faces }: Shape, corners: number[]): void {
    const neighbours = faces.flatMap((face) =>
      face.includes(0) ? face[(face.indexOf(0) + 1) % face.length] : [],
    );
    const edges = neighbours.sort().map((k) => this.between(corners[0], corners[k]));
    this.direction = UNEVEN.map((_, a) =>
      edges.reduce((sum, edge, n) => sum + (UNEVEN[n] * edge[a]) / (Math.hypot(...edge) || 1), 0),
    );
  }

  private between(from: number, to: number): number[] {
    const x = this.coordinates;
    return [
      x[3 * to] - x[3 * from],
      x[3 * to + 1] - x[3 * from + 1],
      x[3 * to + 2] - x[3 * from + 2],
    ];
  }

  private level(vertex: number): number {
    return dot(this.between(0, vertex), this.direction);
  }

  private first(vertices: number[]): number {
    return vertices.reduce((p, q) => ((this.level(q) - this.level(p) || q - p) < 0 ? q : p));
  }

  /** The share of a quadrilateral in the smaller triangle beside the diagonal pq. Negative outside it. */
  private share(p: number, q: number, others: number[]): number {
    const [r, s] = others.toSorted((a, b) => a - b).map((vertex) => this.between(p, vertex));
    const [first, second] = [cross(r, this.between(p, q)), cross(this.between(p, q), s)];
    const whole = first.map((x, a) => x + second[a]);
    return Math.min(dot(first, whole), dot(second, whole)) / dot(whole, whole);
  }

  /** The triangles of a face. One with a straight or re-entrant corner is cut through that. */
  cutFace(face: number[]): number[][] {
    const ring = withoutRepeats(face);
    if (ring.length <= 3) return ring.length === 3 ? [ring] : [];
    const start = ring.indexOf(this.first(ring));
    const [a, b, c, d] = ring.map((_, k) => ring[(start + k) % ring.length]);
    const own = this.share(a, c, [b, d]);
    const isTurned =
      own < SLIVER && this.share(Math.min(b, d), Math.max(b, d), [a, c]) > 2 * Math.max(own, 0);
    return fan(ring, start + Number(isTurned));
  }

  /** The least volume in a cone over the mean. It is negative if a tetrahedron is inside out. */
  private evenness(apex: number, triangles: number[][]): number {
    const volumes = triangles.map((triangle) => {
      const [u, v, w] = triangle.map((vertex) => this.between(apex, vertex));
      return dot(u, cross(v, w));
    });
    const mean = volumes.reduce((sum, volume) => sum + volume, 0) / volumes.length;
    return mean ? Math.min(...volumes.map((volume) => volume / mean)) : -1;
  }

  /** Four vertices per tetrahedron. A distorted solid is cut from a new vertex at its centre. */
  cut(shape: Shape, corners: number[], tag: number): number[] {
    const triangles = shape.faces.flatMap((face) => this.cutFace(face.map((k) => corners[k])));
    const cone = (apex: number) => {
      const base = triangles.filter((triangle) => !triangle.includes(apex));
      return { evenness: this.evenness(apex, base), cells: base.flatMap((t) => [apex, ...t]) };
    };
    const pulled = cone(this.first(corners));
    if (pulled.evenness > SLIVER) return pulled.cells;

    const distinct = [...new Set(corners)].sort((p, q) => p - q);
    const key = distinct.join();
    if (this.centres.has(key)) return cone(this.centres.get(key)!).cells;
    const x = this.coordinates;
    const centre = x.length / 3;
    x.push(
      ...[0, 1, 2].map((a) => distinct.reduce((sum, v) => sum + x[3 * v + a], 0) / distinct.length),
    );
    const centred = cone(centre);
    if (centred.evenness > Math.max(pulled.evenness, 1e-10)) {
      this.centres.set(key, centre);
      return centred.cells;
    }
    x.length -= 3;
    if (pulled.evenness > 1e-10) return pulled.cells;
    throw new MeshError(
      `Element ${tag} is a ${shape.name} that has no volume, or is too twisted to be cut into ` +
        'tetrahedra. Check the order of its nodes, or mesh it again.',
    );
  }
}
