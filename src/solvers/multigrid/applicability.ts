// Which systems each kind of smoother can relax, by the roles and elements of their fields.
import type { Field } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { hasKnownTerms } from '../cellwise/known-terms.ts';
import type { SystemOutline } from '../definition.ts';
import { hasRole, withRole } from '../roles.ts';

const livesOnlyOn = ({ element }: Field, ...entities: number[]) =>
  element.dofsPerEntity.every((count, entity) => count === 0 || entities.includes(entity));

/** Linear displacements, perhaps with facet bubbles, RT0 or BDM1 fluxes, and constant pressures. */
export function isLowOrderThreeField(fields: readonly Field[]): boolean {
  const [[u], fluxes, pressures] = (['displacement', 'flux', 'pressure'] as const).map((role) =>
    withRole(fields, role),
  );
  if (!u || fluxes.length === 0 || fields.length !== 1 + 2 * fluxes.length) return false;
  const { dimension: d, dofsPerEntity, virtual } = u.element;
  return (
    d > 1 &&
    !virtual &&
    dofsPerEntity[0] === d &&
    dofsPerEntity[d - 1] <= 1 &&
    livesOnlyOn(u, 0, d - 1) &&
    fluxes.every((flux) => flux.element.degree === 1 && livesOnlyOn(flux, d - 1)) &&
    pressures.every(({ element }) => element.degree === 0)
  );
}

export function obstacleToCellwise({ fields }: SystemOutline): string | undefined {
  return isLowOrderThreeField(fields)
    ? undefined
    : 'Its kernels are for linear displacements with RT0 or BDM1 fluxes and constant pressures.';
}

export const hasCellwiseTerms = (system: System) =>
  isLowOrderThreeField(system.fields) && hasKnownTerms(system);

/** Vertex patches relax any fields that a coarser mesh can be interpolated from. */
export function obstacleToPatches({ fields }: SystemOutline): string | undefined {
  if (fields.some(({ element }) => element.virtual))
    return 'Virtual spaces on polygons have no coarser spaces inside them.';
  if (hasRole(fields, 'facetPressure'))
    return 'Pressures on facets cannot be interpolated to the new facets of a finer mesh.';
  return undefined;
}

export function obstacleToSegregated(system: SystemOutline): string | undefined {
  if (!hasRole(system.fields, 'displacement'))
    return 'It needs a solid and a flow to relax in turn.';
  return obstacleToPatches(system);
}

/** A patch of all fields needs its pressures to lie inside it, and to be held by its own fluxes. */
export const needsSegregation = (fields: readonly Field[]) =>
  hasRole(fields, 'displacement') &&
  (!hasRole(fields, 'flux') ||
    fields.some(({ multiplier, element }) => multiplier && element.dofsPerEntity[0] > 0));
