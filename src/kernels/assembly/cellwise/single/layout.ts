// The smoother's copy of a level: single precision, scaled to a unit diagonal, and stored in the
// order in which it is read. Bubbles, cells and traces go in groups of four that are not coupled,
// one to each SIMD lane. A row is a run of packets, each of addresses and then their entries.
import { scratch } from '../../team';
import { Ints } from '../arrays';
import { Level } from '../level';
import { Rows } from '../rows';

/** Where a chunk starts: its slots of each kind, and its bytes in the two streams of packets. */
@unmanaged
export class Chunk {
  vertices: i32;
  bubbles: i32;
  cells: i32;
  traces: i32;
  solid: i32;
  flow: i32;

  @inline get next(): Chunk {
    return changetype<Chunk>(changetype<usize>(this) + offsetof<Chunk>());
  }
}

/** See solvers/cellwise/single.ts. */
@unmanaged
export class Layout {
  level: Level;
  chunkCount: i32;
  /** As in `Unknowns`. */
  chunkStarts: Ints;
  chunks: usize;
  /** The slot of each row, and the row of each slot. An empty lane has ~row of the first lane. */
  slots: Ints;
  rows: Ints;
  /** The unknowns and the loads, by slot. */
  state: usize;
  loads: usize;
  /** The packets that do not depend on the step. */
  solid: usize;

  @inline chunk(index: i32): Chunk {
    return changetype<Chunk>(this.chunks + index * offsetof<Chunk>());
  }

  @inline address(slot: i32): usize {
    return this.state + ((<usize>slot) << 2);
  }
}

export const VECTOR = 16;
/** Four addresses, and an entry for each. */
export const SCALAR_PACKET = 2 * VECTOR;

export class Bytes {
  /** Four addresses of vertices, and their entries. A vertex has two slots in 2D and four in 3D. */
  @inline static vertexPacket(d: i32): i32 {
    return VECTOR * (2 * d - 1);
  }

  /** A vertex's own rows take four slots of x at a time, and have all their addresses first. */
  @inline static vertexAddresses(d: i32, neighbours: i32, couplings: i32): i32 {
    return 4 * ((2 + (4 - d) * neighbours + 4 * couplings + 3) & ~3);
  }
}

/** The packets for a vertex's neighbours, which in 2D come in pairs. */
export function neighbourPackets(level: Level, v: i32): i32 {
  const count = level.neighbourStart[v + 1] - level.neighbourStart[v] - 1;
  return level.dimension == 2 ? (count + 1) >> 1 : count;
}

export function couplingPackets(level: Level, v: i32): i32 {
  return (level.couplingStart[v + 1] - level.couplingStart[v] + 3) >> 2;
}

export function rowOfLane(layout: Layout, slot: i32): i32 {
  const row = layout.rows[slot];
  return row < 0 ? ~row : row;
}

/** The longest of the networks' rows in a group of cells, without padding. */
export function flowPackets(layout: Layout, slot: i32): i32 {
  const level = layout.level;
  let most = 0;
  for (let lane = 0; lane < 4; lane++) {
    const row = rowOfLane(layout, slot + lane);
    const first = level.flowRow((row - level.firstCell) / (level.networks + 1), 0);
    for (let i = 0; i < level.networks; i++) {
      const columns = level.flowColumns.from(level.flowStart[first + i]);
      let count = level.flowStart[first + i + 1] - level.flowStart[first + i];
      while (count > most && columns[count - 1] == row + 1 + i) count--;
      most = max(most, count);
    }
  }
  return most;
}

function hasSlotFrom(slots: Ints, columns: Ints, count: i32, first: i32): bool {
  let latest = 0;
  for (let k = 0; k < count; k++) latest = max(latest, slots[columns[k]]);
  return latest >= first;
}

