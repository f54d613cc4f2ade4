// Factorises and solves several matrices side by side, each on one thread of the team.
import { checkRoom, withArena, type Arena } from '../../kernels/heap.ts';
import { kernels } from '../../kernels/runtime.ts';
import type { SparseMatrix } from '../sparse.ts';
import { analyse } from './analysis.ts';
import { equilibrate } from './equilibrate.ts';
import { SingularMatrixError } from './errors.ts';
import { Job } from './job.ts';
import { stageFronts, stageStructure } from './multifrontal.ts';
import { SINGULAR_UNCERTAINTY, uncertainty } from './refinement.ts';
import { schedule } from './schedule.ts';

interface SubdomainKernels {
  eliminateSubdomains(list: number, count: number): void;
  substituteSubdomains(list: number, count: number): void;
  chainPanels(fronts: number, count: number): number;
}

// The record Subdomain of kernels/assembly/ldl-subdomains.ts, by 32-bit words.
const STRUCTURE = 0;
const JOB = 1;
const FIRST_PANEL = 2;
const VECTOR = 3;
const THREAD = 4;

export interface SubdomainFactors {
  /** xₙ ← Aₙ⁻¹ xₙ for every n. */
  solve(vectors: readonly Float64Array[]): void;
  /** The thread, from 0, that took each matrix in the factorisation or the last solve. */
  threads(): number[];
}

function memberFor(matrix: SparseMatrix, arena: Arena) {
  const { fronts, peakBytes } = analyse(matrix);
  const [record, work] = [arena.i32(THREAD + 1), arena.f64(matrix.rows)];
  record[VECTOR] = work.byteOffset;
  const [scale, { order }] = [equilibrate(matrix), fronts];
  const load = (b: Float64Array) => {
    for (let i = 0; i < order.length; i++) work[i] = scale[order[i]] * b[order[i]];
  };
  const unload = (x: Float64Array) => {
    for (let i = 0; i < order.length; i++) x[order[i]] = scale[order[i]] * work[i];
  };
  return { matrix, fronts, peakBytes, scale, record, load, unload };
}

type Member = ReturnType<typeof memberFor>;

const listOf = (members: { record: Int32Array }[], arena: Arena) =>
  arena.copyOfI32(members.map(({ record }) => record.byteOffset)).byteOffset;

/** Returns each one's smallest pivot. */
function eliminateAll(members: Member[], arena: Arena, temporaries: Arena): number[] {
  const { eliminateSubdomains, chainPanels } = kernels<SubdomainKernels>();
  const tasks = members.map(({ matrix, scale, fronts, record }) => {
    const addressOf = stageFronts(fronts, temporaries);
    const [[wholeTree]] = schedule(fronts, 1);
    const job = new Job(wholeTree, addressOf, arena, temporaries);
    record[STRUCTURE] = stageStructure(matrix, scale, fronts, temporaries);
    record[JOB] = job.address;
    return { record, job, chain: () => chainPanels(addressOf(0), fronts.parent.length) };
  });
  for (let open = tasks; open.length > 0;) {
    eliminateSubdomains(listOf(open, temporaries), open.length);
    if (open.some(({ job }) => !Number.isFinite(job.largestInverse)))
      throw new SingularMatrixError();
    open = open.filter(({ job }) => !job.finished);
    for (const { job } of open) job.resupply();
  }
  for (const { record, chain } of tasks) record[FIRST_PANEL] = chain();
  return tasks.map(({ job }) => 1 / job.largestInverse);
}

/** Throws SingularMatrixError if any of the symmetric matrices is singular. */
export function factoriseSubdomains(matrices: SparseMatrix[], arena: Arena): SubdomainFactors {
  const { substituteSubdomains } = kernels<SubdomainKernels>();
  const members = matrices.map((matrix) => memberFor(matrix, arena));
  checkRoom(members.reduce((sum, { peakBytes }) => sum + peakBytes, 0));
  const pivots = withArena((temporaries) => eliminateAll(members, arena, temporaries));

  members.forEach(({ matrix, scale, record, load, unload }, n) => {
    const [alone, thread] = [listOf([{ record }], arena), record[THREAD]];
    const solve = (b: Float64Array, x: Float64Array) => {
      load(b);
      substituteSubdomains(alone, 1);
      unload(x);
    };
    if (uncertainty(matrix, scale, { solve, smallestPivot: pivots[n] }) >= SINGULAR_UNCERTAINTY)
      throw new SingularMatrixError();
    record[THREAD] = thread;
  });

  const list = listOf(members, arena);
  return {
    solve(vectors) {
      members.forEach(({ load }, n) => load(vectors[n]));
      substituteSubdomains(list, members.length);
      members.forEach(({ unload }, n) => unload(vectors[n]));
    },
    threads: () => members.map(({ record }) => record[THREAD]),
  };
}
