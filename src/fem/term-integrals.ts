import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { valueIn, type CellValues } from './cell-values.ts';
import { combineCorners } from './directions.ts';
import { elementSize } from './element.ts';
import type { Operand, Term } from './forms.ts';
import { cellsByLocalFacet } from './functionals.ts';
import { evaluateAtPoints } from './point-function.ts';
import { facetRule, simplexRule, vertexRule, type Rule } from './quadrature.ts';
import { sizesOf } from './sizes.ts';
import { commonSupport } from './support.ts';
import { tableLength, tabulator, type Tabulator } from './tabulate.ts';

/** A term over each cell, or over the same local facet of each. */
export type CellTerm = Term & { localFacet?: number };

function within(inside: Uint8Array, coefficient: CellValues): CellValues {
  if (coefficient === 0) return 0;
  const values = new Float64Array(inside.length);
  for (let cell = 0; cell < inside.length; cell++)
    if (inside[cell]) values[cell] = valueIn(coefficient, cell);
  return values;
}

/**
 * What a term contributes within single cells. A term on facets becomes one per local facet, with
 * a coefficient of zero in the other cells.
 */
export function byCells(term: Term, mesh: Mesh): CellTerm[] {
  const { test, trial, facets } = term;
  const inside = commonSupport(mesh, test.field, trial.field);
  const isTwoSided = test.sides || trial.sides;
  if (!facets) {
    if (isTwoSided) throw new Error('A term with a jump or an average needs a list of facets.');
    const coefficient = inside ? within(inside, term.coefficient) : term.coefficient;
    if (!term.cellBoundaries) return [{ ...term, coefficient }];
    return Array.from({ length: mesh.dimension + 1 }, (_, localFacet) => ({
      ...term,
      coefficient,
      localFacet,
    }));
  }
  if (term.cellBoundaries) {
    const corners = mesh.dimension + 1;
    const coefficients = Array.from({ length: corners }, () => new Float64Array(mesh.cellCount));
    for (const facet of facets) {
      for (const side of mesh.facetSides.subarray(2 * facet, 2 * facet + 2)) {
        const cell = Math.floor(side / corners);
        if (side < 0 || (inside && !inside[cell])) continue;
        coefficients[side % corners][cell] = valueIn(term.coefficient, cell);
      }
    }
    return coefficients.map((coefficient, localFacet) => ({ ...term, coefficient, localFacet }));
  }
  const oneSided = isTwoSided
    ? facets.filter((facet) => mesh.facetSides[2 * facet + 1] < 0)
    : facets;
  return cellsByLocalFacet(mesh, oneSided, inside).flatMap((cells, localFacet) => {
    const coefficient = new Float64Array(mesh.cellCount);
    for (const cell of cells) coefficient[cell] = valueIn(term.coefficient, cell);
    return cells.length > 0 ? { ...term, coefficient, localFacet } : [];
  });
}

/** A coefficient that varies within a cell is integrated exactly up to this degree. */
const VARIATION_DEGREE = 3;

/** One for the factor r, and one more for the square of the hoop strain, which alone is no polynomial. */
export const AXISYMMETRIC_DEGREE = 2;

/** Exact for the product, unless the term is lumped. */
export function ruleFor(
  { test, trial, lumped, variation }: Term,
  facet?: number,
  axisymmetric = false,
): Rule {
  const degreeOf = (operand: Operand) => (operand.averaged ? 0 : operand.degree);
  const degree =
    degreeOf(test) +
    degreeOf(trial) +
    (variation ? VARIATION_DEGREE : 0) +
    (axisymmetric ? AXISYMMETRIC_DEGREE : 0);
  const { dimension } = test.field.element;
  if (test.size !== trial.size) throw new Error('The operands of a term differ in size.');
  if (lumped) return vertexRule(dimension, facet);
  return facet === undefined ? simplexRule(dimension, degree) : facetRule(dimension, facet, degree);
}

