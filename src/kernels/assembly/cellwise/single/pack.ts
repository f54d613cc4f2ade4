// Writes the packets of layout.ts from a level's rows, over zeros. An empty lane repeats the addresses
// of the first lane, with entries of zero.
import { Ints, Reals } from '../arrays';
import { Rows } from '../rows';
import { Step } from '../step';
import { Bytes, couplingPackets, flowPackets, Layout, neighbourPackets } from './layout';
import { rowOfLane, SCALAR_PACKET, VECTOR } from './layout';

class Put {
  /** Fills one lane, at `at`, of `count` packets. Returns that lane of the next packet. */
  @inline static scalars(
    layout: Layout,
    at: usize,
    columns: Ints,
    values: Reals,
    count: i32,
    factor: f64,
    weights: Reals,
  ): usize {
    const state = layout.state;
    const slots = layout.slots;
    for (let k = 0; k < count; k++, at += SCALAR_PACKET) {
      const column = columns[k];
      store<usize>(at, state + (slots[column] << 2));
      store<f32>(at, <f32>(factor * values[k] * weights[column]), VECTOR);
    }
    return at;
  }

  /** Writes a row's entries for one vertex. */
  @inline static vertex(d: i32, at: usize, values: Reals, factor: f64, weights: Reals): void {
    const plane = f64x2.mul(f64x2.mul(f64x2.splat(factor), values.pair(0)), weights.pair(0));
    v128.store64_lane(at, f32x4.demote_f64x2_zero(plane), 0);
    if (d == 3) store<f32>(at, <f32>(factor * values[2] * weights[2]), 8);
  }
}

/** One lane of a bubble's or a total pressure's row, which starts with so many vertices. */
function packSolidRow(
  layout: Layout,
  at: usize,
  lane: i32,
  columns: Ints,
  values: Reals,
  vertices: i32,
  scalars: i32,
  factor: f64,
  weights: Reals,
): usize {
  const d = layout.level.dimension;
  for (let k = 0; k < vertices; k++, at += Bytes.vertexPacket(d), values = values.from(d)) {
    store<usize>(at + 4 * lane, layout.address(layout.slots[columns[k]]));
    Put.vertex(d, at + VECTOR + 8 * (d - 1) * lane, values, factor, weights.from(columns[k]));
  }
  Put.scalars(layout, at + 4 * lane, columns.from(vertices), values, scalars, factor, weights);
  return at + scalars * SCALAR_PACKET;
}

/** The two counts, the addresses, d vectors for each packet, and the inverse of the vertex's block. */
function packVertex(layout: Layout, v: i32, at: usize, scales: Reals, weights: Reals): usize {
  const level = layout.level;
  const d = level.dimension;
  const neighbours = neighbourPackets(level, v);
  const couplings = couplingPackets(level, v);
  const own = weights.from(d * v);
  let addresses = changetype<Ints>(at).from(2);
  store<i32>(at, neighbours);
  store<i32>(at, couplings, 4);
  at += Bytes.vertexAddresses(d, neighbours, couplings);

  let first = level.neighbourStart[v] + 1;
  let count = level.neighbourStart[v + 1] - first;
  for (let k = 0; k < (4 - d) * neighbours; k++) {
    const column = k < count ? level.neighbours[first + k] : d * v;
    addresses[k] = <i32>layout.address(layout.slots[column]);
    const packet = at + (d == 2 ? 2 * VECTOR * (k >> 1) + 8 * (k & 1) : 3 * VECTOR * k);
    const block = level.blocks.from(d * d * (first + k));
    for (let b = 0; b < d && k < count; b++)
      putColumn(d, packet + 4 * b, block.from(d * b), own, weights[column + b]);
  }
  addresses = addresses.from((4 - d) * neighbours);
  at += d * VECTOR * neighbours;

  first = level.couplingStart[v];
  count = level.couplingStart[v + 1] - first;
  for (let k = 0; k < 4 * couplings; k++) {
    const column = k < count ? level.couplingColumns[first + k] : d * v;
    addresses[k] = <i32>layout.address(layout.slots[column]);
    const lane = at + d * VECTOR * (k >> 2) + 4 * (k & 3);
    if (k < count) putColumn(d, lane, level.coupling(first + k), own, weights[column]);
  }
  at += d * VECTOR * couplings;

  for (let a = 0; a < d; a++, at += VECTOR) {
    const inverse = level.vertexInverses.from(d * (d * v + a));
    Put.vertex(d, at, inverse, scales[d * v + a], scales.from(d * v));
  }
  return at;
}

/** One lane of each of a vertex's d rows. */
function putColumn(d: i32, at: usize, values: Reals, weights: Reals, factor: f64): void {
  store<f32>(at, <f32>(factor * values[0] * weights[0]));
  store<f32>(at, <f32>(factor * values[1] * weights[1]), VECTOR);
  if (d == 3) store<f32>(at, <f32>(factor * values[2] * weights[2]), 2 * VECTOR);
}

function factorOfLane(layout: Layout, slot: i32, factors: Reals, offset: i32 = 0): f64 {
  return layout.rows[slot] < 0 ? 0 : factors[layout.rows[slot] + offset];
}

