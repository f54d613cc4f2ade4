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
  /** For each entry its row, its column, and the row of its mirror image or else `width`. */
  entries!: usize;
  values!: usize;
}

const PRODUCT = 0;
const MAGNITUDE = 1;
const SQUARE = 2;

class Lanes {
  @inline static addTerm(kind: i32, y: usize, a: v128, x: v128): void {
    let term = f64x2.mul(a, x);
    if (kind == SQUARE) term = f64x2.mul(a, term);
    v128.store(y, f64x2.add(v128.load(y), kind == PRODUCT ? term : f64x2.abs(term)));
  }

  @inline static addPair(
    kind: i32,
    value: usize,
    xi: usize,
    xj: usize,
    yi: usize,
    yj: usize,
  ): void {
    const a = v128.load(value);
    Lanes.addTerm(kind, yi, a, v128.load(xj));
    Lanes.addTerm(kind, yj, a, v128.load(xi));
  }

  @inline static addSegment(kind: i32, segment: Segment, batch: usize, x: usize, y: usize): void {
    let value = segment.values + ((batch * segment.count) << 6);
    for (let at = segment.entries, end = at + 12 * segment.count; at < end; at += 12, value += 64) {
      const xi = x + (load<usize>(at) << 6);
      const xj = x + (load<usize>(at, 4) << 6);
      const yi = y + (load<usize>(at) << 6);
      const yj = y + (load<usize>(at, 8) << 6);
      Lanes.addPair(kind, value, xi, xj, yi, yj);
      Lanes.addPair(kind, value + 16, xi + 16, xj + 16, yi + 16, yj + 16);
      Lanes.addPair(kind, value + 32, xi + 32, xj + 32, yi + 32, yj + 32);
      Lanes.addPair(kind, value + 48, xi + 48, xj + 48, yi + 48, yj + 48);
    }
  }
}

function applyChunk(task: i32): void {
  const cells = changetype<PackedCells>(argument<usize>(0));
  const x = argument<usize>(1);
  const y = argument<usize>(2);
  const factor = argument<f64>(3);
  const kind = argument<i32>(4);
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
    for (let at = localY, stop = at + (cells.width << 6); at <= stop + 48; at += 16) {
      v128.store(at, f64x2.splat(0));
    }
    for (let n = 0; n < cells.segments; n++) {
      const at = changetype<usize>(cells) + offsetof<PackedCells>() + n * offsetof<Segment>();
      const segment = changetype<Segment>(at);
      if (kind == PRODUCT) Lanes.addSegment(PRODUCT, segment, cell >> 3, localX, localY);
      else if (kind == MAGNITUDE) Lanes.addSegment(MAGNITUDE, segment, cell >> 3, localX, localY);
      else Lanes.addSegment(SQUARE, segment, cell >> 3, localX, localY);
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