/** table[j·rows + i] = factor·testsᵢ·trialsⱼ, for rows of `width` numbers. */
export function multiplyTables(
  tests: Float64Array,
  trials: Float64Array,
  width: number,
  factor: number,
  symmetric: boolean,
  table: Float64Array,
): void {
  const rows = tests.length / width;
  for (let j = 0; j * width < trials.length; j++) {
    for (let i = symmetric ? j : 0; i < rows; i++) {
      let sum = 0;
      for (let k = 0; k < width; k++) sum += tests[i * width + k] * trials[j * width + k];
      table[j * rows + i] = sum * factor;
      if (symmetric) table[i * rows + j] = sum * factor;
    }
  }
}

/** Fills table[j·rows + i] with ∫ testᵢ·trialⱼ. */
export function termIntegrator(term: CellTerm, axisymmetric = false): Tabulator {
  const { test, trial, localFacet, weight, transform, variation } = term;
  const { points, weights } = ruleFor(term, localFacet, axisymmetric);
  const [tabulateTest, tabulateTrial] = [
    tabulator(test, points, weights),
    tabulator(trial, points),
  ];
  const tests = new Float64Array(tableLength(test, points));
  const trials = new Float64Array(tableLength(trial, points));

  return (cell, table) => {
    tabulateTest(cell, tests);
    tabulateTrial(cell, trials);
    if (variation) {
      const values = evaluateAtPoints(
        variation,
        points.map((point) => combineCorners(cell, point)),
        0,
      );
      for (let k = 0; k < tests.length; k++)
        tests[k] *= values[Math.floor(k / test.size) % points.length][0];
    }
    const measure = localFacet === undefined ? cell.measure : cell.facetMeasure(localFacet);
    const factor = weight ? measure * weight(sizesOf(cell, localFacet)) : measure;
    multiplyTables(tests, trials, points.length * test.size, factor, test === trial, table);
    transform?.(table, cell);
  };
}

/**
 * Returns a function giving the same over an interior facet, as tables[2·s + t] for the test
 * functions of side s and the trial functions of side t. Both sides meet the points in one order.
 */
export function pairIntegrator(mesh: Mesh, term: Term): (facet: number) => Float64Array[] {
  const { test, trial, weight } = term;
  if (term.transform) throw new Error('A term on interior facets cannot be transformed.');
  const corners = mesh.dimension + 1;
  const rules = Array.from({ length: corners }, (_, facet) =>
    ruleFor(term, facet, mesh.axisymmetric),
  );
  const sides = [false, true].map((inward) => ({
    cell: new CellGeometry(mesh),
    tabulateTest: rules.map(({ points, weights }) => tabulator(test, points, weights, inward)),
    tabulateTrial: rules.map(({ points }) => tabulator(trial, points, undefined, inward)),
    tests: new Float64Array(tableLength(test, rules[0].points)),
    trials: new Float64Array(tableLength(trial, rules[0].points)),
  }));
  const entries = elementSize(test.field.element) * elementSize(trial.field.element);
  const tables = Array.from({ length: 4 }, () => new Float64Array(entries));
  const width = rules[0].points.length * test.size;
  const share = (operand: Operand, side: number) => (operand.sides === 'jump' ? 1 - 2 * side : 0.5);

  return (facet) => {
    sides.forEach(({ cell, tabulateTest, tabulateTrial, tests, trials }, n) => {
      const side = mesh.facetSides[2 * facet + n];
      cell.moveTo(Math.floor(side / corners));
      tabulateTest[side % corners](cell, tests);
      tabulateTrial[side % corners](cell, trials);
    });
    const sizes = sizesOf(sides[0].cell, mesh.facetSides[2 * facet] % corners, sides[1].cell);
    const measure = sizes.measure * (weight?.(sizes) ?? 1);
    tables.forEach((table, pair) => {
      const [s, t] = [pair >> 1, pair & 1];
      const factor = measure * share(test, s) * share(trial, t);
      multiplyTables(sides[s].tests, sides[t].trials, width, factor, false, table);
    });
    return tables;
  };
}
