import type { Field } from '../../fem/space.ts';
import type { Plan } from '../definition.ts';
import { patchBytes } from '../memory.ts';
import { hasJumps, withRole } from '../roles.ts';
import { directBytes, sizeOf } from '../system-size.ts';

/** Bytes of AMG's matrices on all levels, for each entry of a block's cell matrices. */
const AMG_BYTES = 16;

/** The solid, the fluxes and the pressures are the blocks. A splitting keeps the last two together. */
export function blockBytes(plan: Plan, inner = 'exact', isSplitting = false): number {
  const { outline, refinements, matrices } = plan;
  const { dimension, cells } = plan.size;
  const solid = withRole(outline.fields, 'displacement', 'facetDisplacement');
  const flow = outline.fields.filter((field) => !solid.includes(field));
  const [fluxes, pressures] = [false, true].map((is) => flow.filter((f) => !f.multiplier !== is));
  const bytesOf = (fields: Field[], how: string) => {
    if (fields.length === 0) return 0;
    const size = sizeOf(fields, dimension, cells, hasJumps(fields));
    if (how === 'exact' || size.isHybridised) return directBytes(size);
    if (how !== 'amg' && refinements > 0 && !fields[0].multiplier) {
      return patchBytes(plan, fields) + 300 * size.unknowns;
    }
    return AMG_BYTES * size.local ** 2 * cells + 300 * size.unknowns;
  };
  const flowBytes =
    isSplitting && fluxes.length > 0
      ? bytesOf(flow, 'exact')
      : bytesOf(fluxes, inner) + bytesOf(pressures, inner);
  // The blocks have cell matrices of their own.
  return 2 * matrices.bytes + bytesOf(solid, inner) + flowBytes;
}
