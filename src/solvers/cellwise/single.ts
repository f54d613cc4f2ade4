// Sweeps in single precision, which have four SIMD lanes and read half as much from memory. See
// kernels/assembly/cellwise/single.
import { heapUsage, MEMORY_LIMIT, type Arena } from '../../kernels/heap.ts';
import { call, withRecord } from './records.ts';
import type { StepLevel } from './step-level.ts';

/** Improves x towards A x = b by so many passes, each of which sweeps every chunk `repeats` times. */
export type Relax = (b: Float64Array, x: Float64Array, passes: number[]) => void;

/** Rounding may be magnified so much, which leaves two of the seven digits. */
const MAGNIFICATION = 1e5;
/** A load whose scaled norm is within this factor of 1 is far from both ends of the range. */
const RANGE = 1e6;
/** The numbers in a `Chunk`, and the rows in a slice of convert.ts. */
const [CHUNK_WORDS, SLICE] = [6, 4096];

/** The share of the memory that may be in use with the copy. */
const ROOM = 0.9;

/**
 * The part of the copy that does not depend on the step. Undefined if the copy would not leave `reserve`
 * bytes free.
 */
export function packLevel({ level, scaling }: StepLevel, reserve: number, lasting: Arena) {
  const fits = (bytes: number) => heapUsage().inUse + bytes + reserve < ROOM * MEMORY_LIMIT;
  if (!fits(0)) return undefined;
  const arena = lasting.child();
  const { size, chunkStarts } = level.unknowns;
  const chunkCount = level.schedule.items.length;
  const chunks = arena.i32(CHUNK_WORDS * (chunkCount + 1));
  const slots = arena.i32(size + 1);
  const rows = arena.uninitialisedI32(4 * (size + chunkCount + 1));
  const plan = { level: level.rows, chunkCount, chunkStarts, chunks, slots, rows };
  call('planLayout', withRecord(plan, arena).record);
  const [slotCount, , , , solidBytes, flowBytes] = chunks.subarray(-CHUNK_WORDS);
  arena.shorten(rows, slotCount);
  if (!fits(8 * slotCount + solidBytes + flowBytes)) return void arena.dispose();
  const [state, loads, solid] = [slotCount, slotCount, solidBytes / 4].map((n) => arena.i32(n));
  const { record } = withRecord({ ...plan, state, loads, solid }, arena);
  for (let chunk = 0; chunk < chunkCount; chunk++)
    call('packSolid', record, chunk, scaling.scales, scaling.weights);
  return { record, chunkCount, flowBytes };
}

/**
 * Undefined if some cell's block is too close to singular for single precision, as it is where
 * several networks neither store nor conduct. `residual` is overwritten in each call.
 */
export function singleSweeps(
  step: StepLevel,
  { record, chunkCount, flowBytes }: NonNullable<ReturnType<typeof packLevel>>,
  omega: number,
  residual: Float64Array,
  arena: Arena,
): Relax | undefined {
  const { scales, weights } = step.scaling;
  const flow = arena.i32(flowBytes / 4);
  for (let chunk = 0; chunk < chunkCount; chunk++) {
    if (call('packFlow', record, chunk, step.record, flow, scales, weights) <= MAGNIFICATION)
      continue;
    arena.free(flow);
    return undefined;
  }
  const sums = arena.f64(2 * Math.ceil(step.size / SLICE));
  return (b, x, passes) => {
    call('roundVectors', record, scales, weights, x, 1, b, 1, sums);
    const [state, load] = [Math.sqrt(sums[0]), Math.sqrt(sums[1])];
    const unit = load + state / MAGNIFICATION;
    if (unit === 0) return;
    // A smooth x is far larger than its load, which rounding would drown. Its change is not.
    const isRounded = state < MAGNIFICATION * load && load < RANGE && load > 1 / RANGE;
    if (!isRounded) {
      step.residual(b, x, residual);
      call('roundVectors', record, scales, weights, x, 0, residual, 1 / unit, sums);
    }
    for (const repeats of passes) call('sweepPacked', record, step.record, flow, omega, repeats);
    call('widenState', record, weights, x, !isRounded, isRounded ? 1 : unit);
  };
}
