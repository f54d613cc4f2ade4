import type { Arena } from '../../kernels/heap.ts';
import type { CycleLevel } from '../multigrid/cycle.ts';
import type { Parents } from './coarse-meshes.ts';
import { mobilityOf } from './form.ts';
import type { MeshLevel } from './mesh-level.ts';
import { call, coefficients, withRecord } from './records.ts';

function emptyMatrix(filledRows: number, rows: number, entries: number, arena: Arena) {
  const rowStart = arena.i32(rows + 2);
  const [columns, values] = [arena.uninitialisedI32(entries), arena.uninitialisedF64(entries)];
  return withRecord({ rows: filledRows, rowStart, columns, values }, arena);
}

const operatorOf = ({ record }: { record: Int32Array }) => ({
  addProduct: (x: Float64Array, y: Float64Array, factor = 1) =>
    void call('addSparseProduct', record, x, y, factor),
});

/** P and Pᵀ; see kernels/assembly/cellwise/transfer.ts. */
export function transferBetween(
  { form, grid, unknowns }: MeshLevel,
  { unknowns: coarse }: MeshLevel,
  { ofVertex, ofCell }: Parents,
  arena: Arena,
): CycleLevel['transfer'] {
  const { firstBubble, firstTrace, firstCell, size } = unknowns;
  const d = grid.dimension;
  const perCorner = d * firstBubble + (firstTrace - firstBubble) + 2 * (firstCell - firstTrace);
  const up = emptyMatrix(0, size, (d + 1) * perCorner + size - firstCell, arena);
  const scratch = arena.child();
  const parents = [scratch.copyOfI32(ofVertex), scratch.copyOfI32(ofCell)];
  const mobilities = coefficients(form.isHybrid ? form.flows.map(mobilityOf) : [], scratch);
  call('fillProlongation', unknowns.record, coarse.record, ...parents, mobilities, up.record);
  scratch.dispose();
  const entries = up.rowStart[size];
  arena.shorten(up.columns, entries);
  arena.shorten(up.values, entries);

  const down = emptyMatrix(coarse.size, coarse.size, entries, arena);
  call('fillTranspose', up.record, down.record);
  return { prolongation: operatorOf(up), restriction: operatorOf(down) };
}
