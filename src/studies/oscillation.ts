import { indexRange, type Mesh } from '../mesh/mesh.ts';
import type { FieldView } from '../run/events.ts';
import type { Snapshot } from './attempt.ts';
import { meshOf, neighbourPairs, pressuresOf } from './cell-values.ts';

type Pair = [number, number];

/** The sum over all peaks but the highest of the descent to a higher one, from the top `counted` place. */
function prominences(values: Float64Array, pairs: Pair[], counted: Uint8Array): number {
  const saddleOf = ([a, b]: Pair) => Math.min(values[a], values[b]);
  const tops = values.map((value, at) => (counted[at] ? value : -Infinity));
  const uphill = indexRange(values.length);
  const summitOf = (at: number) => {
    for (; uphill[at] !== at; at = uphill[at]) uphill[at] = uphill[uphill[at]];
    return at;
  };
  let sum = 0;
  // As a flood recedes, islands join, and the lower of the two has found its saddle.
  for (const pair of pairs.toSorted((a, b) => saddleOf(b) - saddleOf(a))) {
    const [a, b] = pair.map(summitOf);
    if (a === b) continue;
    const [lower, higher] = tops[a] < tops[b] ? [a, b] : [b, a];
    sum += Math.max(0, tops[lower] - saddleOf(pair));
    uphill[lower] = higher;
  }
  return sum;
}

/** A cell on the boundary lacks a neighbour, and so can be a peak on an even slope. */
function awayFromBoundary(mesh: Mesh, { location, values }: FieldView): Uint8Array {
  const { dimension: d, facetSides, facets } = mesh;
  const inside = new Uint8Array(values.length).fill(1);
  for (const facet of mesh.exteriorFacets()) {
    if (location === 'cell') inside[Math.floor(facetSides[2 * facet] / (d + 1))] = 0;
    else for (let corner = 0; corner < d; corner++) inside[facets.vertices[d * facet + corner]] = 0;
  }
  return inside;
}

/** On an even slope a cell can top its few neighbours, but not the means around all of its corners. */
function keepOutliers(
  { cells, dimension, vertexCount }: Mesh,
  values: Float64Array,
  counted: Uint8Array,
) {
  const corners = dimension + 1;
  const [sums, counts] = [new Float64Array(vertexCount), new Int32Array(vertexCount)];
  cells.forEach((vertex, at) => {
    sums[vertex] += values[Math.floor(at / corners)];
    counts[vertex]++;
  });
  values.forEach((value, cell) => {
    const around = Array.from(
      cells.subarray(corners * cell, corners * (cell + 1)),
      (vertex) => sums[vertex] / counts[vertex],
    );
    if (Math.min(...around) < value && value < Math.max(...around)) counted[cell] = 0;
  });
}

/** A vertex is on a crest or in a trough within this share of its neighbours' range from either end. */
const CREST = 0.1;

/** The flanks of a ridge between two drains are no pits. */
function keepCrests(values: Float64Array, pairs: Pair[], counted: Uint8Array) {
  const [lows, highs] = [values.slice(), values.slice()];
  for (const [a, b] of [...pairs, ...pairs.map(([a, b]) => [b, a])]) {
    lows[a] = Math.min(lows[a], values[b]);
    highs[a] = Math.max(highs[a], values[b]);
  }
  values.forEach((value, at) => {
    const margin = Math.min(value - lows[at], highs[at] - value);
    if (margin > CREST * (highs[at] - lows[at])) counted[at] = 0;
  });
}

/**
 * The summed heights of a pressure's secondary peaks and pits, over its largest magnitude, in the worst
 * network. Unlike the roughness it is zero for a slope or a boundary layer, however steep.
 */
export function oscillation(snapshot: Snapshot): number {
  const mesh = meshOf(snapshot);
  const shares = pressuresOf(snapshot).map((field) => {
    const { values, location } = field;
    const absent = field.absent?.[location];
    const all = neighbourPairs(snapshot, field);
    const pairs = all.filter(([a, b]) => !absent?.[a] && !absent?.[b]);
    const counted = awayFromBoundary(mesh, field);
    if (location === 'cell') keepOutliers(mesh, values, counted);
    else keepCrests(values, pairs, counted);
    for (const [a, b] of all) if (absent?.[a] || absent?.[b]) counted[a] = counted[b] = 0;
    const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const [peaks, pits] = [values, values.map((value) => -value)].map((heights) =>
      prominences(heights, pairs, counted),
    );
    return size && (peaks + pits) / size;
  });
  return Math.max(...shares);
}
