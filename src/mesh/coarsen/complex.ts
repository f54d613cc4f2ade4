import { withRoom } from '../../linalg/lists.ts';

/** Marks, in place of its first vertex, a simplex that a collapse has removed. */
export const REMOVED = -1;

/**
 * Simplices of one dimension whose edges can be collapsed. Corner k of simplex s has the position
 * 4s + k in every dimension, and the positions of each vertex form a linked list.
 */
export class Complex {
  vertices: Int32Array;
  /** The end of the places in use. */
  end: number;
  /** For each simplex that a flip has added, the first simplex that it descends from. */
  private readonly ancestors: number[] = [];
  private readonly firstCount: number;
  /** The positions of the vertex last given to `gather`. */
  star: Int32Array = new Int32Array(64);
  private readonly first: Int32Array;
  private next: Int32Array;
  private marks?: Int32Array;
  private mark = 0;

  /** `vertices` has four places per simplex, of which `corners` are used. */
  constructor(
    readonly corners: number,
    vertices: Int32Array,
    vertexCount: number,
  ) {
    const first = new Int32Array(vertexCount).fill(-1);
    const next = new Int32Array(vertices.length);
    for (let base = vertices.length - 4; base >= 0; base -= 4) {
      for (let at = base; at < base + corners; at++) {
        next[at] = first[vertices[at]];
        first[vertices[at]] = at;
      }
    }
    this.vertices = vertices;
    this.end = vertices.length;
    this.firstCount = vertices.length / 4;
    this.first = first;
    this.next = next;
  }

  /** Fills `star` with the positions of a vertex, and returns their number. */
  gather(vertex: number): number {
    const { first, next, vertices } = this;
    let count = 0;
    for (let at = first[vertex], previous = -1; at >= 0; at = next[at]) {
      if (vertices[at & ~3] === REMOVED) {
        if (previous < 0) first[vertex] = next[at];
        else next[previous] = next[at];
        continue;
      }
      if (count === this.star.length) this.star = withRoom(this.star, count + 1);
      this.star[count++] = previous = at;
    }
    return count;
  }

  /** Whether the simplex of this position has the vertex. Unused places hold −1. */
  has(position: number, vertex: number): boolean {
    const { vertices } = this;
    const base = position & ~3;
    return (
      vertices[base] === vertex ||
      vertices[base + 1] === vertex ||
      vertices[base + 2] === vertex ||
      vertices[base + 3] === vertex
    );
  }

  /** Whether one simplex has all these vertices. Repeat a vertex to ask about fewer. */
  joins(a: number, b: number, c = b, d = c): boolean {
    const { first, next, vertices } = this;
    for (let at = first[a]; at >= 0; at = next[at]) {
      if (vertices[at & ~3] === REMOVED) continue;
      if (this.has(at, b) && this.has(at, c) && this.has(at, d)) return true;
    }
    return false;
  }

  /** The link condition: whatever is joined to both ends of the edge is joined to the edge. */
  keepsTopology(from: number, to: number): boolean {
    const { first, next, vertices, corners } = this;
    const marks = (this.marks ??= new Int32Array(first.length));
    const nearFrom = (this.mark += 2);
    const nearEdge = nearFrom + 1;
    for (let at = first[from]; at >= 0; at = next[at]) {
      if (vertices[at & ~3] === REMOVED) continue;
      const mark = this.has(at, to) ? nearEdge : nearFrom;
      for (let k = at & ~3, end = k + corners; k < end; k++) {
        if (marks[vertices[k]] < mark) marks[vertices[k]] = mark;
      }
    }
    for (let at = first[to]; at >= 0; at = next[at]) {
      if (vertices[at & ~3] === REMOVED || this.has(at, from)) continue;
      let a = -1, b = -1, c = -1; // prettier-ignore
      for (let k = at & ~3, end = k + corners; k < end; k++) {
        const vertex = vertices[k];
        if (k === at || marks[vertex] < nearFrom) continue;
        if (marks[vertex] === nearFrom) return false;
        if (a < 0) a = vertex;
        else if (b < 0) b = vertex;
        else c = vertex;
      }
      if (b < 0) continue;
      if (this.pinches(from, to, a, b)) return false;
      if (c < 0) continue;
      if (this.pinches(from, to, a, c) || this.pinches(from, to, b, c)) return false;
      if (this.joins(from, a, b, c)) return false;
    }
    return true;
  }

  private pinches(from: number, to: number, a: number, b: number): boolean {
    return !this.joins(from, to, a, b) && this.joins(from, a, b);
  }

  /** Removes the simplices of the edge, and gives the others of `from` to `to`. */
  collapse(from: number, to: number): void {
    const { first, next, vertices } = this;
    for (let at = first[from], following; at >= 0; at = following) {
      following = next[at];
      if (vertices[at & ~3] === REMOVED) continue;
      if (this.has(at, to)) vertices[at & ~3] = REMOVED;
      else {
        vertices[at] = to;
        next[at] = first[to];
        first[to] = at;
      }
    }
    first[from] = -1;
  }

  /** Whether joining `apex` to all the simplices of the edge ab would double an edge or a face. */
  mayFlip(a: number, b: number, apex: number): boolean {
    const { first, next, vertices, corners } = this;
    for (let at = first[a]; at >= 0; at = next[at]) {
      if (vertices[at & ~3] === REMOVED || !this.has(at, b) || this.has(at, apex)) continue;
      let x = -1, y = -1; // prettier-ignore
      for (let k = at & ~3, end = k + corners; k < end; k++) {
        const vertex = vertices[k];
        if (vertex === a || vertex === b) continue;
        if (!this.joins(a, b, apex, vertex) && this.joins(apex, vertex)) return false;
        y = x;
        x = vertex;
      }
      if (y >= 0 && this.joins(apex, x, y)) return false;
    }
    return true;
  }

  /** Removes the edge ab, and fills its simplices' place with a fan from one of their vertices. */
  flip(a: number, b: number, apex: number): void {
    const count = this.gather(a);
    for (let i = 0; i < count; i++) {
      const base = this.star[i] & ~3;
      if (!this.has(base, b)) continue;
      if (!this.has(base, apex)) {
        this.addCopy(base, a, apex);
        this.addCopy(base, b, apex);
      }
      this.vertices[base] = REMOVED;
    }
  }

  private addCopy(base: number, without: number, instead: number): void {
    const { first, end, corners } = this;
    const vertices = (this.vertices = withRoom(this.vertices, end + 4));
    const next = (this.next = withRoom(this.next, end + 4));
    vertices[end + 2] = vertices[end + 3] = -1;
    for (let k = 0; k < corners; k++) {
      const vertex = vertices[base + k] === without ? instead : vertices[base + k];
      vertices[end + k] = vertex;
      next[end + k] = first[vertex];
      first[vertex] = end + k;
    }
    this.ancestors.push(this.ancestorOf(base >> 2));
    this.end += 4;
  }

  /** The simplex, among those given at first, that this one is or descends from. */
  ancestorOf(simplex: number): number {
    return simplex < this.firstCount ? simplex : this.ancestors[simplex - this.firstCount];
  }
}

/** Tuples of `size` vertices, spread to four places each. */
export function padded(tuples: ArrayLike<number>, size: number): Int32Array {
  const places = new Int32Array((tuples.length / size) * 4).fill(-1);
  for (let from = 0, to = 0; from < tuples.length; from += size, to += 4) {
    for (let k = 0; k < size; k++) places[to + k] = tuples[from + k];
  }
  return places;
}
