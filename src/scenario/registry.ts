// Everything that a scenario can choose. Menus, validation, `list` and the conformance tests read it.
import * as registered from '../physics/poroelasticity/schemes/index.ts';
import type { Scheme } from '../physics/poroelasticity/schemes/scheme.ts';

export { smoothers } from '../solvers/multigrid/smoothers.ts';
export { solvers } from '../solvers/strategies.ts';

/** The order of menus. Other families follow. */
const FAMILIES = [
  'Three fields, low order',
  'Two fields',
  'Total pressure',
  'Conservative, in H(div)',
  'Porous and elastic regions',
  'Virtual elements',
];

const rank = ({ family = '' }: Scheme) =>
  FAMILIES.includes(family) ? FAMILIES.indexOf(family) : FAMILIES.length;

/** By family, then by name. */
export const schemes: Record<string, Scheme> = Object.fromEntries(
  Object.entries(registered).sort(([a, s], [b, t]) => rank(s) - rank(t) || (a < b ? -1 : 1)),
);
