import { positionsByValue, type Lists } from '../../linalg/lists.ts';
import { colourChunks } from '../../linalg/schedule.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { isHybridised, sealedFacets, type LevelForm } from './form.ts';

/** Vertices per chunk, by dimension, such that a chunk's rows stay in a core's cache. */
const CHUNK_VERTICES = [0, 0, 256, 128];

/**
 * The unknowns of a level: the d components at each vertex, the free bubbles, the pressures on
 * facets, and in each cell the total pressure followed by those of the networks. Each kind is
 * ordered by chunks, which are compact sets of vertices with the facets and cells around them.
 */
export interface Numbering {
  size: number;
  /** The first unknown of each vertex and cell. */
  ofVertex: Int32Array;
  ofCell: Int32Array;
  /** −1 where a facet has none. */
  ofBubble: Int32Array;
  /** By network. */
  ofTrace: (Int32Array | undefined)[];
  firstBubble: number;
  firstTrace: number;
  firstCell: number;
  /** For each chunk and one more, its first unknown of each of the four kinds. */
  chunkStarts: Int32Array;
  /** The chunks that can be swept at once. */
  schedule: Lists;
}

/** Moves the vertices with the lowest coordinate along an axis in front of `middle`. */
function select(mesh: Mesh, axis: number, order: Int32Array, middle: number): void {
  const { dimension: d, coordinates } = mesh;
  for (let low = 0, high = order.length - 1; low < high;) {
    const pivot = coordinates[d * order[(low + high) >> 1] + axis];
    let i = low;
    let j = high;
    while (i <= j) {
      while (coordinates[d * order[i] + axis] < pivot) i++;
      while (coordinates[d * order[j] + axis] > pivot) j--;
      if (i > j) break;
      const vertex = order[i];
      order[i++] = order[j];
      order[j--] = vertex;
    }
    if (middle <= j) high = j;
    else if (middle >= i) low = i;
    else break;
  }
}

function widestAxis({ dimension: d, coordinates }: Mesh, order: Int32Array): number {
  const widths = Array.from({ length: d }, (_, axis) => {
    let low = Infinity;
    let high = -Infinity;
    for (let k = 0; k < order.length; k++) {
      const x = coordinates[d * order[k] + axis];
      if (x < low) low = x;
      if (x > high) high = x;
    }
    return high - low;
  });
  return widths.indexOf(Math.max(...widths));
}

/** Recursive coordinate bisection, into runs of `chunk` vertices. */
function bisect(mesh: Mesh, order: Int32Array, chunk: number): void {
  if (order.length <= chunk) return;
  const middle = chunk * Math.ceil(order.length / (2 * chunk));
  select(mesh, widestAxis(mesh, order), order, middle);
  bisect(mesh, order.subarray(0, middle), chunk);
  bisect(mesh, order.subarray(middle), chunk);
}

/** The entities of one dimension, listed under the rank of their first vertex. */
function byFirstVertex(mesh: Mesh, tuples: Int32Array, size: number, rank: Int32Array): Lists {
  const first = new Int32Array(tuples.length / size);
  for (let n = 0, at = 0; n < first.length; n++) {
    let lowest = rank[tuples[at++]];
    for (let k = 1; k < size; k++) lowest = Math.min(lowest, rank[tuples[at++]]);
    first[n] = lowest;
  }
  return positionsByValue(first, mesh.vertexCount);
}

/** A chunk reads and writes only unknowns that touch the vertices of its vertices' cells. */
function scheduleChunks(mesh: Mesh, rank: Int32Array, chunk: number): Lists {
  const { cells, vertexCount, dimension } = mesh;
  const claims = Array.from({ length: Math.ceil(vertexCount / chunk) }, (): number[] => []);
  const chunkOf = rank.map((each) => each / chunk);
  const lastClaim = new Int32Array(vertexCount).fill(-1);
  for (let at = 0; at < cells.length; at += dimension + 1) {
    let isShared = false;
    for (let i = 1; i <= dimension; i++) isShared ||= chunkOf[cells[at + i]] !== chunkOf[cells[at]];
    for (let i = 0; isShared && i <= dimension; i++) {
      for (let j = 0; j <= dimension; j++) {
        const claimant = chunkOf[cells[at + j]];
        if (lastClaim[cells[at + i]] !== claimant) claims[claimant].push(cells[at + i]);
        lastClaim[cells[at + i]] = claimant;
      }
    }
  }
  const start = new Int32Array(claims.length + 1);
  claims.forEach((list, n) => (start[n + 1] = start[n] + list.length));
  const items = new Int32Array(start[claims.length]);
  claims.forEach((list, n) => items.set(list, start[n]));
  return colourChunks({ start, items }, vertexCount, 1);
}

/** 1 on the facets between two porous cells that fluid can cross. */
function openFacets({ mesh, porous }: LevelForm, sealed: Uint8Array): Uint8Array {
  const { facetSides, dimension } = mesh;
  const open = new Uint8Array(sealed.length);
  for (let facet = 0; facet < open.length; facet++) {
    const side = facetSides[2 * facet + 1];
    if (side >= 0 && !sealed[facet]) open[facet] = porous[(side / (dimension + 1)) | 0];
  }
  return open;
}

export function numberUnknowns(form: LevelForm): Numbering {
  const { mesh, flows, hasBubble } = form;
  const { dimension: d, vertexCount, facets } = mesh;
  const chunk = CHUNK_VERTICES[d];
  const order = indexRange(vertexCount);
  bisect(mesh, order, chunk);
  const rank = new Int32Array(vertexCount);
  for (let k = 0; k < vertexCount; k++) rank[order[k]] = k;

  const chunks = Math.ceil(vertexCount / chunk);
  const chunkStarts = new Int32Array(4 * (chunks + 1));
  let size = 0;
  /** Numbers one kind. An entity takes `width` unknowns for each of the flags that it has. */
  function number(kind: number, entities: Lists, flags: (Uint8Array | undefined)[], width = 1) {
    const { start, items } = entities;
    const numbers = flags.map(() => new Int32Array(items.length).fill(-1));
    for (let n = 0; n <= chunks; n++) {
      chunkStarts[4 * n + kind] = size;
      const from = start[Math.min(n * chunk, vertexCount)];
      const to = start[Math.min((n + 1) * chunk, vertexCount)];
      for (let k = from; k < to; k++) {
        for (let i = 0; i < flags.length; i++) {
          if (flags[i]?.[items[k]] === 0) continue;
          numbers[i][items[k]] = size;
          size += width;
        }
      }
    }
    return numbers;
  }

  const [ofVertex] = number(
    0,
    { start: indexRange(vertexCount + 1), items: order },
    [undefined],
    d,
  );
  const facetLists = byFirstVertex(mesh, facets.vertices, d, rank);
  const [ofBubble] = number(1, facetLists, [hasBubble]);
  const hybrid = flows.filter((flow) => flow && isHybridised(flow));
  const open = hybrid.map((flow) => openFacets(form, sealedFacets(form, flow!)));
  const traces = number(2, facetLists, open);
  const cellLists = byFirstVertex(mesh, mesh.cells, d + 1, rank);
  const [ofCell] = number(3, cellLists, [undefined], 1 + flows.length);
  const [, firstBubble, firstTrace, firstCell] = chunkStarts;
  return {
    size,
    ofVertex,
    ofCell,
    ofBubble,
    ofTrace: flows.map((flow) => traces[hybrid.indexOf(flow)]),
    firstBubble,
    firstTrace,
    firstCell,
    chunkStarts,
    schedule: scheduleChunks(mesh, rank, chunk),
  };
}
