import { positionsByValue, type Lists } from '../../linalg/lists.ts';
import { indexRange, type Mesh } from '../mesh.ts';
import { Lengths } from './lengths.ts';

export interface LineOptions {
  /** A symmetric positive definite d × d matrix per cell, in which lengths are measured. */
  metric?: Float64Array;
  /** An edge is short if it is under this share of the longest edge at each of its ends. */
  ratio?: number;
}

/**
 * The chains of vertices that short edges join, each listed from one end to the other. Shorter
 * edges are taken first, and none that would branch or close a chain, so a line's matrix is banded.
 */
export function findLines(mesh: Mesh, { metric, ratio = 0.3 }: LineOptions = {}): Lists {
  const { ends, squares } = shortEdges(mesh, new Lengths(mesh, metric), ratio);
  return joinChains(mesh.vertexCount, ends, squares);
}

/** The same for any graph: `ends` holds two nodes per edge, and `squares` its squared length, below 1. */
export function joinChains(
  vertexCount: number,
  ends: ArrayLike<number>,
  squares: ArrayLike<number>,
): Lists {
  const shares = new Int32Array(squares.length);
  for (let edge = 0; edge < shares.length; edge++)
    shares[edge] = Math.max(0, SHARE_CLASSES - 1 + Math.round(2 * Math.log2(squares[edge])));
  const links = new Int32Array(2 * vertexCount).fill(-1);
  const otherEnd = indexRange(vertexCount);
  for (const edge of positionsByValue(shares, SHARE_CLASSES).items) {
    const a = ends[2 * edge];
    const b = ends[2 * edge + 1];
    if (links[2 * a + 1] >= 0 || links[2 * b + 1] >= 0 || otherEnd[a] === b) continue;
    links[links[2 * a] < 0 ? 2 * a : 2 * a + 1] = b;
    links[links[2 * b] < 0 ? 2 * b : 2 * b + 1] = a;
    const first = otherEnd[a];
    const last = otherEnd[b];
    otherEnd[first] = last;
    otherEnd[last] = first;
  }
  const start = [0];
  const items = new Int32Array(vertexCount);
  for (let first = 0, count = 0; first < vertexCount; first++) {
    if (links[2 * first + 1] >= 0 || otherEnd[first] <= first) continue;
    for (let vertex = first, previous = -1; vertex >= 0;) {
      items[count++] = vertex;
      const next = links[2 * vertex] === previous ? links[2 * vertex + 1] : links[2 * vertex];
      previous = vertex;
      vertex = next;
    }
    start.push(count);
  }
  return { start: Int32Array.from(start), items: items.slice(0, start.at(-1)) };
}

/** Edges are sorted by their share of the longest, in classes a factor 2^(1/4) apart. */
const SHARE_CLASSES = 128;

function shortEdges(mesh: Mesh, lengths: Lengths, ratio: number) {
  const { count, vertices } = mesh.entities(1);
  const longest = new Float64Array(mesh.vertexCount);
  for (let at = 0; at < 2 * count; at++) {
    const vertex = vertices[at];
    longest[vertex] = Math.max(longest[vertex], lengths.squared(vertex, vertices[at ^ 1]));
  }
  const ends: number[] = [];
  const squares: number[] = [];
  for (let at = 0; at < 2 * count; at += 2) {
    const a = vertices[at];
    const b = vertices[at + 1];
    const squared = Math.max(
      lengths.squared(a, b) / longest[a],
      lengths.squared(b, a) / longest[b],
    );
    if (!(squared < ratio * ratio)) continue;
    ends.push(a, b);
    squares.push(squared);
  }
  return { ends, squares };
}
