import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BATCH } from '../../src/fem/point-function.ts';
import { Algebra } from '../../src/expressions/algebra.ts';
import { compile } from '../../src/expressions/compile.ts';
import { derivative } from '../../src/expressions/derivative.ts';
import { ExpressionError, parseExpression } from '../../src/expressions/parse.ts';
import { expectNear } from '../support/numbers.js';

const seeded = { seed: 7, numRuns: 300 };

function valueAt(expression, [x, y, z, t]) {
  const coordinates = [x, y, z].map((value) => new Float64Array(BATCH).fill(value));
  return compile([expression]).evaluate(coordinates, 1, t)[0][0];
}
const evaluate = (text, point = [2, 3, 5, 7]) =>
  valueAt(parseExpression(text, new Algebra()), point);

it.each([
  ['-x^2', -4],
  ['2^3^2', 512],
  ['2**-x * 8', 2],
  ['z - y - x', 0],
  ['12 / y / x', 2],
  ['1.5E2 + .5', 150.5],
  ['−2×π/pi', -2],
  ['(x < y) + (x > y) + (x >= 2) + (t <= 6)', 2],
  ['4<x<7', 0],
  ['4<z<7', 1],
  ['4<t<7', 0],
  ['4 < t ≤ 7', 1],
  ['7 > x > 4', 0],
  ['7 >= z >= 4', 1],
  ['-3 < -x < -1', 1],
  ['1 < x < y < 2*x < z', 1],
  ['10 * (2.5<x<4) + max(2.5<y<4, 0)', 1],
  ['(4<x)<7', 1],
  ['1e−1 * x', 0.2],
  ['max(x, y) * pow(x, 3) + ln(e)', 25],
])('%s is %d', (text, expected) => expectNear(evaluate(text), expected, 1e-15));

it.each([
  ['2x', /operator such as \* at character 2/],
  ['1,5 * x', /decimals with a point/],
  ['x > 1 && y < 2', /multiply/],
  ['x == 1', /abs/],
  ['x > 1 * y < 2', /same way/],
  ['7 < x < 4', /from 7 to 4 is empty/],
  ['1e5*0.25<x<0.5', /from 25000 to 0.5 is empty/],
  ['sin x', /Expected "\("/],
  ['(1 + x', /Expected "\)" at the end/],
  ['', /Expected a number/],
  ['constructor', /"constructor" is unknown/],
  ['('.repeat(60), /Nest at most/],
  ['1+'.repeat(1001), /Shorten/],
])('refuses %#', (text, message) => expect(() => evaluate(text)).toThrow(message));

it('either reads any text or explains why not', () => {
  const pieces = fc.constantFrom(...'xyt12.e+-*/^(),<= ', 'sin', 'min', 'pow', '__proto__', '"');
  const property = fc.property(fc.array(pieces, { maxLength: 12 }), (list) => {
    try {
      expect(typeof evaluate(list.join(''))).toBe('number');
    } catch (error) {
      expect(error).toBeInstanceOf(ExpressionError);
    }
  });
  fc.assert(property, { ...seeded, numRuns: 3000 });
});

// Random smooth formulas, each as text and as a function.
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      ...[...'xyzt'].map((name, i) => [name, (p) => p[i]]),
      ['0', () => 0],
      ['1', () => 1],
      ['2.5', () => 2.5],
    ),
    fc
      .tuple(
        fc.constantFrom(
          [(a, b) => `(${a}) + (${b})`, (a, b) => a + b],
          [(a, b) => `(${a}) - (${b})`, (a, b) => a - b],
          [(a, b) => `(${a}) * (${b})`, (a, b) => a * b],
          [(a, b) => `(${a}) / (1 + (${b})^2)`, (a, b) => a / (1 + b * b)],
          [(a, b) => `sin(${a}) * exp(cos(${b}))`, (a, b) => Math.sin(a) * Math.exp(Math.cos(b))],
          [(a, b) => `(2 + tanh(${a}))^atan(${b})`, (a, b) => (2 + Math.tanh(a)) ** Math.atan(b)],
          [
            (a, b) => `log(sqrt(cosh(sin(${a})))) + atan2(${b}, 2)`,
            (a, b) => Math.log(Math.cosh(Math.sin(a))) / 2 + Math.atan(b / 2),
          ],
        ),
        tie('formula'),
        tie('formula'),
      )
      .map(([[write, f], a, b]) => [write(a[0], b[0]), (p) => f(a[1](p), b[1](p))]),
  ),
}));

it('evaluates and differentiates as JavaScript and difference quotients do', () => {
  const point = [0.3, -0.7, 0.45, 1.1];
  const property = fc.property(formula, fc.nat(3), ([text, f], axis) => {
    const algebra = new Algebra();
    const expression = parseExpression(text, algebra);
    expectNear(valueAt(expression, point), f(point), 1e-12, 1 + Math.abs(f(point)));
    const moved = (h) => f(point.with(axis, point[axis] + h));
    const slope = (moved(1e-6) - moved(-1e-6)) / 2e-6;
    const exact = valueAt(derivative(algebra, expression, 'xyzt'[axis]), point);
    expectNear(exact, slope, 1e-7, 1 + Math.abs(slope));
  });
  fc.assert(property, seeded);
});
