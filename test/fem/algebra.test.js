import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as algebra from '../../src/fem/algebra/index.ts';
import { assemble } from '../../src/fem/assemble.ts';
import { lagrange } from '../../src/fem/elements/lagrange.ts';
import { p0 } from '../../src/fem/elements/p0.ts';
import { interpolate } from '../../src/fem/functionals.ts';
import { addLoad } from '../../src/fem/loads.ts';
import { Space } from '../../src/fem/space.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { dots } from '../../src/linalg/vectors.ts';
import { Reader, toFunction } from '../../src/expressions/reader.ts';
import { irregularBox } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';

const {
  bilinear,
  div,
  ds,
  dt,
  dx,
  evolution,
  grad,
  inverse,
  jump,
  matrixTimes,
  minus,
  over,
  sum,
  test,
  times,
} = algebra;

const mesh = irregularBox(2, 3);
const formula = (text) => toFunction(new Reader(2, {}).scalar(text, 'test'));
const [a, b] = ['a', 'b'].map((name) => ({ name, element: lagrange(2, 2) }));
const u = { name: 'u', element: lagrange(2, 2, 2) };
const p = { name: 'p', element: p0(2), multiplier: true };

/** yᵀA x for the interpolants of formulas, one for each of a and b. */
function evaluate(terms, trials, tests = trials) {
  const space = new Space(mesh, [a, b]);
  return withArena((arena) => {
    const [x, y] = [trials, tests].map((texts) => {
      const vector = arena.f64(space.size);
      texts.forEach((text, n) => interpolate(space, [a, b][n], formula(text), 0, vector));
      return vector;
    });
    const image = arena.f64(space.size);
    assemble(space, terms, new Int32Array(0), arena).multiply(x, image);
    return dots([y], image)[0];
  });
}

describe('a form has the value of its integral', () => {
  const integral = (form, ...functions) => evaluate(bilinear(mesh, form), ...functions);

  it('with sums on both sides', () => {
    const number = fc.integer({ min: -9, max: 9 });
    const holds = (s, t, c) => {
      const mixed = sum(times(s, a), times(t, b));
      // ∫ (s x + t y)(s + t x) over the unit square
      const exact = (s * s) / 2 + (s * t) / 3 + (s * t) / 2 + (t * t) / 4;
      expectNear(
        integral(dx(c, mixed, test(mixed)), ['x', 'y'], ['1', 'x']),
        c * exact,
        1e-12,
        1e3,
      );
    };
    fc.assert(fc.property(number, number, number, holds), { seed: 1, numRuns: 20 });
  });

  it('with a matrix', () => {
    const form = dx(matrixTimes([2, 3, 3, 5], grad(a)), grad(test(a)));
    expectNear(integral(form, ['x + 2*y'], ['3*x - y']), 3 * (2 + 6) - (3 + 10), 1e-12);
  });

  it('with a coefficient that varies within the cells', () => {
    expectNear(integral(dx(formula('x^2*y'), a, test(a)), ['x'], ['y^2']), 1 / 16, 1e-12);
    expectNear(integral(ds('top')(formula('x^3'), a, test(a)), ['x*y']), 1 / 6, 1e-12);
  });

  it('over some cells, and with a coefficient for each', () => {
    const cells = Int32Array.from({ length: mesh.cellCount }, (_, cell) => cell);
    const halves = [0, 1].map((odd) => cells.filter((cell) => cell % 2 === odd));
    const k = Float64Array.from(cells, (cell) => 1 + (cell % 2));
    const form = halves.map((half, n) => over({ cells: half })(1 + n, inverse(k), a, test(a)));
    expectNear(integral(form, ['x']), 1 / 3, 1e-12);
  });
});

describe('a step of backward Euler', () => {
  const [q, r] = [test(a), test(b)];
  const heat = [dx(3, dt(a), q), dx(grad(a), grad(q)), ds('top')(5, a, q), dx(-1, formula('7'), q)];

  it('has its matrix, history, loads and outflow derived', () => {
    const { form, history, loads, outflow, conduction } = evolution(mesh, [a], heat, [a])(0.1);
    const values = [form, history, outflow, conduction].map((terms) => evaluate(terms, ['y']));
    expectNear(values, [1 + 0.1 * (1 + 5), 1, 0.5, 0.1], 1e-12);
    const space = new Space(mesh, [a]);
    const load = new Float64Array(space.size);
    addLoad(space, loads[0], 0, load);
    expectNear(
      load.reduce((all, each) => all + each),
      0.7,
      1e-12,
    );
  });

  it('is made symmetric, whatever the sign and the time derivative of each equation', () => {
    for (const sign of [1, -1]) {
      const coupled = [heat, dx(2, dt(b), q), dx(sign, sum(times(2, a), times(9, b)), r)];
      const { form } = evolution(mesh, [a, b], coupled)(0.1);
      expectNear(
        [
          evaluate(form, ['0', '1'], ['1', '0']),
          evaluate(form, ['1', '0'], ['0', '1']),
          evaluate(form, ['0', '1']),
        ],
        [2, 2, 9],
        1e-12,
      );
    }
  });

  it('lets nothing out by an exchange', () => {
    const exchange = [dx(dt(a), q), dx(dt(b), r), dx(4, minus(a, b), minus(q, r))];
    expect(evolution(mesh, [a, b], exchange, [a, b])(1).outflow).toEqual([]);
  });
});

it.each([
  [/not symmetric: a term in u in the equation of p/, [dx(u, test(u)), dx(div(u), test(p))]],
  [/not symmetric/, [dx(u, test(u)), dx(p, div(test(u))), dx(2, div(u), test(p))]],
  [/p has no equation/, dx(u, test(u))],
  [/not linear/, dx(p, div(u), test(p))],
  [/no test function/, dx(p)],
  [/do not match/, dx(u, test(p))],
  [/div needs a vector/, dx(div(p), test(p))],
  [/dt once/, dx(dt(dt(p)), test(p))],
  [/over facets/, dx(jump(p), jump(test(p)))],
  [/"lid".* are: left, right/, ds('lid')(p, test(p))],
  [/uses a, which/, dx(a, test(a))],
])('a faulty form is refused with %s', (message, form) => {
  expect(() => evolution(mesh, [u, p], form)).toThrow(message);
});
