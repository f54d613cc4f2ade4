// The integrals of monomials over a cell, as values of a program. In the plane they are constants. Around
// an axis they have the factor 2πr, a monomial may have factors 1/r, and they differ by cell.
import {
  constant,
  LANES,
  ONE,
  type LaneProgram,
  type Product,
  type Value,
} from '../linalg/lane-program.ts';
import type { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { radiusPoints } from './measure.ts';
import { simplexRule, type Rule } from './quadrature.ts';

/** In the name of a monomial, a factor 1/r. */
export const HOOP = 'h';

/** Without its factors 1/r. */
function valueAt(monomial: string, point: Float64Array): number {
  let product = 1;
  for (const corner of monomial) if (corner !== HOOP) product *= point[Number(corner)];
  return product;
}

function meanOf(monomial: string, { points, weights }: Rule): number {
  return points.reduce((sum, point, q) => sum + weights[q] * valueAt(monomial, point), 0);
}

export class MonomialMoments {
  /** On an axisymmetric mesh: r at the corners, and 1/r at the points of some rules. */
  private readonly radii: Value[];
  private readonly inverseRadii = new Map<Rule, Value[]>();

  constructor(
    private readonly program: LaneProgram,
    private readonly mesh: Mesh,
  ) {
    this.radii = program.inputs(mesh.axisymmetric ? mesh.dimension + 1 : 0);
  }

  private inverseRadiiOf(rule: Rule): Value[] {
    if (!this.inverseRadii.has(rule))
      this.inverseRadii.set(rule, this.program.inputs(rule.points.length));
    return this.inverseRadii.get(rule)!;
  }

  /** For each point of a rule, its weight times the monomial there, and around an axis times 2πr. */
  weighted(monomial: string, rule: Rule): Product[][] {
    const hoops = monomial.split(HOOP).length - 1;
    const measured = radiusPoints(rule.points);
    return rule.points.map((point, q): Product[] => {
      const share = rule.weights[q] * valueAt(monomial, point);
      if (!this.mesh.axisymmetric) return [[share, ONE, ONE]];
      const swept = 2 * Math.PI * share;
      if (hoops === 0) return this.radii.map((radius, i) => [swept * measured[q][i], radius, ONE]);
      return [[swept, hoops === 1 ? ONE : this.inverseRadiiOf(rule)[q], ONE]];
    });
  }

  /** The integral of a monomial, over the cell's measure. */
  moment(monomial: string, rule: Rule): Value | undefined {
    if (!this.mesh.axisymmetric) return constant(meanOf(monomial, rule));
    return this.program.sum(this.weighted(monomial, rule).flat());
  }

  /** The product, times the mean over the cell of a monomial of this degree. */
  timesMean([factor, a, b]: Product, monomial: string, degree: number): Product {
    const { dimension: d, axisymmetric } = this.mesh;
    if (!axisymmetric) return [meanOf(monomial, simplexRule(d, degree)) * factor, a, b];
    const [overCentre] = this.inverseRadiiOf(simplexRule(d, 0));
    const moment = this.moment(monomial, simplexRule(d, degree + 1));
    return [
      factor,
      this.program.sum([[1, a, b]]),
      this.program.sum([[1 / (2 * Math.PI), moment, overCentre]]),
    ];
  }

  /** Fills one lane's inputs for a cell of an axisymmetric mesh. */
  place(registers: Float64Array, lane: number, cell: CellGeometry): void {
    this.radii.forEach(({ register }, i) => {
      registers[LANES * register + lane] = cell.corners[i * cell.dimension];
    });
    for (const [{ points }, inputs] of this.inverseRadii) {
      for (let q = 0; q < points.length; q++)
        registers[LANES * inputs[q].register + lane] = 1 / cell.radiusAt(points[q]);
    }
  }
}
