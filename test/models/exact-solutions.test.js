import { describe, expect, it } from 'vitest';
import { evaluateAtPoints } from '../../src/fem/point-function.ts';
import { barryMercer } from '../../src/physics/poroelasticity/exact/barry-mercer.ts';
import { cryer } from '../../src/physics/poroelasticity/exact/cryer.ts';
import { mandel } from '../../src/physics/poroelasticity/exact/mandel.ts';
import { twoLayer } from '../../src/physics/poroelasticity/exact/two-layer.ts';
import { expectNear, largest } from '../support/numbers.js';
import { barryMercerSeries, cryerSeries, mandelSeries, twoLayerSeries } from '../support/series.js';

const medium = { mu: 2, lambda: 0.7, k: 0.3, alpha: 0.8, storage: 0.05 };
const lower = { mu: 1, lambda: 3, k: 0.02, alpha: 1, storage: 0, thickness: 0.6 };
const upper = { ...medium, thickness: 1.1 };
const slab = mandel(medium, 1.5, 1.5);
const ball = cryer(medium, 1.5, 1);
const column = twoLayer(lower, upper, 1);
const well = barryMercer(medium, [1.5, 1], { at: [0.4, 0.3], frequency: 9 });

const at = (f, x, t) => evaluateAtPoints(f, [x], t)[0];
const pressureOf = (solution, x, t) => at(solution.pressures[0], x, t)[0];
const total = (numbers) => numbers.reduce((sum, x) => sum + x, 0);
/** By central differences of fourth order. */
const slope = (f, x, h = 1e-3) =>
  (8 * (f(x + h) - f(x - h)) - f(x + 2 * h) + f(x - 2 * h)) / (12 * h);
const partial = (f, x, a) => slope((value) => f(x.with(a, value)), x[a]);

/** Total stress. */
function stressOf(solution, { mu, lambda, alpha }, x, t, a, b) {
  const [d, g] = [x.length, at(solution.displacementGradient, x, t)];
  const mean = lambda * total(x.map((_, c) => g[c * d + c])) - alpha * pressureOf(solution, x, t);
  return mu * (g[a * d + b] + g[b * d + a]) + (a === b ? mean : 0);
}

describe.each([
  ['Mandel', slab, medium, [1.3, 0.4]],
  ['Cryer', ball, medium, [0.9, 0.5, 0.6]],
  ['the lower layer', column, lower, [0.1, 0.53]],
  ['the upper layer', column, upper, [0.1, 1.4]],
  ['Barry–Mercer', well, medium, [0.5, 0.21]],
])('%s', (_name, solution, material, x) => {
  const axes = x.map((_, a) => a);
  const expectBalance = (terms, size = largest(terms)) => expectNear(total(terms), 0, 1e-4, size);

  it.each([0.008, 0.05, 0.4])('solves the equations at t = %f', (t) => {
    const u = (a) => (y) => at(solution.displacement, y, t)[a];
    const p = (y) => pressureOf(solution, y, t);
    const gradient = axes.flatMap((a) => axes.map((b) => partial(u(a), x, b)));
    expectNear(at(solution.displacementGradient, x, t), gradient, 1e-6);

    const steepest = largest(axes.map((a) => partial(p, x, a)));
    for (const a of axes) {
      const stress = (b) => (y) => stressOf(solution, material, y, t, a, b);
      expectBalance(
        axes.map((b) => partial(stress(b), x, b)),
        steepest,
      );
    }

    const content = (time) => {
      const g = at(solution.displacementGradient, x, time);
      const dilation = total(axes.map((a) => g[a * x.length + a]));
      return material.storage * pressureOf(solution, x, time) + material.alpha * dilation;
    };
    const outflow = axes.map((a) => -material.k * partial((y) => partial(p, y, a), x, a));
    expectBalance([slope(content, t, t / 100), ...outflow]);
  });
});

