import { describe, expect, it } from 'vitest';
import { assemble } from '../../src/fem/assemble.ts';
import { fixedDofs } from '../../src/fem/constraints.ts';
import { broken } from '../../src/fem/elements/broken.ts';
import { crouzeixRaviart } from '../../src/fem/elements/crouzeix-raviart.ts';
import { facetElement, tangentialFacetElement } from '../../src/fem/elements/facet.ts';
import { bdm, raviartThomas } from '../../src/fem/elements/hdiv.ts';
import { discontinuous, lagrange } from '../../src/fem/elements/lagrange.ts';
import { mardalTaiWinther } from '../../src/fem/elements/mardal-tai-winther.ts';
import { mini } from '../../src/fem/elements/mini.ts';
import { facetBlocksOf } from '../../src/fem/facet-blocks.ts';
import { div, gradient, harmonicMean, strain, value } from '../../src/fem/forms.ts';
import { interiorFacets } from '../../src/mesh/interior-facets.ts';
import { facetProjection, jump, normalPart, tangentialPart } from '../../src/fem/operands.ts';
import { Space } from '../../src/fem/space.ts';
import { supportOn } from '../../src/fem/support.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { box } from '../../src/mesh/box.ts';
import { indexRange } from '../../src/mesh/mesh.ts';
import { refine } from '../../src/mesh/refine.ts';
import { irregularBox, mapped } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';
import { pointFunction, solve } from './support.js';
import {
  coupling,
  couplingOfSums,
  inner,
  innerOfSums,
  interiorPenalty,
  lumped,
  nitscheLoads,
  onCellBoundaries,
  onFacets,
  scaled,
  transformed,
  weighted,
} from '../support/terms.js';

const { sin, cos } = Math;
const none = new Int32Array(0);
const field = (element, more) => ({ name: 'field', element, ...more });
const allFacets = (mesh) => indexRange(mesh.facets.count);
const clamped = (u, facets, f) =>
  Array.from({ length: u.element.components }, (_, component) => ({
    field: u,
    facets,
    component,
    f: pointFunction((...x) => [f(...x)[component]]),
  }));

function expectOrder(errorOn, d, order) {
  // The first refinement of arbitrary tetrahedra changes their shapes, which hides the order.
  const mesh = d === 3 ? box([1, 1, 1], [2, 2, 2]) : irregularBox(d, d === 1 ? 8 : 2);
  expect(Math.log2(errorOn(mesh) / errorOn(refine(mesh)))).toBeGreaterThan(order - 0.25);
}

