import { REMOVED, type Complex } from './complex.ts';
import { edgeFlipper } from './flip.ts';
import type { Lengths } from './lengths.ts';
import type { Candidates } from './select.ts';

/** A cell is poor below this share of the mean quality that the fine cells had there. */
const POOR = 0.6;

function meanQualities({ vertices: v, corners, end }: Complex, lengths: Lengths): Float64Array {
  const means = new Float64Array(lengths.points.length / 3);
  const counts = new Int32Array(means.length);
  for (let at = 0; at < end; at += 4) {
    const quality = lengths.quality(v[at], v[at + 1], v[at + 2], v[at + 3], v[at]);
    for (let k = at; k < at + corners; k++) {
      means[v[k]] += quality;
      counts[v[k]]++;
    }
  }
  for (let vertex = 0; vertex < means.length; vertex++) means[vertex] /= counts[vertex];
  return means;
}

/**
 * Returns a function that flips edges of the poor cells around the vertices marked as changed, and
 * clears the marks. Without flips, collapses in 3D soon leave no vertex that can be removed.
 */
export function cellImprover(candidates: Candidates, maxTurn: number) {
  const { cells, lengths } = candidates;
  const { corners } = cells;
  const flip = edgeFlipper(candidates, maxTurn);
  const usual = meanQualities(cells, lengths);
  const squares = new Float64Array(16);

  /** Tries the longer edges, from the longest. */
  function flipAnEdge(base: number): void {
    const { vertices } = cells;
    for (let i = 0; i < corners; i++) {
      for (let j = i + 1; j < corners; j++) {
        squares[4 * i + j] = lengths.squared(vertices[base + i], vertices[base + j]);
      }
    }
    for (let tries = corners === 3 ? 1 : 3; tries > 0; tries--) {
      let longest = 0;
      for (let k = 1; k < 12; k++) if (squares[k] > squares[longest]) longest = k;
      squares[longest] = 0;
      if (flip(vertices[base + (longest >> 2)], vertices[base + (longest & 3)])) return;
    }
  }

  return function improve(changed: Uint8Array): void {
    for (let at = 0; at < cells.end; at += 4) {
      const v = cells.vertices;
      if (v[at] === REMOVED) continue;
      let marks = 0;
      let expected = 1;
      for (let k = at; k < at + corners; k++) {
        marks += changed[v[k]];
        expected = Math.min(expected, usual[v[k]]);
      }
      if (marks === 0) continue;
      const quality = lengths.quality(v[at], v[at + 1], v[at + 2], v[at + 3], v[at]);
      if (quality < POOR * expected) flipAnEdge(at);
    }
    changed.fill(0);
  };
}
