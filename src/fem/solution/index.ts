import { CellGeometry } from '../../mesh/geometry.ts';
import { cellsHolding } from '../../mesh/locate.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../refusals/errors.ts';
import { group } from '../algebra/collect.ts';
import { checked, fieldsIn, integralsOf, isCellValues, over, sum } from '../algebra/index.ts';
import type { Expression, Integral, Measure, WeakForm } from '../algebra/index.ts';
import type { CellValues } from '../cell-values.ts';
import { weighByRadius } from '../measure.ts';
import { facetRule, simplexRule, vertexRule } from '../quadrature.ts';
import type { Space } from '../space.ts';
import type { Side } from './pointwise.ts';
import { samplerOf } from './sampler.ts';

const HIGHEST_DEGREE = 20;

/** The degree of a rule for the expression. A function of position counts as a polynomial of degree `data`. */
function degreeOf(x: Expression, data: number): number {
  if (isCellValues(x)) return 0;
  if ('evaluate' in x) return x.constant ? 0 : data;
  if ('element' in x) return x.element.degree;
  if (x.kind === 'test' || x.kind === 'size') return 0;
  if (x.kind === 'operator' || x.kind === 'named') return degreeOf(x.of, data);
  if (x.kind === 'power') return Math.ceil(Math.abs(x.exponent)) * degreeOf(x.base, data);
  const degrees = x.of.map((each) => degreeOf(each, data));
  return x.kind === 'product' ? degrees.reduce((a, b) => a + b, 0) : Math.max(...degrees);
}

/** Where a measure integrates. A facet is seen from its first cell, unless only the second is `preferred`. */
function* sidesOf(mesh: Mesh, measure: Measure, preferred: (cell: number) => boolean) {
  const corners = mesh.dimension + 1;
  const geometry = new CellGeometry(mesh);
  const cells = group(mesh, 'regions', measure.cells) ?? indexRange(mesh.cellCount);
  const facets = group(mesh, 'boundaries', measure.facets);
  const seenFrom = (side: number, normal?: number[]): Side => {
    const [cell, facet] = [Math.floor(side / corners), side % corners];
    return { cell, facet, normal: normal ?? geometry.moveTo(cell).outwardNormal(facet) };
  };
  if (measure.cellBoundaries) {
    const listed = facets && new Set(facets);
    for (const cell of cells) {
      for (let side = cell * corners; side < (cell + 1) * corners; side++)
        if (listed?.has(mesh.facets.ofCell[side]) ?? true) yield seenFrom(side);
    }
  } else if (facets) {
    const isPreferred = (side: number) => side >= 0 && preferred(Math.floor(side / corners));
    for (const facet of facets) {
      const pair = [...mesh.facetSides.subarray(2 * facet, 2 * facet + 2)];
      const [first, second] = !isPreferred(pair[0]) && isPreferred(pair[1]) ? pair.reverse() : pair;
      const side = seenFrom(first);
      yield second < 0 ? side : { ...side, beyond: seenFrom(second, side.normal) };
    }
  } else for (const cell of cells) yield { cell } as Side;
}

/**
 * A computed solution at one time. It evaluates and integrates any expression of the algebra of
 * forms, in which a field stands for its computed function. It stays valid after its run has ended.
 */
export class Solution {
  readonly mesh: Mesh;
  /** By name, such as `u`, `w1` and `p1`. Each is zero where it does not live. */
  readonly fields: Record<string, Expression> = {};

  constructor(
    /** It numbers the `unknowns`. */
    readonly space: Space,
    readonly unknowns: Float64Array,
    readonly time = 0,
    /** In poroelasticity `mu` and `lambda`, and `k1`, `alpha1` and `storage1` for the first network. */
    readonly coefficients: Record<string, CellValues> = {},
  ) {
    this.mesh = space.mesh;
    for (const field of space.fields) {
      const earlier = this.fields[field.name];
      this.fields[field.name] = earlier ? sum(earlier, field) : field;
    }
  }

