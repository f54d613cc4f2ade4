import { describe, it } from 'vitest';
import { elementChecks } from '../../src/conformance/elements.ts';
import { elementSize, emptyBasis } from '../../src/fem/element.ts';
import { broken } from '../../src/fem/elements/broken.ts';
import { crouzeixRaviart } from '../../src/fem/elements/crouzeix-raviart.ts';
import { facetElement, tangentialFacetElement } from '../../src/fem/elements/facet.ts';
import { bdm, raviartThomas } from '../../src/fem/elements/hdiv.ts';
import { discontinuous, lagrange } from '../../src/fem/elements/lagrange.ts';
import { mardalTaiWinther } from '../../src/fem/elements/mardal-tai-winther.ts';
import { mini } from '../../src/fem/elements/mini.ts';
import { nedelec } from '../../src/fem/elements/nedelec.ts';
import { p0 } from '../../src/fem/elements/p0.ts';
import { p1Bubble } from '../../src/fem/elements/p1-bubble.ts';
import { p1 } from '../../src/fem/elements/p1.ts';
import { rt0 } from '../../src/fem/elements/rt0.ts';
import { cellSampler, sampleCells } from '../../src/fem/evaluate.ts';
import { div, gradient, value } from '../../src/fem/forms.ts';
import { interpolate } from '../../src/fem/functionals.ts';
import { interiorFacets } from '../../src/mesh/interior-facets.ts';
import { interpolateDiscrete } from '../../src/fem/interpolate-discrete.ts';
import {
  curl,
  divergence,
  facetProjection,
  tangentialPart,
  timesNormal,
  normalPart,
} from '../../src/fem/operands.ts';
import { facetRule, simplexRule } from '../../src/fem/quadrature.ts';
import { Space } from '../../src/fem/space.ts';
import { tabulator } from '../../src/fem/tabulate.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { CellGeometry } from '../../src/mesh/geometry.ts';
import { Mesh } from '../../src/mesh/mesh.ts';
import { factorial } from '../../src/mesh/simplex.ts';
import { irregularBox } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';
import { pointFunction } from './support.js';

it.each([1, 2, 3])('quadrature in %iD integrates λ₀ᵃ λ₁ᵇ to d! a! b!/(d + a + b)!', (d) => {
  for (let degree = 0; degree <= 9; degree++) {
    const { points, weights } = simplexRule(d, degree);
    for (let a = 0, b = degree; b >= 0; a++, b--) {
      const sum = points.reduce((s, p, q) => s + weights[q] * p[0] ** a * p[d] ** b, 0);
      expectNear(sum, (factorial(d) * factorial(a) * factorial(b)) / factorial(d + degree), 1e-13);
    }
  }
});

const whole = (operand) => operand;
const flux = (operand) => timesNormal(normalPart(operand));
const mean = (operand) => facetProjection(operand, 0);

/** Each element with the traces that are continuous. */
const elements = [1, 2, 3].flatMap((d) =>
  Object.entries({
    p0: [p0(d)],
    p1: [p1(d), whole],
    vectorP1: [p1(d, d), whole],
    vectorP2: [lagrange(d, 2, d), whole],
    p4: [lagrange(d, 4), whole],
    discontinuousP2: [discontinuous(d, 2)],
    mini: [mini(d), whole],
    crouzeixRaviart: [crouzeixRaviart(d, d), mean],
    rt0: [rt0(d), flux],
    rt1: [raviartThomas(d, 1), flux],
    bdm1: [bdm(d, 1), flux],
    bdm2: [bdm(d, 2), flux],
    brokenRt0: [broken(rt0(d))],
    facetP1: [facetElement(d, 1), whole],
    ...(d > 1 && {
      bubble: [p1Bubble(d), whole],
      [`rt${6 - d}`]: [raviartThomas(d, 6 - d), flux],
      [`bdm${6 - d}`]: [bdm(d, 6 - d), flux],
      nedelec: [nedelec(d), tangentialPart],
      mardalTaiWinther: [mardalTaiWinther(d), flux, mean],
      facetTangents: [tangentialFacetElement(d, 2), whole],
    }),
  }).map(([name, [element, ...traces]]) => [name, d, element, traces]),
);

