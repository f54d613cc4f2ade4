// The virtual elements of Tang, Liu, Zhang and Feng (2020). A virtual function is known by its trace
// and a few moments, and forms see it through the projections that follow from those.
import { dot } from '../../linalg/plain-vectors.ts';
import { emptyBasis, type Element } from '../element.ts';
import {
  monomialCount,
  polynomial,
  SIMPSON,
  slope,
  UNITS,
  type Polygon,
  type Polynomial,
} from './polygon.ts';
import type { Projection, VirtualElement } from './virtual-element.ts';

const [ZERO, ONE] = [polynomial([]), UNITS[0]];
const AXES = [0, 1];
const CONSTANT_VECTORS = [
  [ONE, ZERO],
  [ZERO, ONE],
];

/**
 * An element on polygons whose unknowns on vertices and edges, and so its traces, are those of
 * `outer`. The `inner` unknowns belong to each polygon's first triangle.
 */
function virtualElement(outer: Element, inner: number, virtual: VirtualElement): Element {
  const own = emptyBasis(outer);
  return {
    ...outer,
    dofsPerEntity: outer.dofsPerEntity.with(2, inner),
    evaluate(cell, barycentric, { values, gradients }) {
      outer.evaluate(cell, barycentric, own);
      values.set(own.values);
      gradients.set(own.gradients);
    },
    virtual,
  };
}

/** The L² projection of ∇v for a scalar v, by ∫ ∂v m = ∮ v m n − ∫ v ∂m. Degree 0 needs no mean. */
function projectedGradient(polygon: Polygon, degree: number, trace: number[], mean = 0) {
  return AXES.map((a) => {
    const moments = polygon.boundaryMoments(degree, ({ normal }, q) => trace[q] * normal[a]);
    if (degree > 0) moments[1 + a] -= mean / polygon.diameter;
    return polygon.withMoments(moments);
  });
}

/** The energy projection of a scalar in V_k, and the unknowns of what it leaves. */
function energyProjection(polygon: Polygon, k: number, trace: number[], mean: number) {
  const { boundary, diameter } = polygon;
  const gradient = projectedGradient(polygon, k - 1, trace, mean);
  const against = (m: Polynomial) =>
    diameter * (polygon.mean(slope(m, 0), gradient[0]) + polygon.mean(slope(m, 1), gradient[1]));
  const value = polygon.withGradientMoments(UNITS.slice(1, monomialCount(k)).map(against));
  const lacking = trace.map((v, q) => v - dot(value, boundary[q].monomials));
  const around = (f: (q: number) => number) => polygon.boundaryMoments(0, (_, q) => f(q))[0];
  value[0] = k === 1 ? around((q) => lacking[q]) / around(() => 1) : mean - polygon.mean(value);

  // Vertex values, and for k = 2 edge means. The projection keeps the mean over the cell.
  const remainder: number[] = [];
  for (let q = 0; q < trace.length; q += 3) {
    remainder.push(lacking[q] - value[0]);
    if (k === 2) remainder.push(dot(SIMPSON, lacking.slice(q, q + 3)) - value[0]);
  }
  return { value, gradient, remainder };
}

function ofComponents(parts: ReturnType<typeof energyProjection>[]): Projection {
  return {
    value: parts.map(({ value }) => value),
    gradient: [...parts[0].gradient, ...parts[1].gradient],
    remainder: [...parts[0].remainder, ...parts[1].remainder],
  };
}

const component = (trace: number[][], c: number) => trace.map((vector) => vector[c]);

/** [V_k]², (3.4), on the traces of a Lagrange element of degree k = 1 or 2. */
export function virtualLagrange(outer: Element): Element {
  const k = outer.degree;
  return virtualElement(outer, 2 * (k - 1), {
    tests: () => (k === 1 ? [] : CONSTANT_VECTORS),
    project: (polygon, { trace, moments }) =>
      ofComponents(AXES.map((c) => energyProjection(polygon, k, component(trace, c), moments[c]))),
  });
}

/**
 * [V₁]² and a normal bubble of V₂ with mean zero for each edge, (4.36)–(4.42), on the traces of
 * Bernardi–Raugel. Gradients are projected onto P₁, and the two parts are stabilised apart.
 */
