import { describe, expect, it } from 'vitest';
import { sampleFrequencies } from '../../src/analysis/fourier/frequencies.ts';
import { latticeOf } from '../../src/analysis/fourier/lattice.ts';
import { readOperators } from '../../src/analysis/fourier/operators.ts';
import { optimise } from '../../src/analysis/fourier/optimise.ts';
import { errorPropagator, factorOf, twoGridSymbol } from '../../src/analysis/fourier/two-grid.ts';
import { waveOn } from '../../src/analysis/fourier/wave.ts';
import { finish } from '../../src/analysis/fourier/work.ts';
import { assembleSystem } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { complexIdentity, euclideanNorm, product } from '../../src/linalg/complex.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { fourierMethod } from '../../src/analysis/fourier/method.ts';
import { fourierReport } from '../../src/analysis/fourier/report.ts';
import { prepare } from '../../src/run/prepare.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { cycle } from '../../src/solvers/multigrid/cycle.ts';
import { buildHierarchy, multigridSettings } from '../../src/solvers/multigrid/hierarchy.ts';
import { tables } from '../../src/content/papers/adler2023.ts';
import { expectNear, square, uniformTransfer } from '../support/numbers.js';

const methodOf = (input) => fourierMethod(resolveScenario({ preset: 'curl', ...input }));
const operatorsAt = ({ nu, k }, smoother) =>
  readOperators(methodOf({ material: { nu, networks: [{ k }] }, solver: { smoother } }));

// A sixteenth of the full grid keeps the search quick. It includes the lowest and highest samples.
const frequencies = sampleFrequencies(8);

const twoNetworks = {
  nu: 0.35,
  networks: [
    { k: 1e-5, alpha: 0.6 },
    { k: 1e-9, alpha: 0.3, storage: 1e-5 },
  ],
  transfer: uniformTransfer(2, 1e-4),
};

describe('prediction against measurement, at parameters in no table', () => {
  it.each([
    ['vanka-additive', 'ν = 0.3', { material: { nu: 0.3, networks: [{ k: 3e-8 }] } }],
    ['vanka-additive', 'two networks', { material: twoNetworks }],
    ['vanka-additive', 'no storage', { preset: 'terzaghi' }],
    ['vanka-additive', 'stretched cells', { mesh: { size: [2, 1], ...square(32) } }],
    ['vanka-additive', 'extremes', { material: { nu: 0.4999999, networks: [{ k: 1e-12 }] } }],
    ['bsr-exact', 'plain P1', { material: { nu: 0.3 }, method: { scheme: 'p1-rt0-p0' } }],
    ['bsr-inexact', 'two networks', { material: twoNetworks }],
  ])('%s with %s', async (smoother, _name, input) => {
    const report = await fourierReport({
      preset: 'curl',
      mesh: square(32),
      ...input,
      solver: { smoother },
    });
    expect(report.predicted).toBeLessThan(0.9);
    expectNear(report.predicted, report.measured, 0.03, 1);
  });
});

it.each([
  ['vanka-additive', { interpolation: 'balanced' }],
  ['bsr-inexact', { interpolation: 'canonical', omegaJacobi: 0.9 }],
])('the symbol of %s acts on a wave as the real sweeps do', async (smoother, options) => {
  const input = {
    preset: 'curl',
    mesh: { size: [1.5, 1], ...square(20) },
    material: twoNetworks,
    method: { reducedQuadrature: false },
    solver: { smoother, omega: 0.7, sweeps: [2, 0], levels: 2, ...options },
  };
  const method = methodOf(input);
  const operators = readOperators(method);
  const theta = [0.4, -1.1];
  const random = seededRandom(3);
  const amplitudes = new Float64Array(8 * operators.scales.length).map(() => random() - 0.5);
  const { scenario, meshes, discretisation } = await prepare(input);

  withArena((arena) => {
    const system = assembleSystem(meshes.at(-1), discretisation, arena);
    const solverInput = { system, meshes, hints: discretisation.hints };
    const settings = multigridSettings(scenario.solver, solverInput);
    const wave = () => waveOn(system.space, method.cellSize, theta, amplitudes, operators.scales);
    const x = arena.copyOfF64(wave());
    system.matrix.clearFixed(x);
    // A coarse solve would carry the boundary's influence everywhere.
    const hierarchy = buildHierarchy(solverInput, settings, arena);
    cycle({ ...hierarchy, coarseSolver: { apply() {} } }, settings, arena.f64(x.length), x);
    const symbol = twoGridSymbol(operators, theta);
    symbol.coarseInverse.values.fill(0);
    errorPropagator(symbol, settings)(amplitudes);

    const { kind, column, row } = latticeOf(system.space, method.cellSize);
    const middle = (values) =>
      values
        .map((value, dof) => value * operators.scales[kind[dof]])
        .filter((_, dof) => column[dof] === 10 && row[dof] === 9);
    expectNear(middle(x), middle(wave()), 1e-8);
  });
});

/** Gelfand's formula ρ = lim ‖Eⁿ‖^(1/n), by repeated squaring. */
function radiusByPowers(size, apply) {
  let power = complexIdentity(size);
  for (let i = 0; i < size; i++) apply(power.values.subarray(2 * size * i, 2 * size * (i + 1)));
  let logarithm = 0;
  for (let k = 0; k < 20; k++) {
    const length = euclideanNorm(power.values);
    logarithm += Math.log(length) / 2 ** k;
    const unit = { ...power, values: power.values.map((value) => value / length) };
    power = product(unit, unit);
  }
  return Math.exp(logarithm);
}

it.each([
  { nu: 0, k: 1 },
  { nu: 0.4999999, k: 1 },
  { nu: 0.4999999, k: 1e-12 },
])('the radius is that of high powers of the symbol at ν = $nu, k = $k', (cell) => {
  const operators = operatorsAt(cell, 'vanka-additive');
  const damping = { omega: 0.8, omegaJacobi: 1 };
  for (const theta of [
    [0.01, -0.02],
    [1.5, 0.3],
  ]) {
    const symbol = twoGridSymbol(operators, theta);
    const radius = radiusByPowers(40, errorPropagator(symbol, damping));
    expectNear(factorOf(symbol, damping), radius, 1e-3);
    expectNear(factorOf(twoGridSymbol(operators, [-theta[0], -theta[1]]), damping), radius, 1e-3);
  }
});

it('the search finds what trying every ω finds, and two weights as good as the published', () => {
  const { rows } = tables.find(({ id }) => id === '4.2');
  const { published } = rows.find(({ setting }) => setting.ν === 0.2 && setting.k === 1e-10);
  const operators = operatorsAt({ nu: 0.2, k: 1e-10 }, 'bsr-inexact');
  const few = sampleFrequencies(4);
  const all = Array.from({ length: 99 }, (_, n) => ({ omega: (n + 1) / 50, omegaJacobi: 0.8 }));
  const symbols = few.map((theta) => twoGridSymbol(operators, theta));
  const factors = all.map((damping) => Math.max(...symbols.map((one) => factorOf(one, damping))));
  const { omega } = all[factors.indexOf(Math.min(...factors))];
  expect(finish(optimise(operators, { omegaJacobi: 0.8 }, few)).omega).toBe(omega);
  expect(finish(optimise(operators, {}, frequencies)).factor).toBeLessThan(Number(published));
});