  /** Whether each of the expression's fields, or a piece of it by the same name, lives in a cell. */
  private livesIn(expression: Expression): (cell: number) => boolean {
    const fields = fieldsIn(expression);
    return (cell) =>
      fields.every(({ name }) =>
        fields.some((piece) => piece.name === name && (piece.support?.(this.mesh)[cell] ?? 1)),
      );
  }

  /** The components at a point, a tensor's by rows. Where cells meet, the value is that of one of them. */
  at(expression: Expression, point: readonly number[]): number[] {
    const { space, unknowns: x, time, mesh } = this;
    if (point.length !== mesh.dimension) refuse('', `Give ${mesh.dimension} coordinates.`);
    const [found, lives] = [cellsHolding(mesh, point), this.livesIn(checked(expression))];
    if (found.length === 0) refuse('', `The point (${point.join(', ')}) lies outside the mesh.`);
    const { cell, barycentric } = found.find(({ cell }) => lives(cell)) ?? found[0];
    const sampling = { space, x, time, points: [[barycentric]], onFacets: false };
    return [...samplerOf(expression, sampling).sample({ cell })];
  }

  /** The sum of integrals of scalars, such as `dx(p)` or `ds('top')(normalPart(w))`. */
  integrate(form: WeakForm): number {
    if (typeof form === 'object' && ('kind' in form || 'element' in form))
      refuse('', "Say where to integrate, as in dx(p) or ds('top')(p).");
    return integralsOf(form).reduce((total, integral) => total + this.integral(integral), 0);
  }

  /** The L² norm, over the whole mesh or a part such as `{ cells: 'clay' }` or `{ facets: 'top' }`. */
  norm(expression: Expression, where: Measure = {}): number {
    return Math.sqrt(this.integral(over(where)(expression), true));
  }

  private integral({ measure, integrand }: Integral, isSquared = false): number {
    const { space, unknowns: x, time, mesh } = this;
    const d = mesh.dimension;
    if (measure.point || (measure.rule && measure.rule !== 'vertex'))
      refuse('', 'A solution is integrated over cells or facets, exactly or by the vertex rule.');
    const onFacets = measure.facets !== undefined || !!measure.cellBoundaries;
    const data = 2 + Math.max(1, ...fieldsIn(integrand).map(({ element }) => element.degree));
    const exact = (isSquared ? 2 : 1) * degreeOf(integrand, data) + Number(!!mesh.axisymmetric);
    const degree = Math.min(exact, HIGHEST_DEGREE);
    const rules = (onFacets ? [...indexRange(d + 1)] : [undefined]).map((facet) => {
      if (measure.rule) return vertexRule(d, facet);
      return facet === undefined ? simplexRule(d, degree) : facetRule(d, facet, degree);
    });
    const points = rules.map((rule) => rule.points);
    const { size, sample } = samplerOf(integrand, { space, x, time, points, onFacets });
    if (size > 1 && !isSquared)
      refuse('', `The integrand has ${size} components. Integrate each component(…, k) of it.`);

    const geometry = new CellGeometry(mesh);
    const radial = new Float64Array(points[0].length);
    let total = 0;
    for (const side of sidesOf(mesh, measure, this.livesIn(integrand))) {
      const [cell, rule] = [geometry.moveTo(side.cell), rules[side.facet ?? 0]];
      const weights = mesh.axisymmetric ? weighByRadius(cell, rule, radial) : rule.weights;
      const values = sample(side);
      let mean = 0;
      for (let q = 0, at = 0; q < weights.length; q++) {
        for (let k = 0; k < size; k++, at++)
          mean += weights[q] * (isSquared ? values[at] ** 2 : values[at]);
      }
      total += mean * (side.facet === undefined ? cell.volume : cell.facetArea(side.facet));
    }
    return total;
  }
}
