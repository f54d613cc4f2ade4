// What solvers read off the roles and elements of a system's fields.
import type { Field, Role } from '../fem/space.ts';

export const withRole = (fields: readonly Field[], ...roles: Role[]) =>
  fields.filter(({ role }) => role && roles.includes(role));

export const hasRole = (fields: readonly Field[], ...roles: Role[]) =>
  withRole(fields, ...roles).length > 0;

/** A displacement without unknowns on vertices is held together by jumps, unless it is hybridised. */
export const hasJumps = (fields: readonly Field[]) =>
  withRole(fields, 'displacement').some(({ element }) => element.dofsPerEntity[0] === 0) &&
  !hasRole(fields, 'facetDisplacement');

/** A fluid content shares a block with the pressures, which makes that block a saddle point. */
export const hasDefiniteBlocks = ({ fields }: { fields: readonly Field[] }) =>
  !hasRole(fields, 'content');
