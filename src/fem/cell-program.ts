// Turns terms into a program that integrates them over eight cells at once. An operand of an expanded
// basis is Σₘ Tₘ·m(λ) over monomials m, so that ∫ a·b = |T| Σₘₙ mean(m n) Aₘ·Bₙ.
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
import { HOOP, MonomialMoments } from './monomial-moments.ts';
import { basisOf, type ExpandedTerm, type MapEntry } from './operand-map.ts';
import type { Rule } from './quadrature.ts';
import { ruleFor } from './term-integrals.ts';

/** The tensor that multiplies each monomial. A monomial is named by its corners: '' is 1, '02' is λ₀λ₂, 'h2' is λ₂/r. */
type Polynomial = Map<string, (Value | undefined)[]>;

export class CellProgram extends LaneProgram {
  private readonly measure: Value;
  private readonly slopes: Value[];
  private readonly means: MonomialMoments;
  private readonly vectors = new Map<Expansion, Value[]>();
  private readonly coefficients = new Map<Float64Array, Value>();

  constructor(private readonly mesh: Mesh) {
    super();
    [this.measure, ...this.slopes] = this.inputs(1 + (mesh.dimension + 1) * mesh.dimension);
    this.means = new MonomialMoments(this, mesh);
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
      const tensor = own.get(monomial)!;
      tensor[to % size].push(averaged ? this.means.timesMean(product, name, degree) : product);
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
            share: this.means.moment(m + n, rule),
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
        this.means
          .weighted(m, rule)
          .map((weight, q) => [1, samples[q * operand.size + k], this.sum(weight)]),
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
    const place = (lane: number, cell: number) => {
      registers[measure + lane] = geometry.moveTo(cell).measure;
      spread(geometry.gradients, measure + LANES + lane);
      if (geometry.axisymmetric) this.means.place(registers, lane, geometry);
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