describe('−Δp = f converges in L² at the optimal order', () => {
  const p = (x, y, z) => [sin(2 * x + y - z + 1)];
  const source = (d) => pointFunction((...x) => [(3 + d) * p(...x)[0]]);

  const primal = (element) => (mesh) => {
    const q = field(element);
    const loads = [{ field: q, f: source(mesh.dimension) }];
    const constraints = clamped(q, mesh.exteriorFacets(), p);
    return solve(mesh, { fields: [q], form: [inner(1, gradient(q))], loads, constraints }).error(
      value(q),
      p,
    );
  };

  const penalised = (element) => (mesh) => {
    const q = field(element);
    const method = {
      coefficient: 1,
      traces: [value(q)],
      fluxes: [normalPart(gradient(q))],
      penalty: ({ height }) => 40 / height,
    };
    const form = [
      inner(1, gradient(q)),
      ...interiorPenalty({ ...method, facets: allFacets(mesh) }),
    ];
    const loads = [
      { field: q, f: source(mesh.dimension) },
      ...nitscheLoads(method, { facets: mesh.exteriorFacets(), f: pointFunction(p) }),
    ];
    return solve(mesh, { fields: [q], form, loads }).error(value(q), p);
  };

  /** The pressure is given on all sides but the first, where the flux is. */
  const mixed = (element) => (mesh) => {
    const d = mesh.dimension;
    const [w, q] = [field(element), field(discontinuous(d, element.degree - 1))];
    const [left, ...others] = mesh.boundaries.values();
    const form = [inner(1, value(w)), coupling(-1, value(q), div(w))];
    const loads = [
      { field: q, f: source(d), factor: -1 },
      ...others.map((facets) => ({
        field: w,
        facets,
        f: pointFunction(p),
        factor: -1,
        normal: true,
      })),
    ];
    const slope = (x, y, z) => cos(2 * x + y - z + 1);
    const constraints = [
      {
        field: w,
        facets: left,
        component: 'normal',
        f: pointFunction((...x) => [2 * slope(...x)]),
      },
    ];
    const flux = (...x) => [-2, -1, 1].slice(0, d).map((k) => k * slope(...x));
    return solve(mesh, { fields: [w, q], form, loads, constraints }).error(value(w), flux);
  };

  const hybrid = (element) => (mesh) => {
    const k = element.order;
    const fields = [broken(element), discontinuous(2, k), facetElement(2, k)].map((e) => field(e));
    const [w, q, trace] = fields;
    const form = [
      inner(1, value(w)),
      coupling(-1, value(q), div(w)),
      onCellBoundaries(coupling(1, value(trace), normalPart(value(w)))),
    ];
    const loads = [{ field: q, f: source(2), factor: -1 }];
    const constraints = clamped(trace, mesh.exteriorFacets(), p);
    return solve(mesh, { fields, form, loads, constraints }).error(value(q), p);
  };

  it.each([
    ['P3', 1, 4, primal(lagrange(1, 3))],
    ['P4', 2, 5, primal(lagrange(2, 4))],
    ['P2', 3, 3, primal(lagrange(3, 2))],
    ['Crouzeix–Raviart', 2, 2, primal(crouzeixRaviart(2))],
    ['interior penalty P2', 1, 3, penalised(discontinuous(1, 2))],
    ['interior penalty P2', 2, 3, penalised(discontinuous(2, 2))],
    ['Nitsche P2', 2, 3, penalised(lagrange(2, 2))],
    ['RT1', 1, 3, mixed(raviartThomas(1, 1))],
    ['RT4', 2, 5, mixed(raviartThomas(2, 4))],
    ['BDM4', 2, 5, mixed(bdm(2, 4))],
    ['BDM1', 3, 2, mixed(bdm(3, 1))],
    ['hybrid RT1', 2, 2, hybrid(raviartThomas(2, 1))],
  ])('with %s in %iD', (_name, d, order, errorOn) => expectOrder(errorOn, d, order));
});

describe('−div ε(u) = f converges in L² at the optimal order', () => {
  const u = (x, y) => [sin(x + 2 * y), -sin(x + 2 * y) / 2];
  const force = pointFunction((x, y) => u(x, y).map((each) => 2.5 * each));
  const error = (mesh, fields, terms, more = []) => {
    const [v] = fields;
    const form = [inner(1, strain(v)), ...terms];
    const constraints = fields.flatMap((each) => clamped(each, mesh.exteriorFacets(), u));
    const loads = [{ field: v, f: force }, ...more];
    return solve(mesh, { fields, form, loads, constraints }).error(value(v), u);
  };
  const plain = (element) => (mesh) => error(mesh, [field(element)], []);
  const traction = (v) => tangentialPart(normalPart(strain(v)));

  const penalised = (element) => (mesh) => {
    const v = field(element);
    const method = {
      coefficient: 1,
      traces: [tangentialPart(value(v))],
      fluxes: [traction(v)],
      penalty: ({ h }) => 30 / h,
    };
    const data = { facets: mesh.exteriorFacets(), f: pointFunction(u) };
    return error(
      mesh,
      [v],
      interiorPenalty({ ...method, facets: allFacets(mesh) }),
      nitscheLoads(method, data),
    );
  };

  const hybridised = (k, traceDegree) => (mesh) => {
    const [v, trace] = [field(bdm(2, k)), field(tangentialFacetElement(2, traceDegree))];
    const gap = [value(trace), scaled(-1, facetProjection(tangentialPart(value(v)), traceDegree))];
    const penalty = innerOfSums(1, gap).map((term) => weighted(({ h }) => 40 / h, term));
    return error(
      mesh,
      [v, trace],
      [...couplingOfSums(1, [traction(v)], gap), ...penalty].map(onCellBoundaries),
    );
  };

  it.each([
    ['MINI', 2, plain(mini(2))],
    ['P3', 4, plain(lagrange(2, 3, 2))],
    ['Mardal–Tai–Winther', 2, plain(mardalTaiWinther(2))],
    ['interior penalty BDM2', 3, penalised(bdm(2, 2))],
    ['HDG', 3, hybridised(2, 2)],
    ['projected HDG', 3, hybridised(2, 1)],
  ])('with %s', (_name, order, errorOn) => expectOrder(errorOn, 2, order));
});