describe.each(elements)('%s in %iD', (name, d, element, traces) => {
  const mesh = irregularBox(d, d === 3 ? 1 : 2, 5);
  const distorted = irregularBox(d, 2, 5);
  const cells = [0, 1].map((cell) => new CellGeometry(distorted).moveTo(cell));
  const field = { name, element };
  const space = new Space(mesh, [field]);
  const interpolant = (onto, f) => {
    const x = new Float64Array(onto.size);
    interpolate(onto, onto.fields[0], pointFunction(f), 0, x);
    return x;
  };
  const linear = (c, x, y, z) => 1 + (c + 1) * x - 0.7 * y + (0.4 - c) * z;
  const power =
    (k) =>
    (...x) =>
      Array.from({ length: element.components }, (_, c) => linear(c, ...x) ** k);
  const size = elementSize(element);
  const { components } = element;
  const basisAt = (cell, point) => {
    const basis = emptyBasis(element);
    element.evaluate(cell, point, basis);
    return basis;
  };

  for (const check of elementChecks(element)) it(check.name, check.run);

  if (traces.length > 0) {
    it('is continuous as it should be', () => {
      const x = Float64Array.from({ length: space.size }, seededRandom(3));
      for (const facet of interiorFacets(mesh)) {
        for (const trace of traces) {
          const [first, second] = [...mesh.facetSides.subarray(2 * facet, 2 * facet + 2)].map(
            (side) => {
              const { points } = facetRule(d, side % (d + 1), 2);
              return cellSampler(space, trace(value(field)), points)(x, Math.floor(side / (d + 1)));
            },
          );
          expectNear(first, second, 1e-10);
        }
      }
    });
  }

  if (name.startsWith('facet')) return;

  if (traces.includes(flux)) {
    it('commutes with the divergence', () => {
      const k = element.order + 2;
      const degree = name === 'mardalTaiWinther' ? 0 : element.degree - 1;
      const q = { name: 'q', element: discontinuous(d, degree) };
      const scalars = new Space(mesh, [q]);
      const slopes = [1, -0.7, -1.6].slice(0, d);
      const exact = (...x) => [
        slopes.reduce((s, slope, c) => s + k * slope * linear(c, ...x) ** (k - 1), 0),
      ];
      const y = new Float64Array(scalars.size);
      interpolateDiscrete(space, div(field), interpolant(space, power(k)), scalars, q, y);
      expectNear(y, interpolant(scalars, exact), 1e-10);
    });
  }

  it('is tabulated anew where a cell has other values', () => {
    const turn = [[1], [0.6, 0.8, -0.8, 0.6], [0.6, 0.8, 0, -0.8, 0.6, 0, 0, 0, 1]][d - 1];
    const turned = distorted.withVertexAxes(new Map([[distorted.cells[0], turn]]));
    const [point] = simplexRule(d, 2).points;
    const tabulate = tabulator(value(field), [point]);
    const table = new Float64Array(size * components);
    for (const cell of [...cells, new CellGeometry(turned).moveTo(0), cells[0]]) {
      tabulate(cell, table);
      expectNear(table, basisAt(cell, point).values, 1e-14);
    }
  });
});

it('differentiates a quartic, whose projection takes more points than one batch holds', () => {
  const u = { name: 'u', element: discontinuous(3, 4, 3) };
  const coordinates = Float64Array.of(0, 0, 0, 1, 0.2, 0, 0.1, 1, 0, 0.3, 0.2, 1);
  const space = new Space(
    new Mesh({ dimension: 3, coordinates, cells: Int32Array.of(0, 1, 2, 3) }),
    [u],
  );
  const unknowns = new Float64Array(space.size);
  interpolate(
    space,
    u,
    pointFunction((x, y, z) => [y ** 4, x * z * z, x * y]),
    0,
    unknowns,
  );
  const [x, y, z] = [0.35, 0.35, 0.25];
  const atCentroid = (operand) => sampleCells(space, operand, unknowns);
  expectNear(atCentroid(curl(u)), [x - 2 * x * z, -y, z * z - 4 * y ** 3], 1e-10);
  expectNear(atCentroid(divergence(gradient(u))), [12 * y * y, 2 * x, 0], 1e-10);
});
