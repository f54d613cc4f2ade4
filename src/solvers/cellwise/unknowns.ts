import { vertexConditions } from '../../fem/vertex-conditions.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { LevelForm } from './form.ts';
import type { Grid } from './grid.ts';
import { call, withRecord } from './records.ts';

export type Unknowns = ReturnType<typeof unknownsOf>;

/** The axes of each constrained vertex as a 3 × 3 matrix, with zeros for those that are fixed. */
function framesOf({ mesh, constraints }: LevelForm, grid: Grid, arena: Arena) {
  const d = mesh.dimension;
  const conditions = vertexConditions(mesh, constraints);
  const frameOf = arena.i32(mesh.vertexCount).fill(-1);
  const frames = arena.f64(9 * conditions.length);
  conditions.forEach(({ vertex, demands }, n) => {
    const axes = mesh.vertexAxes.get(vertex);
    frameOf[grid.vertexRank[vertex]] = 9 * n;
    for (let a = 0; a < d; a++) {
      if (demands.some(({ axis }) => axis === a)) continue;
      if (axes) frames.set(axes.slice(a * d, a * d + d), 9 * n + 3 * a);
      else frames[9 * n + 4 * a] = 1;
    }
  });
  return { frameOf, frames };
}

/** The numbering of a level; see kernels/assembly/cellwise/unknowns.ts. */
export function unknownsOf(form: LevelForm, grid: Grid, arena: Arena) {
  const { facetCount, vertexCount, chunkSize } = grid;
  const unknowns = withRecord(
    {
      firstBubble: 0,
      firstTrace: 0,
      firstCell: 0,
      size: 0,
      grid: grid.record,
      networks: form.flows.length,
      isHybrid: form.isHybrid,
      porous: arena.copyOfI32(form.porous),
      bubbles: arena.uninitialisedI32(facetCount),
      traces: arena.uninitialisedI32(form.flows.length * facetCount),
      ...framesOf(form, grid, arena),
      chunkStarts: arena.i32(4 * (Math.ceil(vertexCount / chunkSize) + 1)),
    },
    arena,
  );
  const scratch = arena.child();
  const hasBubble = scratch.i32(facetCount).fill(Number(form.bubbles !== 'none'));
  for (const facet of form.heldBubbles) hasBubble[facet] = 0;
  const sealed = scratch.i32(unknowns.traces.length);
  form.flows.forEach((flow, i) => {
    for (const facets of flow.sealed)
      for (const facet of facets) sealed[i * facetCount + facet] = 1;
    for (const facet of flow.drains) sealed[i * facetCount + facet] = -1;
  });
  call('numberUnknowns', unknowns.record, hasBubble, sealed);
  scratch.dispose();
  const [firstBubble, firstTrace, firstCell, size] = unknowns.record;
  return { ...unknowns, firstBubble, firstTrace, firstCell, size };
}
