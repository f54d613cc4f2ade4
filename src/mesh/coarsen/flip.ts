import type { Candidates } from './select.ts';

/** A flip must improve the worst cell by this factor. */
const GAIN = 1.1;
const MAX_RING = 7;

/** Returns a function that removes an edge if a fan from a vertex around it gives better cells. */
export function edgeFlipper({ cells, outline, lengths }: Candidates, maxTurn: number) {
  const solid = cells.corners === 4;
  /** The vertices of the edge's cells, four places each. */
  const around = new Int32Array(4 * MAX_RING);
  const ring = new Int32Array(2 * MAX_RING);

  function qualityWith(at: number, without: number, instead: number, metricAt: number): number {
    return lengths.quality(
      around[at] === without ? instead : around[at],
      around[at + 1] === without ? instead : around[at + 1],
      around[at + 2] === without ? instead : around[at + 2],
      around[at + 3] === without ? instead : around[at + 3],
      metricAt,
    );
  }

  function fanQuality(a: number, b: number, apex: number, end: number, floor: number): number {
    let worst = Infinity;
    for (let at = 0; at < end && worst > floor; at += 4) {
      if (around[at] === apex || around[at + 1] === apex) continue;
      if (around[at + 2] === apex || around[at + 3] === apex) continue;
      worst = Math.min(worst, qualityWith(at, a, apex, a), qualityWith(at, b, apex, a));
    }
    return worst === Infinity ? 0 : worst;
  }

  return function flip(a: number, b: number): boolean {
    const edgeDepth = outline.edgeDepth(a, b);
    if (edgeDepth > (solid ? 1 : 0)) return false;
    const count = cells.gather(a);
    const { star, vertices, corners } = cells;
    let end = 0;
    let ringSize = 0;
    let worst = Infinity;
    for (let i = 0; i < count; i++) {
      if (!cells.has(star[i], b)) continue;
      if (end === around.length) return false;
      for (let k = 0; k < 4; k++) {
        const vertex = (around[end + k] = vertices[(star[i] & ~3) + k]);
        if (k === corners || vertex === a || vertex === b) continue;
        let place = 0;
        while (place < ringSize && ring[place] !== vertex) place++;
        if (place === ringSize) ring[ringSize++] = vertex;
      }
      worst = Math.min(worst, qualityWith(end, a, a, a));
      end += 4;
    }
    let best = -1;
    let floor = GAIN * worst;
    for (let i = 0; i < ringSize; i++) {
      const quality = fanQuality(a, b, ring[i], end, floor);
      if (!(quality > floor)) continue;
      if (edgeDepth > 0 && !(outline.flipTurn(a, b, ring[i]) <= maxTurn)) continue;
      if (outline.depth[ring[i]] > 0 && !cells.mayFlip(a, b, ring[i])) continue;
      floor = quality;
      best = ring[i];
    }
    if (best < 0) return false;
    cells.flip(a, b, best);
    if (edgeDepth > 0) outline.complexes[0].flip(a, b, best);
    return true;
  };
}
