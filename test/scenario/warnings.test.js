import { describe, expect, it } from 'vitest';
import { formatResult } from '../../src/cli/run-report.ts';
import { solve } from '../../src/run/run.ts';
import { withRemedy } from '../../src/run/warnings/warning.ts';
import { sweepTable } from '../../src/studies/sweep-table.ts';
import { sweepRow } from '../../src/studies/sweep.ts';
import { codesOf, fault } from '../support/faults.js';
import { expectNear, square } from '../support/numbers.js';

const under = (scenario, scheme, options) => ({ ...scenario, method: { scheme, ...options } });
const stiffCurl = { preset: 'curl', mesh: square(8), material: { nu: 0.4999 } };
const frozen = { ...fault('frozen-column'), mesh: square(32) };
const tightLayer = {
  preset: 'two-layer',
  regions: { lower: { networks: [{ k: 1e-9 }] } },
  time: { steps: 5 },
};
const roughStart = {
  preset: 'terzaghi-1d',
  material: { networks: [{ storage: 1 }] },
  initial: { pressure: 'x > 0.5' },
  time: { step: 1, steps: 8 },
  method: { integrator: 'crank-nicolson' },
};

describe('a warning, and the remedy that removes it', () => {
  it.each([
    ['flux-locking', 'wide cells', under(fault('wide-cells'), 'bubble-rt0-p0')],
    ['flux-locking', 'anisotropy', under(fault('anisotropic-k'), 'cr-rt0-p0')],
    [
      'volumetric-locking',
      'exact quadrature',
      { ...stiffCurl, method: { reducedQuadrature: false } },
    ],
    ['volumetric-locking', 'P1', under(stiffCurl, 'p1-p1')],
    ['weight-locking', 'bubbles', under(fault('self-weight'), 'bubble-rt0-p0')],
    ['weight-locking', 'four fields', under(fault('self-weight'), 'four-field')],
    ['frozen-steps', 'the Euclidean norm', frozen],
    ['fluid-unaccounted', 'the Euclidean norm', frozen],
    [
      'fluid-unaccounted',
      'one sweep',
      {
        preset: 'terzaghi',
        mesh: square(8),
        time: { steps: 2 },
        solver: { type: 'split', passes: 1 },
      },
    ],
    ['short-step', 'the default', fault('overshoot')],
    ['pressure-oscillation', 'an unstable pair', under({ preset: 'cantilever' }, 'p1-rt0-p0')],
    ['pressure-oscillation', 'a tight layer', under(tightLayer, 'total-pressure')],
    ['pressure-oscillation', 'a drain', under(fault('overshoot'), 'total-pressure')],
    ['pressure-oscillation', 'Crank–Nicolson', roughStart],
    [
      'pressure-oscillation',
      'Crank–Nicolson, in time only',
      { ...roughStart, initial: { pressure: 'sin(pi*x/2)' }, time: { step: 100, steps: 8 } },
    ],
  ])('%s from %s', async (code, _cause, scenario) => {
    const result = await solve(scenario);
    expect(codesOf(result)).toContain(code);
    const { remedy } = result.warnings.find((warning) => warning.code === code);
    const cured = await solve(withRemedy(scenario, JSON.parse(JSON.stringify(remedy))));
    expect(cured.converged).toBe(true);
    expect(codesOf(cured)).not.toContain(code);
  });

  it('the longer step and the thinner cells each end the overshoot', async () => {
    const scenario = fault('overshoot');
    const [{ message, remedy }] = (await solve(scenario)).warnings;
    const n = Math.ceil(1 / /at most (\S+) thick/.exec(message)[1]);
    const thinner = { ...scenario, mesh: { ...scenario.mesh, size: [4 / n, 1], cells: [4, n] } };
    for (const cured of [withRemedy(scenario, remedy), thinner]) {
      const cuts = [{ from: [0.01, 0], to: [0.01, 1], points: 500 }];
      const result = await solve({ ...cured, probes: [], cuts });
      expect(result.warnings).toEqual([]);
      expect(Math.max(...result.cuts[0].values.map(({ p }) => p[0]))).toBeLessThan(1.001e4);
    }
  });

  it('the scaled norm gives the frozen column its pressure', async () => {
    const { remedy } = (await solve(frozen)).warnings[0];
    const { errors } = await solve(withRemedy(frozen, remedy));
    expectNear(errors.pressureL2, 0, 0.025, errors.exactPressureL2);
  });

  it('rounding from a body that is 1e12 times stiffer', async () => {
    const stiff = (E) => ({
      ...fault('lens-contrast'),
      regions: { lens: { E } },
      method: {},
      time: { step: 1e13 },
    });
    const solver = { type: 'direct' };
    expect(codesOf(await solve({ ...stiff(1e22), solver }))).toEqual(['rounding']);
    expect(codesOf(await solve({ ...stiff(1e16), solver }))).toEqual([]);
  });
});

it.each([
  'curl',
  'smooth',
  'terzaghi',
  'terzaghi-1d',
  'cantilever',
  'mandel',
  'cryer',
  'barry-mercer',
  'two-layer',
])('%s has no warning', async (preset) => {
  expect((await solve({ preset, time: { steps: 3 } })).warnings).toEqual([]);
});

it('warnings stand in the report and in a sweep’s row', async () => {
  const row = await sweepRow(fault('overshoot'), {}, 1);
  expect(formatResult(row)).toMatch(
    /Converged +yes, with 1 warning[^]*Warning \(short-step\): The first/,
  );
  const [header, cells] = sweepTable([row], [], { probes: 0, dimension: 2, networks: 1 });
  expect(cells[header.indexOf('warnings')]).toBe('short-step');
  expect(cells[header.indexOf('message')]).toBe(row.warnings[0].message);
});
