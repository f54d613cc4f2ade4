import { indexRange } from '../mesh.ts';
import { Cavity } from './cavity.ts';
import { cellImprover } from './improve.ts';
import { DROPPED, KEPT, type Candidates } from './select.ts';

/** A sweep accepts cells down to this quality, or this share of the worst that they replace. */
const STRICT = { quality: 0.25, share: 0.75 };
const LENIENT = [
  { quality: 0.15, share: 0.5 },
  { quality: 0.1, share: 0.35 },
];
const STRICT_SWEEPS = 3;
/**
 * Smoothers can diverge on poor cells. Those are accepted only if more than this share of the
 * remaining vertices should have gone, and the mesh is too large to be factorised instead.
 */
const [STUCK_SHARE, FEW_VERTICES] = [0.2, 500];
const MIN_QUALITY = 1e-9;
/** A collapsing edge's squared length is at most this multiple of a short edge's. */
const REACH = 2;
/** A neighbour that will itself be removed is the less welcome target. */
const DROPPED_WEIGHT = 0.7;

/** Collapses the dropped vertices where it can. Returns the vertex that each one went to. */
export function collapseDropped(candidates: Candidates, state: Uint8Array, maxTurn: number) {
  const { cells, outline, lengths, short } = candidates;
  const { depth } = outline;
  const cavity = new Cavity(cells, lengths);
  const target = indexRange(state.length);
  const improve = cellImprover(candidates, maxTurn);
  const changed = new Uint8Array(state.length);
  const refused: number[] = [];

  function bestNeighbour(vertex: number, floor: number): number {
    const { neighbours, neighbourCount, offsets } = cavity;
    let best = -1;
    let bestScore = 0;
    for (let i = 0; i < neighbourCount; i++) {
      const other = neighbours[i];
      if (depth[other] < depth[vertex] || (refused.length > 0 && refused.includes(other))) continue;
      const squared = offsets[3 * i] ** 2 + offsets[3 * i + 1] ** 2 + offsets[3 * i + 2] ** 2;
      if (squared > REACH * short[vertex]) continue;
      let weight = state[other] === KEPT ? 1 : DROPPED_WEIGHT;
      const quality = cavity.qualityAt(i, Math.max(floor, bestScore / weight));
      if (quality === 0) continue;
      if (depth[vertex] > 0) {
        if (!outline.allows(vertex, other)) continue;
        const turn = outline.turn(vertex, other);
        if (turn > maxTurn) continue;
        // Of several ways along a surface, prefer the one that best keeps its shape.
        weight /= 1 + 4 * Math.sqrt(Math.max(turn, 0));
      }
      if (quality * weight <= bestScore) continue;
      bestScore = quality * weight;
      best = other;
    }
    return best;
  }

  function remove(vertex: number, quality: number, share: number): boolean {
    cavity.load(vertex);
    const floor = Math.max(Math.min(quality, share * cavity.quality(0, 0, 0, 0)), MIN_QUALITY);
    for (refused.length = 0; ;) {
      const to = bestNeighbour(vertex, floor);
      if (to < 0) return false;
      // Around an inner vertex, positive volumes already imply the link condition.
      if (
        depth[to] > 0 &&
        !(outline.keepsTopology(vertex, to) && cells.keepsTopology(vertex, to))
      ) {
        refused.push(to);
        continue;
      }
      cells.collapse(vertex, to);
      outline.collapse(vertex, to);
      target[vertex] = to;
      changed[to] = 1;
      return true;
    }
  }

  let waiting = indexRange(state.length).filter((vertex) => state[vertex] === DROPPED);
  const keptCount = state.length - waiting.length;
  function sweep({ quality, share }: typeof STRICT): void {
    if (waiting.length === 0) return;
    waiting = waiting.filter((vertex) => !remove(vertex, quality, share));
    improve(changed);
  }
  for (let n = 0; n < STRICT_SWEEPS; n++) sweep(STRICT);
  for (const rule of LENIENT) {
    const remaining = keptCount + waiting.length;
    if (remaining > FEW_VERTICES && waiting.length > STUCK_SHARE * remaining) sweep(rule);
  }
  return target;
}
