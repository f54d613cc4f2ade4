// Arithmetic on eight cells at once. A value is 64 bytes: one number for each cell, or lane.
import { argument, scratch, setArgument, share } from './team';

const LANES = 8;

/** Runs instructions of linalg/lane-program.ts, and writes the results that they emit to `out`. */
export function runInstructions(first: usize, end: usize, registers: usize, out: usize): void {
  for (let at = first; at < end;) {
    const last = at + (load<usize>(at) << 4);
    let target = registers + load<usize>(at, 4);
    if (target == registers) {
      target = out;
      out += 64;
    }
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (at += 16; at <= last; at += 16) {
      const a = registers + load<usize>(at);
      const b = registers + load<usize>(at, 4);
      const factor = v128.load64_splat(at, 8);
      s0 = f64x2.add(s0, f64x2.mul(factor, f64x2.mul(v128.load(a), v128.load(b))));
      s1 = f64x2.add(s1, f64x2.mul(factor, f64x2.mul(v128.load(a, 16), v128.load(b, 16))));
      s2 = f64x2.add(s2, f64x2.mul(factor, f64x2.mul(v128.load(a, 32), v128.load(b, 32))));
      s3 = f64x2.add(s3, f64x2.mul(factor, f64x2.mul(v128.load(a, 48), v128.load(b, 48))));
    }
    v128.store(target, s0);
    v128.store(target, s1, 16);
    v128.store(target, s2, 32);
    v128.store(target, s3, 48);
  }
}

/** Written by linalg/packed-cells.ts, and followed by its segments. */
@unmanaged
class PackedCells {
  count!: i32;
  chunkSize!: i32;
  colours!: i32;
  colourStart!: usize;
  chunks!: usize;
  width!: usize;
  dofs!: usize;
  inputs!: usize;
  inputsEnd!: usize;
  outputs!: usize;
  outputsEnd!: usize;
  segments!: i32;
}

@unmanaged
class Segment {
  count!: usize;
  /** Runs of entries in one column: the column, whether they are mirrored, their count, their rows. */
  runs!: usize;
  values!: usize;
}

const PRODUCT = 0;
const MAGNITUDE = 1;
const SQUARE = 2;

class Lanes {
  @inline static plus(kind: i32, sum: v128, a: v128, x: v128): v128 {
    let term = f64x2.mul(a, x);
    if (kind == SQUARE) term = f64x2.mul(a, term);
    return f64x2.add(sum, kind == PRODUCT ? term : f64x2.abs(term));
  }

  @inline static addSegment(kind: i32, segment: Segment, batch: usize, x: usize, y: usize): void {
    let value = segment.values + ((batch * segment.count) << 6);
    for (let at = segment.runs, last = value + (segment.count << 6); value < last;) {
      const column = load<usize>(at) << 6;
      const isMirrored = load<i32>(at, 4);
      const end = at + 12 + (load<usize>(at, 8) << 2);
      const x0 = v128.load(x + column);
      const x1 = v128.load(x + column, 16);
      const x2 = v128.load(x + column, 32);
      const x3 = v128.load(x + column, 48);
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (at += 12; at < end; at += 4, value += 64) {
        const row = load<usize>(at) << 6;
        const to = y + row;
        const a0 = v128.load(value);
        const a1 = v128.load(value, 16);
        const a2 = v128.load(value, 32);
        const a3 = v128.load(value, 48);
        v128.store(to, Lanes.plus(kind, v128.load(to), a0, x0));
        v128.store(to, Lanes.plus(kind, v128.load(to, 16), a1, x1), 16);
        v128.store(to, Lanes.plus(kind, v128.load(to, 32), a2, x2), 32);
        v128.store(to, Lanes.plus(kind, v128.load(to, 48), a3, x3), 48);
        if (!isMirrored || row == column) continue;
        s0 = Lanes.plus(kind, s0, a0, v128.load(x + row));
        s1 = Lanes.plus(kind, s1, a1, v128.load(x + row, 16));
        s2 = Lanes.plus(kind, s2, a2, v128.load(x + row, 32));
        s3 = Lanes.plus(kind, s3, a3, v128.load(x + row, 48));
      }
      const to = y + column;
      v128.store(to, f64x2.add(v128.load(to), s0));
      v128.store(to, f64x2.add(v128.load(to, 16), s1), 16);
      v128.store(to, f64x2.add(v128.load(to, 32), s2), 32);
      v128.store(to, f64x2.add(v128.load(to, 48), s3), 48);
    }
  }
}

