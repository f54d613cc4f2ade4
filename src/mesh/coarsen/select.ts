import type { Complex } from './complex.ts';
import type { Lengths } from './lengths.ts';
import type { Outline } from './outline.ts';

/** An edge is short up to this multiple of the spacing at its end. Cells of 2:1 halve one way. */
const SHORT = 1.95;
const BEND_CLASSES = 8;

export const [UNDECIDED, KEPT, DROPPED] = [0, 1, 2];

/**
 * Per vertex the squared length up to which its edges are short. The spacing is the mean, over the
 * cells around it, of the shortest edge that may collapse, so a thin layer does not set it.
 */
export function shortLengths(cells: Complex, outline: Outline, lengths: Lengths): Float64Array {
  const { vertices, corners } = cells;
  const { depth } = outline;
  const sums = new Float64Array(depth.length);
  const counts = new Int32Array(depth.length);
  for (let base = 0; base < vertices.length; base += 4) {
    let shortest = Infinity;
    for (let i = base; i < base + corners; i++) {
      const a = vertices[i];
      for (let j = i + 1; j < base + corners; j++) {
        const b = vertices[j];
        const squared = lengths.squared(a, b);
        if (squared >= shortest) continue;
        if (depth[a] === 0 || depth[b] === 0 || outline.allows(a, b) || outline.allows(b, a)) {
          shortest = squared;
        }
      }
    }
    if (shortest === Infinity) continue;
    shortest = Math.sqrt(shortest);
    for (let i = base; i < base + corners; i++) {
      sums[vertices[i]] += shortest;
      counts[vertices[i]]++;
    }
  }
  for (let v = 0; v < sums.length; v++) sums[v] = ((SHORT * sums[v]) / (counts[v] || 1)) ** 2;
  return sums;
}

/** Corners, then curves, then surfaces, each from the most bent, and last the inner vertices. */
export function byImportance(outline: Outline): Int32Array {
  const { depth, complexes } = outline;
  const last = (complexes.length + 1) * BEND_CLASSES;
  const rank = new Uint8Array(depth.length);
  const start = new Int32Array(last + 2);
  for (let v = 0; v < depth.length; v++) {
    if (depth[v] === 0) rank[v] = last;
    else if (depth[v] <= complexes.length) {
      const bend = Math.floor(Math.sqrt(Math.max(outline.bend(v), 0)) * (BEND_CLASSES - 1));
      rank[v] = last - depth[v] * BEND_CLASSES + BEND_CLASSES - 1 - bend;
    }
    start[rank[v] + 1]++;
  }
  for (let k = 0; k <= last; k++) start[k + 1] += start[k];
  const order = new Int32Array(depth.length);
  for (let v = 0; v < depth.length; v++) order[start[rank[v]]++] = v;
  return order;
}

export interface Candidates {
  cells: Complex;
  outline: Outline;
  lengths: Lengths;
  short: Float64Array;
  order: Int32Array;
}

/** A maximal independent set: a kept vertex drops those that can reach it by a short edge. */
export function selectVertices(candidates: Candidates, maxTurn: number) {
  const { cells, outline, lengths, short, order } = candidates;
  const { vertices, corners } = cells;
  const { depth } = outline;
  const state = new Uint8Array(order.length);
  const seenBy = new Int32Array(order.length).fill(-1);
  const waiting: number[] = [];
  let keptCount = 0;
  for (let i = 0; i < order.length || waiting.length > 0;) {
    const kept = waiting.length > 0 ? waiting.pop()! : order[i++];
    if (state[kept] !== UNDECIDED) continue;
    state[kept] = KEPT;
    keptCount++;
    const count = cells.gather(kept);
    for (let s = 0; s < count; s++) {
      for (let k = cells.star[s] & ~3, end = k + corners; k < end; k++) {
        const other = vertices[k];
        if (state[other] !== UNDECIDED || seenBy[other] === kept) continue;
        seenBy[other] = kept;
        const squared = lengths.squared(other, kept);
        if (squared > short[other]) continue;
        if (depth[other] === 0) state[other] = DROPPED;
        else if (outline.allows(other, kept)) {
          if (outline.turn(other, kept) <= maxTurn) state[other] = DROPPED;
        } else if (16 * squared < short[other]) {
          // The two faces of a thin layer keep opposite vertices, or its cells would get obtuse.
          waiting.push(other);
        }
      }
    }
  }
  return { state, keptCount };
}