it.each([
  ['P3', 2, lagrange(2, 3, 2)],
  ['P3', 3, lagrange(3, 3, 3)],
  ['MINI', 2, mini(2)],
  ['Crouzeix–Raviart', 2, crouzeixRaviart(2, 2)],
  ['Mardal–Tai–Winther', 3, mardalTaiWinther(3)],
])('%s in %iD swells evenly between slanted rollers', (_name, d, element) => {
  const mesh = mapped(irregularBox(d, 4 - d), ([x, y, z]) =>
    [x + 0.3 * y, y - 0.2 * x, z + 0.4 * x].slice(0, d),
  );
  const u = field(element);
  const sides = [...mesh.boundaries.values()];
  const sidesAt = (end) => sides.filter((_, n) => n % 2 === end);
  const constraints = sidesAt(0).map((facets) => ({
    field: u,
    facets,
    component: 'normal',
    f: pointFunction(() => [0]),
  }));
  const loads = sidesAt(1).map((facets) => ({
    field: u,
    facets,
    normal: true,
    f: pointFunction(() => [1]),
  }));
  const { error } = solve(mesh, { fields: [u], form: [inner(1, gradient(u))], loads, constraints });
  expect(error(value(u), (...x) => x.slice(0, d))).toBeLessThan(1e-11);
});

it('interior penalty BDM2 is exact for a quadratic displacement on tetrahedra', () => {
  const mesh = irregularBox(3, 1);
  const [v, facets] = [field(bdm(3, 2)), mesh.exteriorFacets()];
  const u = (x, y, z) => [y * y, x * z, 1 + x - y * x];
  const method = {
    coefficient: 2,
    traces: [tangentialPart(value(v))],
    fluxes: [tangentialPart(normalPart(strain(v)))],
    penalty: ({ height }) => 30 / height,
  };
  const form = [inner(2, strain(v)), ...interiorPenalty({ ...method, facets: allFacets(mesh) })];
  const loads = [
    { field: v, f: pointFunction(() => [-2, 0, 0]) },
    ...nitscheLoads(method, { facets, f: pointFunction(u) }),
  ];
  const { error } = solve(mesh, { fields: [v], form, loads, constraints: clamped(v, facets, u) });
  expect(error(value(v), u)).toBeLessThan(1e-11);
});

it('refuses one axis of a flux element on a slanted side, but not on a straight one', () => {
  const u = field(bdm(2, 1));
  const fixedOn = (mesh) => {
    const [facets] = mesh.boundaries.values();
    return fixedDofs(new Space(mesh, [u]), [{ field: u, facets, component: 0 }]);
  };
  const square = box([1, 1], [2, 2]);
  expect(fixedOn(square)).toHaveLength(4);
  expect(() => fixedOn(mapped(square, ([x, y]) => [x + y / 2, y]))).toThrow(/x component.*y free/);
});

