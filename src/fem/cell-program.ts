// Turns terms into a program that integrates them over eight cells at once. An operand of an expanded
// basis is Σₘ Tₘ·m(λ) over monomials m, so that ∫ a·b = |T| Σₘₙ mean(m n) Aₘ·Bₙ. Around an axis
// a monomial may have the factor 1/r, and the means, which then have the factor 2πr, differ by cell.
import type { Arena } from '../kernels/heap.ts';
import {
  constant,
  LaneProgram,
  LANES,
  ONE,
  type Product,
  type Value,
} from '../linalg/lane-program.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { CellValues } from './cell-values.ts';
import { elementSize } from './element.ts';
import type { Expansion } from './expansion.ts';
import type { Operand } from './forms.ts';
import { radiusPoints } from './measure.ts';
import { basisOf, type ExpandedTerm, type MapEntry } from './operand-map.ts';
import { simplexRule, type Rule } from './quadrature.ts';
import { ruleFor } from './term-integrals.ts';

/** The tensor that multiplies each monomial. A monomial is named by its corners: '' is 1, '02' is λ₀λ₂, 'h2' is λ₂/r. */
type Polynomial = Map<string, (Value | undefined)[]>;

const HOOP = 'h';

/** Without its factors 1/r. */
function valueAt(monomial: string, point: Float64Array): number {
  let product = 1;
  for (const corner of monomial) if (corner !== HOOP) product *= point[Number(corner)];
  return product;
}

function meanOf(monomial: string, { points, weights }: Rule): number {
  return points.reduce((sum, point, q) => sum + weights[q] * valueAt(monomial, point), 0);
}

export class CellProgram extends LaneProgram {
  private readonly measure: Value;
  private readonly slopes: Value[];
  /** On an axisymmetric mesh: r at the corners, and 1/r at the points of some rules. */
  private readonly radii: Value[];
  private readonly inverseRadii = new Map<Rule, Value[]>();
  private readonly vectors = new Map<Expansion, Value[]>();
  private readonly coefficients = new Map<Float64Array, Value>();

  constructor(private readonly mesh: Mesh) {
    super();
    [this.measure, ...this.slopes] = this.inputs(1 + (mesh.dimension + 1) * mesh.dimension);
    this.radii = this.inputs(mesh.axisymmetric ? mesh.dimension + 1 : 0);
  }

  private inverseRadiiOf(rule: Rule): Value[] {
    if (!this.inverseRadii.has(rule)) this.inverseRadii.set(rule, this.inputs(rule.points.length));
    return this.inverseRadii.get(rule)!;
  }

