import type { Arena } from '../../kernels/heap.ts';
import { call, coefficients, withRecord } from './records.ts';
import type { LevelForm } from './form.ts';
import type { Grid } from './grid.ts';
import type { Unknowns } from './unknowns.ts';

/** The record of a network's groups of fluxes; see kernels/assembly/cellwise/fluxes.ts. */
export function fluxesOf(
  { form, grid, unknowns }: { form: LevelForm; grid: Grid; unknowns: Unknowns },
  network: number,
  arena: Arena,
): Int32Array {
  const { resistivity, leakage, drains } = form.flows[network];
  const groupCount = form.isHybrid ? grid.cellCount : grid.vertexCount;
  const [start, inverseStart] = [arena.i32(groupCount + 1), arena.i32(groupCount + 1)];
  const scratch = arena.child();
  // For each drain, the number of the second cell's facet, as `Space` counts them. Cuts come first.
  const cuts = scratch.i32(grid.facetCount);
  drains.forEach((facet, n) => (cuts[facet] = grid.facetCount + n));
  call('countFluxes', unknowns.record, network, cuts, start, inverseStart);
  const count = start[groupCount];
  const { record } = withRecord(
    {
      groupCount,
      start,
      inverseStart,
      inverses: arena.f64(inverseStart[groupCount] + 1),
      dofs: arena.uninitialisedI32(count),
      shares: arena.uninitialisedF64(count),
      ends: arena.uninitialisedI32(2 * count),
    },
    arena,
  );
  const resistances = new Float64Array(leakage.length > 0 ? grid.facetCount : 0);
  for (const { facets, resistance } of leakage)
    for (const f of facets) resistances[f] += resistance;
  call(
    'groupFluxes',
    unknowns.record,
    record,
    network,
    cuts,
    coefficients(resistivity, scratch),
    resistivity.length,
    coefficients([leakage.length > 0 ? resistances : 0], scratch),
    scratch.f64(grid.facetCount),
  );
  scratch.dispose();
  return record;
}