/** Whether a bubble, a trace or the cell of a total pressure is coupled to a slot from `first` on. */
function meetsGroup(level: Level, slots: Ints, row: i32, first: i32): bool {
  const d = level.dimension;
  if (row < level.firstTrace) {
    const columns = level.bubbleColumns.from((row - level.firstBubble) * Rows.bubbleWidth(d));
    return hasSlotFrom(slots, columns.from(d + 2), 2 * d, first);
  }
  if (row < level.firstCell) {
    const columns = level.flowColumns.from(level.flowStart[row - level.firstTrace]);
    return hasSlotFrom(slots, columns.from(2), 2 * d, first);
  }
  const cell = (row - level.firstCell) / (level.networks + 1);
  for (let i = 0; i <= d; i++) {
    const bubble = level.dilationColumns[cell * (2 * d + 2) + d + 1 + i];
    if (bubble == row) continue;
    const end = level.bubbleColumns.from((bubble - level.firstBubble + 1) * Rows.bubbleWidth(d));
    if (max(slots[end[-2]], slots[end[-1]]) >= first) return true;
  }
  const start = level.flowStart[level.flowRow(cell, 0)];
  const count = level.flowStart[level.flowRow(cell + 1, 0)] - start;
  return hasSlotFrom(slots, level.flowColumns.from(start), count, first);
}

/** Rows are taken in turn from so many parts of a chunk, so that a group need not wait for the last. */
const STRANDS = 8;

/** Groups `count` runs of `width` rows. Gives them slots from `slot` on, and returns the next. */
function placeGroups(layout: Layout, firstRow: i32, count: i32, width: i32, slot: i32): i32 {
  const waiting = changetype<Ints>(scratch);
  const stride = (count + STRANDS - 1) / STRANDS;
  let left = 0;
  for (let k = 0; k < stride; k++) {
    for (let n = k; n < count; n += stride) waiting[left++] = firstRow + n * width;
  }
  for (let lane = 0; left > 0;) {
    const candidates = left;
    left = 0;
    for (let k = 0; k < candidates; k++) {
      const row = waiting[k];
      if (lane > 0 && meetsGroup(layout.level, layout.slots, row, slot)) {
        waiting[left++] = row;
        continue;
      }
      for (let i = 0; i < width; i++) layout.slots[row + i] = slot + 4 * i + lane;
      layout.rows[slot + lane] = row;
      lane = (lane + 1) & 3;
      if (lane == 0) slot += 4 * width;
    }
    if (lane == 0 || (left > 0 && left < candidates)) continue;
    for (; lane != 0; lane = (lane + 1) & 3) layout.rows[slot + lane] = ~layout.rows[slot];
    slot += 4 * width;
  }
  return slot;
}

/** Fills in `chunks`, of which there is one more to mark the end. `slots` starts as zeros. */
export function planLayout(layout: Layout): void {
  const level = layout.level;
  const d = level.dimension;
  const width = level.networks + 1;
  // The first slots are spare, for the padding of vectors.
  let slot = 4;
  let solid = 0;
  let flow = 0;
  for (let index = 0; ; index++) {
    const chunk = layout.chunk(index);
    const starts = layout.chunkStarts.from(4 * index);
    chunk.vertices = slot;
    chunk.solid = solid;
    chunk.flow = flow;
    if (index == layout.chunkCount) return;
    for (let v = starts[0]; v < starts[4]; v++, slot += 2 * d - 2) {
      for (let a = 0; a < d; a++) layout.slots[d * v + a] = slot + a;
      const neighbours = neighbourPackets(level, v);
      const couplings = couplingPackets(level, v);
      solid += Bytes.vertexAddresses(d, neighbours, couplings);
      solid += d * VECTOR * (neighbours + couplings + 1);
    }
    chunk.bubbles = (slot + 3) & ~3;
    chunk.cells = placeGroups(layout, starts[1], starts[5] - starts[1], 1, chunk.bubbles);
    const firstCell = level.firstCell + width * starts[3];
    chunk.traces = placeGroups(layout, firstCell, starts[7] - starts[3], width, chunk.cells);
    slot = placeGroups(layout, starts[2], starts[6] - starts[2], 1, chunk.traces);

    const ofBubbles = (d + 2) * Bytes.vertexPacket(d) + (2 * d + 2) * SCALAR_PACKET;
    solid += ((chunk.cells - chunk.bubbles) >> 2) * ofBubbles;
    for (let group = chunk.cells; group < chunk.traces; group += 4 * width) {
      solid += (d + 1) * (Bytes.vertexPacket(d) + SCALAR_PACKET);
      flow += level.networks * flowPackets(layout, group) * SCALAR_PACKET;
      flow += (2 + width * width) * VECTOR;
    }
    flow += ((slot - chunk.traces) >> 2) * ((2 * d + 2) * SCALAR_PACKET + 3 * VECTOR);
  }
}