/** `scales` and `weights` are those of any step, since the solid's do not depend on it. */
export function packSolid(layout: Layout, index: i32, scales: Reals, weights: Reals): void {
  const level = layout.level;
  const d = level.dimension;
  const width = level.networks + 1;
  const chunk = layout.chunk(index);
  let at = layout.solid + chunk.solid;
  for (let v = layout.chunkStarts[4 * index]; v < layout.chunkStarts[4 * index + 4]; v++)
    at = packVertex(layout, v, at, scales, weights);
  for (let slot = chunk.bubbles; slot < chunk.traces; slot += slot < chunk.cells ? 4 : 4 * width) {
    const group = at;
    for (let lane = 0; lane < 4; lane++) {
      const row = rowOfLane(layout, slot + lane);
      const factor = factorOfLane(layout, slot + lane, weights);
      if (row < level.firstTrace) {
        const columns = level.bubbleColumns.from((row - level.firstBubble) * Rows.bubbleWidth(d));
        const values = level.bubbleValues.from((row - level.firstBubble) * Rows.bubbleLength(d));
        at = packSolidRow(layout, group, lane, columns, values, d + 2, 2 * d + 2, factor, weights);
      } else {
        const cell = (row - level.firstCell) / width;
        const columns = level.dilationColumns.from(cell * (2 * d + 2));
        const values = level.dilationValues.from(cell * Rows.dilationLength(d));
        at = packSolidRow(layout, group, lane, columns, values, d + 1, d + 1, factor, weights);
      }
    }
  }
}

/** One lane of so many packets, from a row of the flow that may be shorter. */
function packFlowRow(
  layout: Layout,
  at: usize,
  flow: i32,
  row: i32,
  packets: i32,
  factor: f64,
  weights: Reals,
): usize {
  const level = layout.level;
  const first = level.flowStart[flow];
  const count = min(packets, level.flowStart[flow + 1] - first);
  const columns = level.flowColumns.from(first);
  at = Put.scalars(layout, at, columns, level.flowValues.from(first), count, factor, weights);
  for (let k = count; k < packets; k++, at += SCALAR_PACKET)
    store<usize>(at, layout.address(layout.slots[row]));
  return at;
}

/**
 * A group of cells has its count of packets, what the pivot of q gains, each network's packets, and the
 * inverse of its block. A group of traces has its packets and its three steps. Returns the largest
 * entry of those inverses and steps, by which a sweep magnifies rounding.
 */
export function packFlow(
  layout: Layout,
  index: i32,
  step: Step,
  stream: usize,
  scales: Reals,
  weights: Reals,
): f64 {
  const level = layout.level;
  const width = level.networks + 1;
  const chunk = layout.chunk(index);
  const tau = step.tau;
  let largest = 0.0;
  let group = stream + chunk.flow;
  for (let slot = chunk.cells, at: usize = 0; slot < chunk.traces; slot += 4 * width, group = at) {
    const packets = flowPackets(layout, slot);
    store<i32>(group, packets);
    for (let lane = 3; lane >= 0; lane--) {
      const row = rowOfLane(layout, slot + lane);
      const cell = (row - level.firstCell) / width;
      const relief = level.compliances[4 * cell + 2] + step.relief(cell);
      store<f32>(group + 4 * lane, <f32>(relief * weights[row] * weights[row]), VECTOR);
      at = group + 2 * VECTOR + 4 * lane;
      for (let i = 1; i < width; i++) {
        const factor = tau * factorOfLane(layout, slot + lane, weights, i);
        at = packFlowRow(layout, at, level.flowRow(cell, i - 1), row + i, packets, factor, weights);
      }
      for (let i = 0; i < width; i++) {
        const factor = factorOfLane(layout, slot + lane, scales, i);
        const inverse = step.cellInverses.from((cell * width + i) * width);
        for (let j = 0; j < width; j++, at += VECTOR) {
          const entry = factor * inverse[j] * scales[row + j];
          store<f32>(at, <f32>entry);
          if (abs(entry) > largest) largest = abs(entry);
        }
      }
    }
  }
  for (let slot = chunk.traces, at: usize = 0; slot < chunk.next.vertices; slot += 4, group = at) {
    for (let lane = 3; lane >= 0; lane--) {
      const row = rowOfLane(layout, slot + lane);
      const flow = row - level.firstTrace;
      const factor = tau * factorOfLane(layout, slot + lane, weights);
      const perResidual = factorOfLane(layout, slot + lane, scales) / tau;
      at = packFlowRow(
        layout,
        group + 4 * lane,
        flow,
        row,
        2 * level.dimension + 2,
        factor,
        weights,
      );
      for (let k = 0; k < 3; k++, at += VECTOR) {
        const moved = k == 0 ? row : level.flowColumns[level.flowStart[flow] + k - 1];
        const entry = perResidual * step.traceSteps[3 * flow + k] * scales[moved];
        store<f32>(at, <f32>entry);
        if (abs(entry) > largest) largest = abs(entry);
      }
    }
  }
  return largest;
}
