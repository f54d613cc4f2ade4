import { threadCount } from '../../kernels/threads.ts';
import type { SparseMatrix } from '../sparse.ts';
import { assemblyTree, type AssemblyTree } from './assembly-tree.ts';
import { frontEntries, frontFlops } from './cost.ts';
import { dissectionStages } from './dissection.ts';
import { describeFronts, ownUnknowns, type Fronts } from './fronts.ts';
import { compressedGraph, type Graph } from './graph.ts';
import { minimumFill, type EliminationTree } from './minimum-fill.ts';
import { outlineGraph, placeRows, type Outline } from './outline.ts';
import { schedule } from './schedule.ts';

/** What follows from a matrix's pattern. Pivots that have to be delayed add to the figures. */
export interface Analysis {
  /** Entries of L and D. */
  factorEntries: number;
  flops: number;
  /** The most kernel memory that `factorise` holds at once, with the present number of threads. */
  peakBytes: number;
  fronts: Fronts;
  /** The pattern itself, by which `factorise` recognises a matrix that does not fit. */
  pattern: Pick<SparseMatrix, 'rowStart' | 'columnIndex'>;
}

/** Above this, dissection saves about as much time in one factorisation as it takes. */
const FLOPS_PER_EDGE_WORTH_DISSECTING = 15_000;
/** In a plane, minimum fill comes within a third of it. */
const PLANAR_FLOPS_PER_EDGE = 60_000;

function treeFlops({ groups, pivots, border }: EliminationTree): number {
  return groups.reduce((sum, group) => sum + frontFlops(pivots[group], border[group]), 0);
}

function chooseOrdering(graph: Graph, isPlanar = false): EliminationTree {
  const greedy = minimumFill(graph);
  const flops = treeFlops(greedy);
  const worthwhile = isPlanar ? PLANAR_FLOPS_PER_EDGE : FLOPS_PER_EDGE_WORTH_DISSECTING;
  if (flops <= worthwhile * (graph.neighbours.length + graph.size)) return greedy;
  const dissected = minimumFill(graph, dissectionStages(graph));
  return treeFlops(dissected) < flops ? dissected : greedy;
}

function order(matrix: SparseMatrix, outline?: Outline): AssemblyTree {
  if (outline) {
    const { tree, nodeOf } = placeRows(
      outline,
      chooseOrdering(outlineGraph(outline), outline.isPlanar),
    );
    return assemblyTree(tree, nodeOf);
  }
  const graph = compressedGraph(matrix);
  return assemblyTree(chooseOrdering(graph), graph.nodeOf);
}

/** Orders the unknowns and lays out the factorisation, for any values on this pattern. */
export function analyse(matrix: SparseMatrix, outline?: Outline): Analysis {
  const fronts = describeFronts(matrix, order(matrix, outline));
  let factorEntries = 0;
  let flops = 0;
  fronts.borderSize.forEach((border, front) => {
    factorEntries += frontEntries(ownUnknowns(fronts, front), border);
    flops += frontFlops(ownUnknowns(fronts, front), border);
  });

  const { entryRow, border, parent } = fronts;
  let peakBytes = 12 * entryRow.length + 8 * border.length + 48 * parent.length + 12 * matrix.rows;
  for (const job of schedule(fronts, threadCount()).flat()) {
    peakBytes += Math.ceil(job.factorBytes + job.stackBytes) + 1024;
  }
  const pattern = { rowStart: matrix.rowStart, columnIndex: matrix.columnIndex };
  return { factorEntries, flops, peakBytes, fronts, pattern };
}
