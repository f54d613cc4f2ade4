// The unknowns of a level: the d components at each vertex, the free bubbles, the networks'
// pressures on facets ("traces"), and in each cell the total pressure q and the networks' pressures.
import { Ints, Reals } from './arrays';
import { Grid } from './grid';

/** In place of a trace, on a facet that fluid can or cannot cross. */
export const OPEN = -1;
export const SEALED = -2;

/** See solvers/cellwise/unknowns.ts. */
@unmanaged
export class Unknowns {
  firstBubble: i32;
  firstTrace: i32;
  firstCell: i32;
  size: i32;
  grid: Grid;
  networks: i32;
  isHybrid: i32;
  /** By the mesh's cells. */
  porous: Ints;
  /** For each facet its bubble or −1, and its trace in each network. */
  bubbles: Ints;
  traces: Ints;
  /** For each vertex −1, or where its axes are in `frames`, by rows. A fixed axis is zero there. */
  frameOf: Ints;
  frames: Reals;
  /** For each chunk and one more, its first vertex, bubble, trace and cell. */
  chunkStarts: Ints;

  @inline totalPressure(cell: i32): i32 {
    return this.firstCell + cell * (this.networks + 1);
  }

  @inline trace(facet: i32, network: i32): i32 {
    return this.traces[facet * this.networks + network];
  }

  /** No flux of this cell crosses the side's facet. */
  @inline isClosed(side: i32, network: i32): bool {
    return this.trace(this.grid.facets[side], network) == SEALED || !this.isPorous(side >> 2);
  }

  @inline isPorous(cell: i32): bool {
    return this.porous[this.grid.cellOrder[cell]] != 0;
  }
}

/** Takes a vector, whose components lie `step` apart, into a vertex's own axes. */
export function turn(unknowns: Unknowns, vertex: i32, vector: Reals, step: i32): void {
  const d = unknowns.grid.dimension;
  const frame = unknowns.frames.from(unknowns.frameOf[vertex]);
  const x = vector[0];
  const y = vector[step];
  const z = d == 3 ? vector[2 * step] : 0;
  for (let a = 0; a < d; a++)
    vector[a * step] = frame[3 * a] * x + frame[3 * a + 1] * y + frame[3 * a + 2] * z;
}

export function isHeld(unknowns: Unknowns, vertex: i32, axis: i32): bool {
  const row = unknowns.frames.from(unknowns.frameOf[vertex] + 3 * axis);
  return unknowns.frameOf[vertex] >= 0 && row.dot(row) == 0;
}

/** The flags are by the mesh's facets; `sealed` has those of one network after another, and −1 at drains. */
export function numberUnknowns(unknowns: Unknowns, hasBubble: Ints, sealed: Ints): void {
  const grid = unknowns.grid;
  const networks = unknowns.networks;
  const chunks = (grid.vertexCount + grid.chunkSize - 1) / grid.chunkSize;
  let next = grid.dimension * grid.vertexCount;
  unknowns.firstBubble = next;
  for (let chunk = 0, facet = 0; chunk <= chunks; chunk++) {
    const vertex = min(chunk * grid.chunkSize, grid.vertexCount);
    for (; facet < grid.facetStart[vertex]; facet++)
      unknowns.bubbles[facet] = hasBubble[grid.facetOrder[facet]] ? next++ : -1;
    unknowns.chunkStarts[4 * chunk] = vertex;
    unknowns.chunkStarts[4 * chunk + 1] = next;
    unknowns.chunkStarts[4 * chunk + 3] = grid.cellStart[vertex];
  }
  unknowns.firstTrace = next;
  for (let chunk = 0, facet = 0; chunk <= chunks; chunk++) {
    for (; facet < grid.facetStart[unknowns.chunkStarts[4 * chunk]]; facet++) {
      const isPorous = unknowns.isPorous(grid.sides[2 * facet] >> 2);
      const isShared = unknowns.isHybrid && grid.sides[2 * facet + 1] >= 0;
      for (let i = 0; i < networks; i++) {
        const flag = sealed[i * grid.facetCount + grid.facetOrder[facet]];
        unknowns.traces[facet * networks + i] =
          flag < 0 ? OPEN : flag || !isPorous ? SEALED : isShared ? next++ : OPEN;
      }
    }
    unknowns.chunkStarts[4 * chunk + 2] = next;
  }
  unknowns.firstCell = next;
  unknowns.size = next + grid.cellCount * (networks + 1);
}

/** For each unknown, which of the system's it is, or −1. `starts` has those of u and of each p. */
export function mapUnknowns(unknowns: Unknowns, starts: Ints, dofs: Ints): void {
  const grid = unknowns.grid;
  const d = grid.dimension;
  for (let row = 0; row < unknowns.size; row++) dofs[row] = -1;
  for (let v = 0; v < grid.vertexCount; v++) {
    for (let a = 0; a < d; a++) {
      if (!isHeld(unknowns, v, a)) dofs[d * v + a] = starts[0] + d * grid.vertexOrder[v] + a;
    }
  }
  for (let facet = 0; facet < grid.facetCount; facet++) {
    const row = unknowns.bubbles[facet];
    if (row >= 0) dofs[row] = starts[0] + unknowns.firstBubble + grid.facetOrder[facet];
  }
  for (let cell = 0; cell < grid.cellCount; cell++) {
    for (let i = 1; i <= unknowns.networks && unknowns.isPorous(cell); i++)
      dofs[unknowns.totalPressure(cell) + i] = starts[i] + grid.cellOrder[cell];
  }
}
