// Products and Gauss–Seidel sweeps on a level of solvers/cellwise. numbering.ts there describes the
// unknowns, and step-level.ts the record.
import { argument, scratch, setArgument, share } from './team';

@unmanaged
export class Level {
  dimension!: usize;
  /** Unknowns per cell. */
  width!: usize;
  firstBubble!: usize;
  firstTrace!: usize;
  firstCell!: usize;
  chunkCount!: i32;
  colours!: i32;
  tau!: usize;
  rowStart!: usize;
  columns!: usize;
  values!: usize;
  cellBlocks!: usize;
  vertexInverses!: usize;
  bubbleInverses!: usize;
  cellInverses!: usize;
  bubbles!: usize;
  responses!: usize;
  traceCells!: usize;
  traceSteps!: usize;
  chunkStarts!: usize;
  colourStart!: usize;
  chunks!: usize;
}

export function indexAt(array: usize, index: usize): usize {
  return load<usize>(array + (index << 2));
}

export function numberAt(array: usize, index: usize): f64 {
  return load<f64>(array + (index << 3));
}

export function addTo(array: usize, index: usize, value: f64): void {
  store<f64>(array + (index << 3), load<f64>(array + (index << 3)) + value);
}

function sumLanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

/** The entries of x in the two columns listed at an address. */
function gatherPair(x: usize, columns: usize): v128 {
  const low = v128.load64_zero(x + (load<usize>(columns) << 3));
  return v128.load64_lane(x + (load<usize>(columns, 4) << 3), low, 1);
}

function rowProduct(rowStart: usize, columns: usize, values: usize, row: usize, x: usize): f64 {
  const first = indexAt(rowStart, row);
  const end = columns + (indexAt(rowStart, row + 1) << 2);
  let sum = f64x2.splat(0);
  for (let at = columns + (first << 2), value = values + (first << 3); at < end; at += 8) {
    sum = f64x2.add(sum, f64x2.mul(v128.load(value), inline.always(gatherPair(x, at))));
    value += 16;
  }
  return sumLanes(sum);
}

/** One row of the matrix times x, whatever its kind. */
export function anyRowProduct(level: Level, row: usize, x: usize): f64 {
  const rowStart = level.rowStart;
  const columns = level.columns;
  const values = level.values;
  let product = inline.always(rowProduct(rowStart, columns, values, row, x));
  if (row < level.firstTrace) return product;
  if (row < level.firstCell) return load<f64>(level.tau) * product;
  const width = level.width;
  const local = (row - level.firstCell) % width;
  if (local > 0) product *= load<f64>(level.tau);
  const block = level.cellBlocks + (((row - level.firstCell) * width) << 3);
  for (let j: usize = 0; j < width; j++)
    product += numberAt(block, j) * numberAt(x, row - local + j);
  return product;
}

function chunkStart(level: Level, chunk: usize, kind: usize): usize {
  return indexAt(level.chunkStarts, 4 * chunk + kind);
}

/**
 * Each of the next three either relaxes x towards A x = b, with ω = factor, or adds factor·A x to b. Their callers
 * inline them with constants, which leaves one branch of each test.
 */
function visitVertices(
  level: Level,
  chunk: usize,
  b: usize,
  x: usize,
  factor: f64,
  relaxes: bool,
  d: usize,
): void {
  const rowStart = level.rowStart;
  const columns = level.columns;
  const values = level.values;
  const inverses = level.vertexInverses;
  const last = chunkStart(level, chunk + 1, 0);
  for (let row = chunkStart(level, chunk, 0); row < last; row += d) {
    const first = indexAt(rowStart, row);
    const length = indexAt(rowStart, row + 1) - first;
    const stride = length << 3;
    let value = values + (first << 3);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    for (
      let at = columns + (first << 2), end = at + (length << 2);
      at < end;
      at += 8, value += 16
    ) {
      const pair = inline.always(gatherPair(x, at));
      sum0 = f64x2.add(sum0, f64x2.mul(v128.load(value), pair));
      sum1 = f64x2.add(sum1, f64x2.mul(v128.load(value + stride), pair));
      if (d == 3) sum2 = f64x2.add(sum2, f64x2.mul(v128.load(value + 2 * stride), pair));
    }
    if (!relaxes) {
      addTo(b, row, factor * sumLanes(sum0));
      addTo(b, row + 1, factor * sumLanes(sum1));
      if (d == 3) addTo(b, row + 2, factor * sumLanes(sum2));
      continue;
    }
    const r0 = factor * (numberAt(b, row) - sumLanes(sum0));
    const r1 = factor * (numberAt(b, row + 1) - sumLanes(sum1));
    const r2 = d == 3 ? factor * (numberAt(b, row + 2) - sumLanes(sum2)) : 0;
    const inverse = inverses + ((row * d) << 3);
    let change = f64x2.add(
      f64x2.mul(v128.load(inverse), f64x2.splat(r0)),
      f64x2.mul(v128.load(inverse + (d << 3)), f64x2.splat(r1)),
    );
    if (d == 3) {
      change = f64x2.add(change, f64x2.mul(v128.load(inverse, 48), f64x2.splat(r2)));
      addTo(
        x,
        row + 2,
        numberAt(inverse, 6) * r0 + numberAt(inverse, 7) * r1 + numberAt(inverse, 8) * r2,
      );
    }
    v128.store(x + (row << 3), f64x2.add(v128.load(x + (row << 3)), change));
  }
}

