// The coefficients and measures of a method's terms, on one problem.
import * as algebra from '../fem/algebra/index.ts';
import type { Expression, Measure } from '../fem/algebra/index.ts';
import { leavesOf } from '../fem/algebra/scalars.ts';
import { largest, smallest } from '../fem/cell-values.ts';
import { interiorFacets } from '../mesh/interior-facets.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { unknownName } from '../refusals/suggest.ts';
import type { Term } from './check-terms.ts';
import { factorValue, networkOf, type Assignment, type Values } from './coefficients.ts';
import { type Method } from './method.ts';
import { type Factor } from './monomials.ts';
import { fail, type Span } from './syntax.ts';
import type { Vocabulary } from './vocabulary.ts';

export function evaluation<Context extends { mesh: Mesh }>(
  method: Method,
  vocabulary: Vocabulary<Context>,
  context: Context,
  constants: Readonly<Record<string, number>>,
  tau: number,
) {
  const { mesh } = context;
  const networks = vocabulary.networks(context);
  // Terms that share an array of cells or facets are merged, and mirror each other.
  const kept = new Map<string, unknown>();
  function once<T>(key: string, make: () => T): T {
    if (!kept.has(key)) kept.set(key, make());
    return kept.get(key) as T;
  }
  const values: Values = {
    networks,
    constant: (name) =>
      Object.hasOwn(constants, name)
        ? constants[name]
        : method.constants.find((each) => each.name === name)!.value,
    quantity: (name, i, j) =>
      name === 'tau'
        ? tau
        : once(`${name} ${i} ${j}`, () => vocabulary.quantities[name].value(context, i, j)),
  };

  /** Values by cell, or else an expression in lengths of the mesh. */
  function evaluated(factor: Factor, assignment: Assignment, at: Span): Expression {
    const x = factorValue(factor, assignment, values);
    const leaves = leavesOf(x)!;
    const hasSizes = leaves.some((leaf) => typeof leaf === 'string');
    if (hasSizes && leaves.some((leaf) => leaf instanceof Float64Array))
      fail(
        at,
        'coefficient',
        'Where materials differ between cells, a quotient, power or maximum holds coefficients alone, or lengths alone. Write it as a product of the two.',
      );
    const sample = hasSizes
      ? algebra.weightOf(x)({ h: 1, measure: 1, cellDiameter: 1, height: 1 })
      : algebra.cellValuesOf(x);
    if (![smallest(sample), largest(sample)].every((each) => Math.abs(each) < 1e150))
      fail(
        at,
        'not-finite',
        'A coefficient of this term has no finite value in this problem. Check for a division by zero, or the root of a negative number.',
      );
    return hasSizes ? algebra.power(x, 1) : sample;
  }

  const coefficients = (factors: [string, Factor][], assignment: Assignment, at: Span) =>
    factors
      .toSorted(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, factor]) =>
        once(`${key}^${factor.exponent}`, () => evaluated(factor, assignment, at)),
      );

  function measureOf(
    { domain: { name, group, word, index }, trial, test, at }: Term,
    assignment: Assignment,
  ): Measure {
    const groups = name === 'dx' ? mesh.regions : mesh.boundaries;
    if (group !== undefined && !groups.has(group))
      fail(
        at,
        'unknown-name',
        unknownName(name === 'dx' ? 'region' : 'boundary', group, groups.keys()),
      );
    if (name === 'dx') {
      const i = networkOf(test.index, assignment);
      return {
        cells: group,
        rule: word
          ? once(`dx ${word} ${i}`, () => vocabulary.rules[word].rule(context, i))
          : undefined,
      };
    }
    const inside = () => once('dS', () => interiorFacets(mesh));
    if (name === 'dK') return { cellBoundaries: true, facets: word ? inside() : undefined };
    if (name === 'ds') {
      const i = networkOf(index, assignment);
      const facets = () =>
        word ? vocabulary.boundaries[word].facets(context, i) : mesh.exteriorFacets();
      return { facets: group ?? once(`ds ${word} ${i}`, facets) };
    }
    const { facetsOfNetworks } = vocabulary;
    const isFluid = facetsOfNetworks && [trial, test].some(({ field }) => field.kind.perNetwork);
    const facets = isFluid ? once('dS of networks', () => facetsOfNetworks(context)) : inside();
    return { facets, across: word as Measure['across'] };
  }

  return { once, coefficients, measureOf };
}
