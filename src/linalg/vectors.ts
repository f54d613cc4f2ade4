// Operations on whole arrays from an Arena (not on subarrays: the kernels use the padding).
import { Arena } from '../kernels/heap.ts';
import { kernels } from '../kernels/runtime.ts';

interface VectorKernels {
  clear(length: number, y: number): void;
  copy(length: number, x: number, y: number): void;
  multiply(length: number, w: number, x: number, y: number): void;
  combine(length: number, count: number, xs: number, a: number, keep: number, y: number): void;
  dots(length: number, count: number, xs: number, y: number, sums: number): void;
}

/** Entries per slice in kernels/assembly/vectors.ts. */
const SLICE = 4096;
/** The most vectors in one call of `combine` or `dots`. */
const MAX_VECTORS = 256;

let workspace: { arena: Arena; pointers: Int32Array; numbers: Float64Array } | undefined;

/** Where the kernels find a vector. One from outside their memory would have them overwrite another. */
export function addressOf(vector: Float64Array): number {
  if (vector.buffer instanceof ArrayBuffer)
    throw new TypeError('This vector is not in the solvers’ memory. Make it with arena.f64(size).');
  return vector.byteOffset;
}

/** Puts the vectors' addresses where the kernels can read them, beside room for some numbers. */
function stage(vectors: readonly Float64Array[], room: number) {
  if (!workspace || workspace.numbers.length < room) {
    workspace?.arena.dispose();
    const arena = new Arena();
    const numbers = arena.f64(Math.max(room, 1 << 16));
    workspace = { arena, pointers: arena.i32(MAX_VECTORS), numbers };
  }
  workspace.pointers.set(vectors.map((vector) => addressOf(vector)));
  return workspace;
}

export function clear(y: Float64Array): void {
  kernels<VectorKernels>().clear(y.length, addressOf(y));
}

/** y = x */
export function copy(x: Float64Array, y: Float64Array): void {
  kernels<VectorKernels>().copy(y.length, addressOf(x), addressOf(y));
}

/** yᵢ = wᵢ xᵢ */
export function multiplyEntries(w: Float64Array, x: Float64Array, y: Float64Array): void {
  kernels<VectorKernels>().multiply(y.length, addressOf(w), addressOf(x), addressOf(y));
}

/** y = keep·y + Σⱼ factorsⱼ vectorsⱼ */
export function combine(
  factors: ArrayLike<number>,
  vectors: readonly Float64Array[],
  keep: number,
  y: Float64Array,
): void {
  const { pointers, numbers } = stage(vectors, factors.length);
  numbers.set(factors);
  kernels<VectorKernels>().combine(
    y.length,
    vectors.length,
    pointers.byteOffset,
    numbers.byteOffset,
    keep,
    addressOf(y),
  );
}

/** y = factor·y */
export function scale(factor: number, y: Float64Array): void {
  combine([0], [y], factor, y);
}

/** The products vectorsⱼ · y, in one pass over y. */
export function dots(vectors: readonly Float64Array[], y: Float64Array): number[] {
  const count = vectors.length;
  const { pointers, numbers } = stage(vectors, count * Math.ceil(y.length / SLICE));
  kernels<VectorKernels>().dots(
    y.length,
    count,
    pointers.byteOffset,
    addressOf(y),
    numbers.byteOffset,
  );
  return Array.from(numbers.subarray(0, count));
}

export function norm(y: Float64Array): number {
  return Math.sqrt(dots([y], y)[0]);
}
