// One shared WebAssembly memory per JavaScript realm. Growing a shared memory leaves existing
// views valid, so ordinary typed arrays serve as handles and their byteOffset as the pointer.

const PAGE_BYTES = 65536;
const ALIGNMENT = 64;

/** The most that arenas may hold together. WebAssembly itself addresses 4.3 GB. */
export const MEMORY_LIMIT = 3e9;

export class OutOfMemoryError extends Error {
  override name = 'OutOfMemoryError';
}

interface Span {
  start: number;
  end: number;
}

let memory: WebAssembly.Memory | undefined;
/** Unused spans by ascending address. Page 0 holds the kernels' static data. */
const gaps: Span[] = [{ start: PAGE_BYTES, end: Infinity }];
/** Memory above this address has never been handed out, and so is still zero. */
let highWater = PAGE_BYTES;
let bytesInUse = 0;

export function sharedMemory(): WebAssembly.Memory {
  // Phones refuse to reserve the full 4 GiB of address space.
  for (let maximum = 65536; !memory; maximum /= 2) {
    try {
      memory = new WebAssembly.Memory({ initial: 1, maximum, shared: true });
    } catch (error) {
      if (maximum <= 2048) throw error;
    }
  }
  return memory;
}

function growTo(bytes: number): void {
  const missing = bytes - sharedMemory().buffer.byteLength;
  if (missing <= 0) return;
  try {
    // Growing is slow, so take 16 MiB at a time.
    sharedMemory().grow(256 * Math.ceil(missing / (256 * PAGE_BYTES)));
  } catch {
    throw new OutOfMemoryError(`This device cannot provide ${(bytes / 1e9).toFixed(1)} GB.`);
  }
}

export function describeExcess(bytes: number): string {
  const needed = Number((bytes / 1e9).toPrecision(2)).toLocaleString('en');
  return `This needs about ${needed} GB of memory, and the limit is ${MEMORY_LIMIT / 1e9} GB.`;
}

/** Throws if this many more bytes would pass the limit. */
export function checkRoom(bytes: number): void {
  const total = bytesInUse + bytes;
  if (total > MEMORY_LIMIT) throw new OutOfMemoryError(describeExcess(total));
}

const roundedUp = (bytes: number) => Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;

function allocate(bytes: number, zeroed: boolean): Span {
  checkRoom(bytes);
  const size = roundedUp(bytes);
  const index = gaps.findIndex((gap) => gap.end - gap.start >= size);
  const { start } = gaps[index];
  const end = start + size;
  growTo(end);
  if (end === gaps[index].end) gaps.splice(index, 1);
  else gaps[index].start = end;

  const clearFrom = zeroed ? start : end - ALIGNMENT;
  const clearTo = Math.min(end, highWater);
  if (clearTo > clearFrom) {
    // Shared memory is filled element by element, so the widest elements are the fastest.
    new Float64Array(sharedMemory().buffer, clearFrom, (clearTo - clearFrom) / 8).fill(0);
  }
  highWater = Math.max(highWater, end);
  bytesInUse += size;
  return { start, end };
}

function release({ start, end }: Span): void {
  bytesInUse -= end - start;
  const index = gaps.findIndex((gap) => gap.start >= end);
  if (gaps[index].start === end) gaps[index].start = start;
  else gaps.splice(index, 0, { start, end });
  if (index > 0 && gaps[index - 1].end === start) {
    gaps[index - 1].end = gaps[index].end;
    gaps.splice(index, 1);
  }
}

/** Bytes that arenas hold now, and the most address space they have ever covered. */
export function heapUsage(): { inUse: number; peak: number } {
  return { inUse: bytesInUse, peak: highWater };
}

/** Owns arrays in the kernels' memory and frees them together. Arrays start as zeros. */
export class Arena {
  private readonly spans = new Map<number, Span>();
  private readonly children: Arena[] = [];

  private take(bytes: number, zeroed = true): number {
    const span = allocate(bytes, zeroed);
    this.spans.set(span.start, span);
    return span.start;
  }

  f64(length: number): Float64Array {
    const start = this.take(8 * length);
    return new Float64Array(sharedMemory().buffer, start, length);
  }

  /** For large arrays that the caller overwrites entirely: only the padding is cleared. */
  uninitialisedF64(length: number): Float64Array {
    const start = this.take(8 * length, false);
    return new Float64Array(sharedMemory().buffer, start, length);
  }

  i32(length: number): Int32Array {
    const start = this.take(4 * length);
    return new Int32Array(sharedMemory().buffer, start, length);
  }

  uninitialisedI32(length: number): Int32Array {
    const start = this.take(4 * length, false);
    return new Int32Array(sharedMemory().buffer, start, length);
  }

  /** Frees all of an array but its first entries. */
  shorten(array: Float64Array | Int32Array, length: number): void {
    const span = this.spans.get(array.byteOffset)!;
    const end = span.start + roundedUp(length * array.BYTES_PER_ELEMENT);
    if (end < span.end) release({ start: end, end: span.end });
    span.end = end;
  }

  copyOfF64(values: ArrayLike<number>): Float64Array {
    const array = this.uninitialisedF64(values.length);
    array.set(values);
    return array;
  }

  copyOfI32(values: ArrayLike<number>): Int32Array {
    const start = this.take(4 * values.length, false);
    const array = new Int32Array(sharedMemory().buffer, start, values.length);
    array.set(values);
    return array;
  }

  /** An arena that can be disposed early, and at the latest with this one. */
  child(): Arena {
    const child = new Arena();
    this.children.push(child);
    return child;
  }

  /** Frees another arena with this one, if its owner has not done so before. */
  adopt(other: Arena): void {
    this.children.push(other);
  }

  free(array: ArrayBufferView): void {
    const span = this.spans.get(array.byteOffset);
    if (!span) throw new Error('The array does not belong to this arena.');
    this.spans.delete(span.start);
    release(span);
  }

  dispose(): void {
    for (const child of this.children.splice(0)) child.dispose();
    for (const span of this.spans.values()) release(span);
    this.spans.clear();
  }
}

/** Calls `work` with an arena that is disposed when it returns or throws. */
export function withArena<T>(work: (arena: Arena) => T): T {
  const arena = new Arena();
  try {
    return work(arena);
  } finally {
    arena.dispose();
  }
}