export function virtualBubbles(outer: Element): Element {
  return virtualElement(outer, 0, {
    tests: () => [],
    project(polygon, { trace, entity }) {
      const edges = trace.length / 3;
      const zeros = (count: number) => new Array<number>(count).fill(0);
      const parts = AXES.map((c) => {
        const scalar = component(trace, c);
        const part = energyProjection(polygon, entity + 1, scalar, 0);
        if (entity === 1) return { ...part, remainder: [...zeros(edges), ...part.remainder] };
        return {
          value: part.value,
          gradient: projectedGradient(polygon, 1, scalar, polygon.mean(part.value)),
          remainder: [...part.remainder, ...zeros(2 * edges)],
        };
      });
      return ofComponents(parts);
    },
  });
}

/** The linear field of mean square 1 that is orthogonal to all gradients of quadratics. */
function swirl(polygon: Polygon): Polynomial[] {
  const [, [, xx, xy], [, , yy]] = polygon.products;
  const size = Math.sqrt((xx + yy) * (xx * yy - xy * xy));
  return [polynomial([0, xy / size, -xx / size]), polynomial([0, yy / size, -xy / size])];
}

/**
 * Σʳ, (3.11)–(3.13), on the normal traces of RT0 (r = 0) or BDM1 (r = 1). Its divergence is a
 * polynomial, which then gives ∫ w·∇m = ∮ w·n m − ∫ div w m. Of its gradient only the trace is known.
 */
export function virtualFlux(outer: Element): Element {
  const r = outer.order;
  return virtualElement(outer, 3 * r, {
    tests: (polygon) => (r === 0 ? [] : [...CONSTANT_VECTORS, swirl(polygon)]),
    project(polygon, { trace, moments }) {
      const { boundary, diameter, area } = polygon;
      const outward = boundary.map(({ normal }, q) => dot(normal, trace[q]));
      const through = polygon.boundaryMoments(r + 1, (_, q) => outward[q]);
      const divergence = polygon.withMoments(
        r === 0
          ? [through[0]]
          : [through[0], ...AXES.map((a) => through[1 + a] - moments[a] / diameter)],
      );
      const potential = polygon.withGradientMoments(
        through.map((flow, m) => diameter * (flow - polygon.mean(UNITS[m], divergence))).slice(1),
      );
      const value = AXES.map((a) => slope(potential, a));
      if (r === 1)
        swirl(polygon).forEach((p, a) => p.forEach((v, m) => (value[a][m] += moments[2] * v)));

      // Normal moments against the orthonormal Legendre polynomials of each edge.
      const lacking = boundary.map(
        ({ normal: [nx, ny], monomials }, q) =>
          Math.sqrt(area) *
          (outward[q] - nx * dot(value[0], monomials) - ny * dot(value[1], monomials)),
      );
      const remainder: number[] = [];
      for (let q = 0; q < lacking.length; q += 3) {
        remainder.push(lacking[q + 1]);
        if (r === 1) remainder.push((lacking[q + 2] - lacking[q]) / Math.sqrt(12));
      }
      const half = divergence.map((v) => v / 2);
      return { value, gradient: [half, ZERO, ZERO, half], remainder };
    },
  });
}

/** Three linear functions of mean one, rising 120° apart, at a slope that makes them nearly orthogonal. */
const TILT = 6;
const DIRECTIONS = [Math.cos, Math.sin].map((part) =>
  [0, 2, 4].map((n) => part((n * Math.PI) / 3)),
);
const TILTED = [0, 1, 2].map((n) => [polynomial([1, ...DIRECTIONS.map((axis) => TILT * axis[n])])]);

/**
 * One polynomial in each polygon, of the degree 0 or 1 of a discontinuous element. The unknowns are
 * weighted means, so that those of a constant all equal it.
 */
export function polygonwise(outer: Element): Element {
  const tests = outer.degree === 0 ? [[ONE]] : TILTED;
  return virtualElement(outer, tests.length, {
    tests: () => tests,
    project(polygon, { moments }) {
      const mean = moments.reduce((a, b) => a + b) / moments.length;
      const first = DIRECTIONS.map((axis) => dot(moments, axis) / (1.5 * TILT));
      const p = polygon.withMoments([mean, ...first].slice(0, tests.length));
      const gradient = AXES.map((a) => slope(p, a).map((v) => v / polygon.diameter));
      return { value: [p], gradient, remainder: [] };
    },
  });
}
