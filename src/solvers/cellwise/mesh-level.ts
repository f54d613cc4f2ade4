// All of a level that does not depend on the length of the step.
import type { CellValues } from '../../fem/cell-values.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { flowRows } from './flow-rows.ts';
import { fluxGroups, type FluxGroups } from './flux-groups.ts';
import { isHybridised, unfoldedModulus, type LevelForm } from './form.ts';
import { numberUnknowns, type Numbering } from './numbering.ts';
import { Rows } from './rows.ts';
import { heldUnknowns, solidRows } from './solid-rows.ts';

export interface MeshLevel {
  form: LevelForm;
  numbering: Numbering;
  /** λ₁ */
  unfolded: CellValues;
  /** 1 for the fixed components at vertices. */
  held: Uint8Array;
  /**
   * The matrix without the cells' own blocks of pressures, and with τ = 1 in the rows of the
   * networks. The rows of one vertex have the same columns.
   */
  matrix: SparseMatrix;
}

/** Somewhat more entries per cell than a usual mesh has, by dimension. */
const ENTRIES = { solid: [0, 0, 72, 175], hybrid: [0, 0, 17, 27], multipoint: [0, 0, 15, 80] };

function expectedEntries({ mesh, flows }: LevelForm): number {
  const kinds = flows.flatMap((flow) => (flow ? [isHybridised(flow)] : []));
  const perCell = kinds.reduce(
    (sum, isHybrid) => sum + ENTRIES[isHybrid ? 'hybrid' : 'multipoint'][mesh.dimension],
    ENTRIES.solid[mesh.dimension],
  );
  return perCell * mesh.cellCount;
}

/** The groups of fluxes are needed again on the finest level only. */
export function meshLevel(
  form: LevelForm,
  arena: Arena,
): { level: MeshLevel; fluxes: (FluxGroups | undefined)[] } {
  const numbering = numberUnknowns(form);
  const { size, firstTrace, firstCell } = numbering;
  const unfolded = unfoldedModulus(form);
  const held = heldUnknowns(form, numbering);
  const fluxes = form.flows.map((flow, network) => flow && fluxGroups(form, network, numbering));
  const rows = new Rows(size, size, expectedEntries(form), arena);
  const scratch = arena.child();
  const addSolid = solidRows(form, numbering, unfolded, held, scratch);
  const addFlows = fluxes.flatMap((groups) => (groups ? [flowRows(groups, size)] : []));
  for (let row = 0; row < size; row++) {
    const isSolid =
      row < firstCell ? row < firstTrace : (row - firstCell) % (1 + fluxes.length) === 0;
    if (isSolid) addSolid(row, rows);
    else for (let n = 0; n < addFlows.length; n++) addFlows[n](row, rows);
    rows.endRow();
  }
  scratch.dispose();
  return { level: { form, numbering, unfolded, held, matrix: rows.finish() }, fluxes };
}