  /** For each point of a rule, its weight times the monomial there, and around an axis times 2πr. */
  private weighted(monomial: string, rule: Rule): Product[][] {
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
  private moment(monomial: string, rule: Rule): Value | undefined {
    if (!this.mesh.axisymmetric) return constant(meanOf(monomial, rule));
    return this.sum(this.weighted(monomial, rule).flat());
  }

  /** The product, times the mean over the cell of a monomial of this degree. */
  private timesMean([factor, a, b]: Product, monomial: string, degree: number): Product {
    const { dimension: d, axisymmetric } = this.mesh;
    if (!axisymmetric) return [meanOf(monomial, simplexRule(d, degree)) * factor, a, b];
    const [overCentre] = this.inverseRadiiOf(simplexRule(d, 0));
    const moment = this.moment(monomial, simplexRule(d, degree + 1));
    return [factor, this.sum([[1, a, b]]), this.sum([[1 / (2 * Math.PI), moment, overCentre]])];
  }

  private vectorEntry(expansion: Expansion, m: number, c: number): Value | undefined {
    const { components, monomials } = expansion;
    const { usual } = monomials[m];
    if (usual && (components === 1 || this.mesh.vertexAxes.size === 0)) return constant(usual[c]);
    if (!this.vectors.has(expansion))
      this.vectors.set(expansion, this.inputs(monomials.length * components));
    return this.vectors.get(expansion)![m * components + c];
  }

  /** The operand of each basis function. */
  private expand(operand: Operand, map: MapEntry[]): Polynomial[] {
    const { field, size, averaged, degree } = operand;
    const expansion = basisOf(operand)!;
    const { dimension: d, components } = field.element;
    const sums = Array.from(
      { length: elementSize(field.element) },
      () => new Map<string, Product[][]>(),
    );
    const add = (to: number, name: string, product: Product) => {
      const own = sums[Math.floor(to / size)];
      const monomial = averaged ? '' : name;
      if (!own.has(monomial))
        own.set(
          monomial,
          Array.from({ length: size }, () => []),
        );
      own
        .get(monomial)!
        [to % size].push(averaged ? this.timesMean(product, name, degree) : product);
    };
    for (const { isGradient, isHoop, from, to, factor } of map) {
      if (isHoop && !this.mesh.axisymmetric) continue;
      const entry = isGradient ? Math.floor(from / d) : from;
      expansion.monomials.forEach(({ dof, corners }, m) => {
        if (dof !== Math.floor(entry / components)) return;
        const v = this.vectorEntry(expansion, m, entry % components);
        if (!isGradient) return add(to, (isHoop ? HOOP : '') + corners.join(''), [factor, v, ONE]);
        corners.forEach((i, k) =>
          add(to, corners.toSpliced(k, 1).join(''), [factor, v, this.slopes[i * d + (from % d)]]),
        );
      });
    }
    return sums.map(
      (own) =>
        new Map([...own].map(([name, tensor]) => [name, tensor.map((each) => this.sum(each))])),
    );
  }

  /** ∫ c testᵢ·trialⱼ at [j][i]. */
  integrals(term: ExpandedTerm): Product[][] {
    const { test, trial, maps } = term;
    const rule = ruleFor(term, undefined, this.mesh.axisymmetric);
    const tests = this.expand(test, maps[0]);
    const trials = test === trial ? tests : this.expand(trial, maps[1]);
    const weight = this.sum([[1, this.measure, this.coefficient(term.coefficient)]]);
    const table: Product[][] = [];
    trials.forEach((polynomial, j) => {
      // The mean of the trial function times a monomial.
      const moments: Polynomial = new Map();
      const momentWith = (m: string) => {
        if (!moments.has(m)) {
          const shares = [...polynomial].map(([n, tensor]) => ({
            share: this.moment(m + n, rule),
            tensor,
          }));
          const entry = (k: number) =>
            this.sum(shares.map(({ share, tensor }) => [1, tensor[k], share]));
          moments.set(
            m,
            Array.from({ length: test.size }, (_, k) => entry(k)),
          );
        }
        return moments.get(m)!;
      };
      table[j] = tests.map((own, i) => {
        if (test === trial && i < j) return table[i][j];
        const products = [...own].flatMap(([m, tensor]) =>
          tensor.map((a, k): Product => [1, a, a && momentWith(m)[k]]),
        );
        return [1, weight, this.sum(products)];
      });
    });
    return table;
  }

  /** ∫ f·operandᵢ by a rule, where samples[q·size + k] is f at its points. */
  loadIntegrals(operand: Operand, map: MapEntry[], rule: Rule, samples: Value[]): Product[] {
    const moment = (m: string, k: number) =>
      this.sum(
        this.weighted(m, rule).map((weight, q) => [
          1,
          samples[q * operand.size + k],
          this.sum(weight),
        ]),
      );
    return this.expand(operand, map).map((own) => {
      const products = [...own].flatMap(([m, tensor]) =>
        tensor.map((a, k): Product => [1, a, a && moment(m, k)]),
      );
      return [1, this.measure, this.sum(products)];
    });
  }

  private coefficient(values: CellValues): Value | undefined {
    if (typeof values === 'number') return constant(values);
    if (!this.coefficients.has(values)) this.coefficients.set(values, this.inputs(1)[0]);
    return this.coefficients.get(values);
  }

  /**
   * As `load`. `place` fills a lane's inputs for a cell, and `moveTo` all lanes for a batch of LANES cells,
   * of which the mesh's last cell pads the last. `spread` writes values to one lane of successive registers.
   */
  start(arena: Arena) {
    const { registers, run } = this.load(arena);
    const geometry = new CellGeometry(this.mesh);
    const vectors = [...this.vectors].map(([expansion, inputs]) => ({
      expansion,
      out: new Float64Array(inputs.length),
      first: LANES * inputs[0].register,
    }));
    const coefficients = [...this.coefficients].map(([values, { register }]) => ({
      values,
      at: LANES * register,
    }));
    const [measure, last] = [LANES * this.measure.register, this.mesh.cellCount - 1];
    const spread = (values: Float64Array, at: number) => {
      for (let k = 0; k < values.length; k++, at += LANES) registers[at] = values[k];
    };
    const inverseRadii = [...this.inverseRadii];
    const placeRadii = (lane: number) => {
      this.radii.forEach(({ register }, i) => {
        registers[LANES * register + lane] = geometry.corners[i * geometry.dimension];
      });
      for (const [{ points }, inputs] of inverseRadii) {
        for (let q = 0; q < points.length; q++)
          registers[LANES * inputs[q].register + lane] = 1 / geometry.radiusAt(points[q]);
      }
    };
    const place = (lane: number, cell: number) => {
      registers[measure + lane] = geometry.moveTo(cell).measure;
      spread(geometry.gradients, measure + LANES + lane);
      if (geometry.axisymmetric) placeRadii(lane);
      for (const { expansion, out, first } of vectors) {
        expansion.vectors(geometry, out);
        spread(out, first + lane);
      }
      for (const { values, at } of coefficients) registers[at + lane] = values[cell];
    };
    const moveTo = (batch: number) => {
      for (let lane = 0; lane < LANES; lane++) place(lane, Math.min(LANES * batch + lane, last));
    };
    return { spread, place, moveTo, run };
  }
}