// As branches of one function, the optimiser would merge these and make the kind a variable.
function addProducts(segment: Segment, batch: usize, x: usize, y: usize): void {
  Lanes.addSegment(PRODUCT, segment, batch, x, y);
}

function addMagnitudes(segment: Segment, batch: usize, x: usize, y: usize): void {
  Lanes.addSegment(MAGNITUDE, segment, batch, x, y);
}

function addSquares(segment: Segment, batch: usize, x: usize, y: usize): void {
  Lanes.addSegment(SQUARE, segment, batch, x, y);
}

function applyChunk(task: i32): void {
  const cells = changetype<PackedCells>(argument<usize>(0));
  const x = argument<usize>(1);
  const y = argument<usize>(2);
  const factor = argument<f64>(3);
  const kind = argument<i32>(4);
  const add = kind == PRODUCT ? addProducts : kind == MAGNITUDE ? addMagnitudes : addSquares;
  const rowBytes = cells.width << 2;
  const localX = scratch;
  const localY = localX + (cells.width << 6);
  const first = load<i32>(cells.chunks + (task << 2)) * cells.chunkSize;

  for (
    let cell = first, end = min(first + cells.chunkSize, cells.count);
    cell < end;
    cell += LANES
  ) {
    const laneBytes = (<usize>min(LANES, end - cell)) << 3;
    const dofs = cells.dofs + <usize>cell * rowBytes;
    for (let at = cells.inputs, stop = cells.inputsEnd; at < stop; at += 4) {
      let dof = dofs + (load<usize>(at) << 2);
      for (let to = localX + (load<usize>(at) << 6), last = to + laneBytes; to < last; to += 8) {
        store<f64>(to, load<f64>(x + (load<usize>(dof) << 3)));
        dof += rowBytes;
      }
    }
    for (let at = localY, stop = at + (cells.width << 6); at < stop; at += 16) {
      v128.store(at, f64x2.splat(0));
    }
    for (let n = 0; n < cells.segments; n++) {
      const at = changetype<usize>(cells) + offsetof<PackedCells>() + n * offsetof<Segment>();
      const segment = changetype<Segment>(at);
      add(segment, cell >> 3, localX, localY);
    }
    for (let at = cells.outputs, stop = cells.outputsEnd; at < stop; at += 4) {
      let dof = dofs + (load<usize>(at) << 2);
      for (
        let from = localY + (load<usize>(at) << 6), last = from + laneBytes;
        from < last;
        from += 8
      ) {
        const target = y + (load<usize>(dof) << 3);
        store<f64>(target, load<f64>(target) + factor * load<f64>(from));
        dof += rowBytes;
      }
    }
  }
}

/** yᵢ += factor·Σⱼ of Mᵢⱼ xⱼ, |Mᵢⱼ xⱼ| or |Mᵢⱼ² xⱼ|, by `kind`, for every cell. */
export function applyPackedCells(record: usize, x: usize, y: usize, factor: f64, kind: i32): void {
  setArgument<usize>(0, record);
  setArgument<usize>(1, x);
  setArgument<usize>(2, y);
  setArgument<f64>(3, factor);
  setArgument<i32>(4, kind);
  const cells = changetype<PackedCells>(record);
  for (let at = cells.colourStart, end = at + (cells.colours << 2); at < end; at += 4) {
    share(applyChunk, load<i32>(at), load<i32>(at, 4));
  }
}