/** Bubbles for kind 1, and for kind 2 the pressures on facets, whose rows lack their factor τ. */
function visitFacets(
  level: Level,
  chunk: usize,
  b: usize,
  x: usize,
  factor: f64,
  relaxes: bool,
  kind: usize,
): void {
  const rowStart = level.rowStart;
  const columns = level.columns;
  const values = level.values;
  const inverses = level.bubbleInverses - (level.firstBubble << 3);
  const scale = kind == 2 ? factor * load<f64>(level.tau) : factor;
  const last = chunkStart(level, chunk + 1, kind);
  for (let row = chunkStart(level, chunk, kind); row < last; row++) {
    const product = inline.always(rowProduct(rowStart, columns, values, row, x));
    if (relaxes) addTo(x, row, scale * numberAt(inverses, row) * (numberAt(b, row) - product));
    else addTo(b, row, scale * product);
  }
}

/** Relaxing solves for a cell's pressures together, and lets its bubbles respond. */
function visitCells(
  level: Level,
  chunk: usize,
  b: usize,
  x: usize,
  factor: f64,
  relaxes: bool,
): void {
  const width = level.width;
  const rowStart = level.rowStart;
  const columns = level.columns;
  const values = level.values;
  const tau = load<f64>(level.tau);
  const sides = level.dimension + 1;
  const first = chunkStart(level, chunk, 3);
  const last = chunkStart(level, chunk + 1, 3);
  const residuals = scratch;
  const offset = ((first - level.firstCell) * width) << 3;
  let block = level.cellBlocks + offset;
  let inverse = level.cellInverses + offset;
  const side = ((first - level.firstCell) / width) * sides;
  let bubble = level.bubbles + (side << 2);
  let response = level.responses + (side << 3);
  for (let row = first; row < last; row += width) {
    let change = 0.0;
    if (width == 2) {
      const q = inline.always(rowProduct(rowStart, columns, values, row, x));
      const p = tau * inline.always(rowProduct(rowStart, columns, values, row + 1, x));
      const own = x + (row << 3);
      const target = b + (row << 3);
      const product = f64x2.add(f64x2(q, p), timesPair(block, v128.load(own)));
      block += 32;
      if (!relaxes) {
        v128.store(target, f64x2.add(v128.load(target), f64x2.mul(f64x2.splat(factor), product)));
        continue;
      }
      const changes = timesPair(inverse, f64x2.sub(v128.load(target), product));
      inverse += 32;
      v128.store(own, f64x2.add(v128.load(own), changes));
      change = f64x2.extract_lane(changes, 0);
    } else {
      for (let i: usize = 0; i < width; i++) {
        let product = inline.always(rowProduct(rowStart, columns, values, row + i, x));
        if (i > 0) product *= tau;
        for (let j: usize = 0; j < width; j++, block += 8)
          product += load<f64>(block) * numberAt(x, row + j);
        if (relaxes) store<f64>(residuals + (i << 3), numberAt(b, row + i) - product);
        else addTo(b, row + i, factor * product);
      }
      if (!relaxes) continue;
      for (let i: usize = 0; i < width; i++) {
        let sum = 0.0;
        for (let j: usize = 0; j < width; j++, inverse += 8)
          sum += load<f64>(inverse) * numberAt(residuals, j);
        addTo(x, row + i, sum);
        if (i == 0) change = sum;
      }
    }
    for (const end = bubble + (sides << 2); bubble < end; bubble += 4, response += 8) {
      addTo(x, load<usize>(bubble), load<f64>(response) * change);
    }
  }
}

