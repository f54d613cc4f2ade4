// What a kind of physics lends the language: its roles, coefficients and data. `Context` is the
// problem with its fields, in which these words get their values.
import { size, spacing } from '../fem/algebra/index.ts';
import type { Expression, Measure, WeakForm } from '../fem/algebra/index.ts';
import type { CellValues } from '../fem/cell-values.ts';
import type { Field } from '../fem/space.ts';
import { strainedAxes } from '../mesh/axisymmetric.ts';
import { boxSides } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Unit } from './units.ts';

export interface Role<Context> {
  about: string;
  /** The usual names of the unknown and its test function. */
  names: [string, string];
  isVector?: boolean;
  isRequired?: boolean;
  perNetwork?: boolean;
  families: string[];
  unit: Unit;
  /** That of an integrand over cells in its equation, where loads decide it. */
  equationUnit?: Unit;
  /** One for each network; or, for a role of no network, those that add up to it. */
  fields(context: Context): Field[];
}

export interface Quantity<Context> {
  about: string;
  tex: string;
  unit: Unit;
  /** It belongs to a network, or to a pair of them. */
  indices?: 1 | 2;
  /** A length of the cell or facet, which vanishes as the mesh is refined. */
  isSize?: boolean;
  value(context: Context, i: number, j: number): Expression;
  /** Where it is a tensor, that or its inverse by rows. */
  tensor?(context: Context, i: number, isInverse: boolean): CellValues[] | undefined;
}

export interface FacetSet<Context> {
  about: string;
  tex: string;
  perNetwork?: boolean;
  facets(context: Context, i: number): Int32Array;
}

export interface NamedRule<Context> {
  about: string;
  tex: string;
  /** It integrates a field of one of these elements against its own test function. */
  elements?: string[];
  /** It takes the functions themselves, under no operator. */
  isOnValues?: boolean;
  /** What it adds to the unit of a term in a field of this role. */
  units?: Record<string, Unit>;
  rule(context: Context, i: number): Measure['rule'];
}

export interface NamedPart<Context> {
  about: string;
  /** Of the one weight that it takes, if any. */
  unit?: Unit;
  form(context: Context, weight: Expression): WeakForm;
}

export interface Vocabulary<Context extends { mesh: Mesh } = never> {
  roles: Record<string, Role<Context>>;
  quantities: Record<string, Quantity<Context>>;
  /** For ds(name). */
  boundaries: Record<string, FacetSet<Context>>;
  /** For dx(name). */
  rules: Record<string, NamedRule<Context>>;
  /** For `include name`. */
  parts: Record<string, NamedPart<Context>>;
  /** That of an integrand over cells in the matrix of a step. */
  blockUnit: Unit;
  networks(context: Context): number;
  /** The facets inside the part of the mesh where the fields of networks live. */
  facetsOfNetworks?(context: Context): Int32Array;
}

const length = (
  tex: string,
  about: string,
  value: (mesh: Mesh) => Expression,
): Quantity<{ mesh: Mesh }> => ({
  tex,
  about,
  unit: { m: 1 },
  isSize: true,
  value: ({ mesh }) => value(mesh),
});

/** L, the longest side of the domain's box. */
const longestSide = ({ mesh }: { mesh: Mesh }) => Math.max(...boxSides(mesh));

/** The quantities of every vocabulary. τ gets its value from the step. */
export const geometry: Record<string, Quantity<{ mesh: Mesh }>> = {
  h: length('h', 'The longest edge of the cell or facet', () => size('h')),
  h_cell: length('h_T', 'The longest edge of the cell; between two cells, the mean', () =>
    size('cellDiameter'),
  ),
  height: length('h_\\perp', 'The least height of the cell, over the facet if on one', () =>
    size('height'),
  ),
  spacing: length('h_\\square', '(d! |T|)^(1/d), the spacing of a grid; in cells only', (mesh) =>
    spacing(mesh.dimension),
  ),
  L: {
    tex: 'L',
    about: 'The longest side of the domain’s box',
    unit: { m: 1 },
    value: longestSide,
  },
  d: {
    tex: 'd',
    about: 'The dimension of the body: 3 if it is axisymmetric',
    unit: {},
    value: ({ mesh }) => strainedAxes(mesh),
  },
  dim: {
    tex: 'd_h',
    about: 'The dimension of the mesh',
    unit: {},
    value: ({ mesh }) => mesh.dimension,
  },
  tau: {
    tex: '\\tau',
    about: 'The time step; in blocks and splittings only',
    unit: { s: 1 },
    value: () => NaN,
  },
};

export const vertexRule: NamedRule<unknown> = {
  about: 'the vertex rule, which lumps a mass matrix',
  tex: '\\text{vertex}',
  rule: () => 'vertex',
};