describe.each([1e-3, 0.03, 1, 30])('at t = %f the series agrees with', (t) => {
  const places = [0, 0.3, 0.7, 1.2, 1.45, 1.499, 1.5];
  const expectProfile = (solution, pointAt, series) =>
    expectNear(
      places.map((s) => pressureOf(solution, pointAt(s), t)),
      places.map((s) => series(s, t)),
      1e-8,
      1,
    );

  it('Mandel', () => {
    const { pressure, strain } = mandelSeries(medium, 1.5);
    expectProfile(slab, (x) => [x, 0.2], pressure);
    expectNear(at(slab.displacement, [0, 1], t), [0, strain(t)], 1e-9);
  });

  it('Cryer', () => {
    expectProfile(ball, (r) => [0.8 * r, 0, 0.6 * r], cryerSeries(medium, 1.5).pressure);
    expectNear(stressOf(ball, medium, [0, 1.5, 0], t, 1, 1), -1, 1e-8);
  });

  it('two layers', () => {
    expectProfile(column, (y) => [0, y], twoLayerSeries(lower, upper));
    const [below, above] = [-1e-12, 1e-12].map((dy) => at(column.displacement, [0, 0.6 + dy], t));
    expectNear(above, below, 1e-8);
  });

  it('Barry–Mercer', () => {
    const plain = { ...medium, alpha: 1, storage: 0 };
    const [frequency, source, x] = [4.7 * 0.3, [0.25, 0.25], [0.3, 0.28]];
    const solution = barryMercer(plain, [1, 1], { at: source, frequency });
    const [ux, uy, p] = barryMercerSeries(plain, source, x, frequency * t, 400);
    // The tolerances are those of the truncated series.
    expectNear(at(solution.displacement, x, t), [ux, uy], 1e-4);
    expectNear(pressureOf(solution, x, t), p, 1e-2);
  });
});

describe('limits', () => {
  const { mu, lambda, alpha, storage } = medium;

  it.each([
    ['undrained', 0, lambda + alpha ** 2 / storage, alpha / storage],
    ['undrained', 1e-18, lambda + alpha ** 2 / storage, alpha / storage],
    ['drained', 1e40, lambda, 0],
  ])('the %s response at t = %d is elastic', (_name, t, lame, pressurePerVolume) => {
    const expectState = (solution, x, strains) => {
      expectNear(
        at(solution.displacement, x, t),
        x.map((value, a) => value * strains[a]),
        1e-8,
      );
      expectNear(pressureOf(solution, x, t), -pressurePerVolume * total(strains), 1e-8, 1);
    };
    const modulus = 4 * mu * (lame + mu);
    expectState(slab, [1.4999, 1], [lame / modulus, -(lame + 2 * mu) / modulus]);
    expectState(ball, [1.2, 0.3, 0.8], new Array(3).fill(-1 / (3 * lame + 2 * mu)));
    expectState(twoLayer(upper, upper, 1), [0, 2.1999], [0, -1 / (lame + 2 * mu)]);
  });

  it('the drained edge starts as an error function', () => {
    const t = 1e-14;
    const depth = 2 * Math.sqrt((medium.k * t) / (storage + alpha ** 2 / (lambda + 2 * mu)));
    const erfOfOne = 0.8427007929;
    const { undrained } = mandelSeries(medium, 1.5);
    expectNear(pressureOf(slab, [1.5 - depth, 0], t), erfOfOne * undrained, 1e-6);
  });

  it.each([1e-9, 0.1, 7])('the source injects sin ωt into a drained frame at t = %d', (t) => {
    const [near, nearer] = [2e-8, 1e-8].map((r) => pressureOf(well, [0.4, 0.3 + r], t));
    expectNear((2 * Math.PI * medium.k * (nearer - near)) / Math.LN2, Math.sin(9 * t), 1e-5);
    expect(Number.isFinite(pressureOf(well, [0.4, 0.3], t))).toBe(true);
    for (const [x, along] of [
      [[0, 0.4], 1],
      [[1.5, 0.2], 1],
      [[0.5, 0], 0],
      [[0.9, 1], 0],
    ]) {
      expectNear([pressureOf(well, x, t), at(well.displacement, x, t)[along]], [0, 0], 1e-8, 1);
    }
  });
});
