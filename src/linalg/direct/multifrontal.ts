import { withArena, type Arena } from '../../kernels/heap.ts';
import { kernels } from '../../kernels/runtime.ts';
import { threadCount } from '../../kernels/threads.ts';
import type { SparseMatrix } from '../sparse.ts';
import { ownUnknowns, type Fronts } from './fronts.ts';
import type { Factorisation } from './factorisation.ts';
import { Job } from './job.ts';
import { schedule } from './schedule.ts';
import type { Factors } from './factors.ts';

interface FactorKernels {
  eliminateFronts(structure: number, jobs: number, count: number): void;
  chainPanels(fronts: number, count: number): number;
  substitute(firstPanel: number, x: number): void;
}

// The record Front of kernels/assembly/ldl-assembly.ts, by 32-bit words.
const FIRST_UNKNOWN = 0;
const OWN_UNKNOWNS = 1;
const BORDER_START = 2;
const BORDER_SIZE = 3;
const FIRST_CHILD = 4;
const NEXT_SIBLING = 5;
const FRONT_WORDS = 11;

/** Writes the tree for the kernels, and returns the address of each front. */
export function stageFronts(fronts: Fronts, arena: Arena): (front: number) => number {
  const { parent } = fronts;
  const records = arena.i32(FRONT_WORDS * parent.length);
  const base = records.byteOffset;
  const addressOf = (front: number) => base + 4 * FRONT_WORDS * front;
  for (let front = 0; front < parent.length; front++) {
    const at = FRONT_WORDS * front;
    records[at + FIRST_UNKNOWN] = fronts.firstUnknown[front];
    records[at + OWN_UNKNOWNS] = ownUnknowns(fronts, front);
    records[at + BORDER_START] = fronts.borderStart[front];
    records[at + BORDER_SIZE] = fronts.borderSize[front];
    if (parent[front] < 0) continue;
    const firstChild = FRONT_WORDS * parent[front] + FIRST_CHILD;
    records[at + NEXT_SIBLING] = records[firstChild];
    records[firstChild] = addressOf(front);
  }
  return addressOf;
}

/** Writes the record Structure with the entries of S A S, and returns its address. */
export function stageStructure(
  matrix: SparseMatrix,
  scale: Float64Array,
  fronts: Fronts,
  arena: Arena,
) {
  const { values, columnIndex } = matrix;
  const { order, border, rowInParent, entryStart, entryRow, entrySource } = fronts;
  const scaled = arena.uninitialisedF64(entrySource.length);
  for (let j = 0; j < order.length; j++) {
    for (let k = entryStart[j], end = entryStart[j + 1]; k < end; k++) {
      const source = entrySource[k];
      scaled[k] = values[source] * scale[columnIndex[source]] * scale[order[j]];
    }
  }
  const arrays = [border, rowInParent, entryStart, entryRow].map((array) => arena.copyOfI32(array));
  return arena.copyOfI32([...arrays, scaled].map((array) => array.byteOffset)).byteOffset;
}

/** P S A S Pᵀ = L D Lᵀ, with the factors in `arena`; nothing if a pivot is missing. */
export function eliminate(
  matrix: SparseMatrix,
  scale: Float64Array,
  fronts: Fronts,
  arena: Arena,
): (Factors & Pick<Factorisation, 'solveWithin'>) | undefined {
  const { eliminateFronts, chainPanels, substitute } = kernels<FactorKernels>();
  const { order } = fronts;
  const work = arena.f64(order.length);
  let largestInverse = 0;

  const firstPanel = withArena((temporaries) => {
    const addressOf = stageFronts(fronts, temporaries);
    const structure = stageStructure(matrix, scale, fronts, temporaries);
    for (const phase of schedule(fronts, threadCount())) {
      let jobs = phase.map((plan) => new Job(plan, addressOf, arena, temporaries));
      while (jobs.length > 0) {
        const list = temporaries.copyOfI32(jobs.map((job) => job.address));
        eliminateFronts(structure, list.byteOffset, jobs.length);
        largestInverse = Math.max(largestInverse, ...jobs.map((job) => job.largestInverse));
        if (!Number.isFinite(largestInverse)) return undefined;
        jobs = jobs.filter((job) => !job.finished);
        for (const job of jobs) job.resupply();
      }
    }
    return chainPanels(addressOf(0), fronts.parent.length);
  });

  if (firstPanel === undefined) return undefined;

  const scales = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) scales[i] = scale[order[i]];
  const solveAt = (places: Int32Array) => (b: Float64Array, x: Float64Array) => {
    for (let i = 0; i < places.length; i++) work[i] = scales[i] * b[places[i]];
    substitute(firstPanel, work.byteOffset);
    for (let i = 0; i < places.length; i++) x[places[i]] = scales[i] * work[i];
  };
  const solveWithin = (indices: Int32Array) => solveAt(order.map((i) => indices[i]));
  return { solve: solveAt(order), solveWithin, smallestPivot: 1 / largestInverse };
}
