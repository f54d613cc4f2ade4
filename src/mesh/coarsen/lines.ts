import { positionsByValue, type Lists } from '../../linalg/lists.ts';
import { indexRange } from '../mesh.ts';

/**
 * The chains that the edges of a graph join, each listed from one end to the other. Shorter edges are
 * taken first, and none that would branch or close a chain, so a line's matrix is banded. `ends`
 * holds two nodes per edge, and `squares` its squared length, below 1.
 */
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
