import type { Arena } from '../../kernels/heap.ts';
import type { CycleLevel } from '../multigrid/cycle.ts';
import type { Parents } from './coarse-meshes.ts';
import { mobilityOf } from './form.ts';
import type { MeshLevel } from './mesh-level.ts';
import { call, coefficients, withRecord } from './records.ts';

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
  const most = (d + 1) * perCorner + size - firstCell;
  const rowStart = arena.i32(size + 2);
  const [columns, values] = [arena.uninitialisedI32(most), arena.uninitialisedF64(most)];
  const { record } = withRecord({ rows: 0, rowStart, columns, values }, arena);
  const scratch = arena.child();
  const parents = [scratch.copyOfI32(ofVertex), scratch.copyOfI32(ofCell)];
  const moduli = coefficients([form.twiceMu], scratch);
  const mobilities = coefficients(form.isHybrid ? form.flows.map(mobilityOf) : [], scratch);
  call('fillProlongation', unknowns.record, coarse.record, ...parents, moduli, mobilities, record);
  scratch.dispose();
  arena.shorten(columns, rowStart[size]);
  arena.shorten(values, rowStart[size]);
  return {
    prolongation: { addProduct: (x, y) => call('addSparseProduct', record, x, y, 1) },
    restriction: { addProduct: (x, y) => call('addRestriction', record, x, y) },
  };
}