describe('two layers', () => {
  const mesh = box([1, 1], [4, 4]);
  const [left, right] = mesh.boundaries.values();
  const isLeft = (cell) =>
    [0, 1, 2].every((i) => mesh.coordinates[2 * mesh.cells[3 * cell + i]] <= 0.5);
  const one = pointFunction(() => [1]);

  it('carry one flux under enriched Galerkin, with a Robin condition', () => {
    const k = Float64Array.from(indexRange(mesh.cellCount), (cell) => (isLeft(cell) ? 1 : 10));
    const fields = [field(lagrange(2, 1)), field(discontinuous(2, 0))];
    const [p, cellwise] = fields;
    const method = {
      coefficient: k,
      traces: fields.map(value),
      fluxes: [normalPart(gradient(p))],
      penalty: ({ h }) => 10 / h,
    };
    const form = [
      inner(k, gradient(p)),
      ...interiorPenalty({
        ...method,
        facets: Int32Array.of(...interiorFacets(mesh), ...left),
        across: Math.max,
      }),
      ...innerOfSums(2, fields.map(value)).map((term) => onFacets(right, term)),
      // Both parts hold the constants.
      inner(1, value(cellwise)),
    ];
    const loads = fields.map((each) => ({ field: each, facets: right, f: one, factor: 2 }));
    const flux = 1 / (0.5 + 0.05 + 0.5);
    const exact = (x) => [flux * (Math.min(x, 0.5) + Math.max(x - 0.5, 0) / 10)];
    expect(solve(mesh, { fields, form, loads }).error(value(p), exact)).toBeLessThan(1e-12);
  });

  it.each([0, 1])('keep a field to layer %i', (layer) => {
    const cells = indexRange(mesh.cellCount).filter((cell) => isLeft(cell) === (layer === 0));
    const p = field(lagrange(2, 2), { support: supportOn(mesh, cells) });
    const constraints = clamped(p, layer ? right : left, () => [0]);
    const { error } = solve(mesh, {
      fields: [p],
      form: [inner(1, gradient(p))],
      loads: [{ field: p, f: one }],
      constraints,
    });
    expect(error(value(p), (x) => [(x * (1 - x)) / 2])).toBeLessThan(1e-12);
  });
});

describe('matrices', () => {
  const diagonalOf = (mesh, q, form) =>
    withArena((arena) => {
      const matrix = assemble(new Space(mesh, [q]), form, none, arena);
      const diagonal = new Float64Array(matrix.size);
      matrix.diagonal(diagonal);
      const { rowStart, columnIndex, values } = toSparse(matrix).matrix;
      expectNear(
        diagonal,
        diagonal.map((_, i) => values[columnIndex.indexOf(i, rowStart[i])]),
        1e-13,
      );
      return {
        diagonal,
        entries: values.length,
        shared: new Set(facetBlocksOf(matrix)?.matrixOf).size,
      };
    });
  const line = box([1], [2]);

  it('are lumped by the vertex rule, or transformed', () => {
    const q = field(lagrange(1, 1));
    const mass = inner(4, value(q));
    const byRows = transformed(mass, (m) => m.set([m[0] + m[2], 0, 0, m[1] + m[3]]));
    for (const term of [lumped(mass), byRows]) {
      const { diagonal, entries } = diagonalOf(line, q, [term]);
      expectNear(diagonal, [1, 2, 1], 1e-14);
      expect(entries).toBe(3);
    }
  });

  it('give the two-point flux between constants', () => {
    const q = field(discontinuous(1, 0));
    const term = weighted(
      ({ cellDiameter }) => 1 / cellDiameter,
      inner(Float64Array.of(1, 3), jump(value(q))),
    );
    const { diagonal } = diagonalOf(line, q, [
      { ...onFacets(allFacets(line), term), across: harmonicMean },
    ]);
    expectNear(diagonal, [2 + 3, 6 + 3], 1e-14);
  });

  it('are shared by equal pairs of cells', () => {
    const [mesh, u] = [box([1, 1], [8, 8]), field(bdm(2, 1))];
    const { shared } = diagonalOf(mesh, u, [
      onFacets(interiorFacets(mesh), inner(1, jump(value(u)))),
    ]);
    expect(shared).toBeLessThanOrEqual(6);
  });
});