/** A symmetric 2 × 2 matrix times a pair. */
function timesPair(matrix: usize, pair: v128): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(matrix), v128.shuffle<f64>(pair, pair, 0, 0)),
    f64x2.mul(v128.load(matrix, 16), v128.shuffle<f64>(pair, pair, 1, 1)),
  );
}

function multiplyChunk(chunk: i32): void {
  const level = changetype<Level>(argument<usize>(0));
  const y = argument<usize>(1);
  const x = argument<usize>(2);
  const factor = argument<f64>(3);
  if (level.dimension == 2) inline.always(visitVertices(level, chunk, y, x, factor, false, 2));
  else inline.always(visitVertices(level, chunk, y, x, factor, false, 3));
  inline.always(visitFacets(level, chunk, y, x, factor, false, 1));
  inline.always(visitFacets(level, chunk, y, x, factor, false, 2));
  inline.always(visitCells(level, chunk, y, x, factor, false));
}

/** y += factor·A x */
export function addLevelProduct(level: usize, x: usize, y: usize, factor: f64): void {
  setArgument<usize>(0, level);
  setArgument<usize>(1, y);
  setArgument<usize>(2, x);
  setArgument<f64>(3, factor);
  share(multiplyChunk, 0, changetype<Level>(level).chunkCount);
}

function relaxVertices(level: Level, chunk: usize, b: usize, x: usize, omega: f64): void {
  if (level.dimension == 2) inline.always(visitVertices(level, chunk, b, x, omega, true, 2));
  else inline.always(visitVertices(level, chunk, b, x, omega, true, 3));
}

function relaxBubbles(level: Level, chunk: usize, b: usize, x: usize, omega: f64): void {
  inline.always(visitFacets(level, chunk, b, x, omega, true, 1));
}

/** The pressures of a facet's two cells follow its own, as if they were eliminated. */
function relaxTraces(level: Level, chunk: usize, b: usize, x: usize): void {
  const rowStart = level.rowStart;
  const columns = level.columns;
  const values = level.values;
  const scale = 1 / load<f64>(level.tau);
  const first = chunkStart(level, chunk, 2);
  const last = chunkStart(level, chunk + 1, 2);
  let cells = level.traceCells + ((first - level.firstTrace) << 3);
  let steps = level.traceSteps + (first - level.firstTrace) * 24;
  for (let row = first; row < last; row++, cells += 8, steps += 24) {
    const product = inline.always(rowProduct(rowStart, columns, values, row, x));
    const residual = scale * numberAt(b, row) - product;
    addTo(x, row, load<f64>(steps) * residual);
    addTo(x, load<usize>(cells), load<f64>(steps, 8) * residual);
    addTo(x, load<usize>(cells, 4), load<f64>(steps, 16) * residual);
  }
}

function relaxCells(level: Level, chunk: usize, b: usize, x: usize): void {
  inline.always(visitCells(level, chunk, b, x, 0, true));
}

function sweepChunk(task: i32): void {
  const level = changetype<Level>(argument<usize>(0));
  const b = argument<usize>(1);
  const x = argument<usize>(2);
  const omega = argument<f64>(4);
  const chunk = indexAt(level.chunks, task);
  for (let n = argument<i32>(3); n > 0; n--) {
    relaxVertices(level, chunk, b, x, omega);
    relaxBubbles(level, chunk, b, x, omega);
    relaxCells(level, chunk, b, x);
    relaxTraces(level, chunk, b, x);
  }
}

/** Sweeps each chunk `repeats` times running, while its rows are in the cache. */
export function sweepLevel(address: usize, b: usize, x: usize, omega: f64, repeats: i32): void {
  const level = changetype<Level>(address);
  setArgument<usize>(0, address);
  setArgument<usize>(1, b);
  setArgument<usize>(2, x);
  setArgument<i32>(3, repeats);
  setArgument<f64>(4, omega);
  for (let colour = 0; colour < level.colours; colour++) {
    share(
      sweepChunk,
      <i32>indexAt(level.colourStart, colour),
      <i32>indexAt(level.colourStart, colour + 1),
    );
  }
}
